package org.atx.cli.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/** Writes JSON values, one on each line, and reads them back. */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  /** An object, from its names and values in turn. An empty {@link Optional} is left out. */
  public static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String name = (String) namesAndValues[i];
      Object value = namesAndValues[i + 1];
      (value instanceof Optional<?> optional ? optional : Optional.of(value))
          .ifPresent(present -> members.put(name, present));
    }
    return members;
  }

  /** The key of a run as an object, unless there is none. */
  public static Optional<Map<String, Term>> key(Bindings key) {
    return Optional.of(key.values()).filter(parts -> !parts.isEmpty());
  }

  /**
   * Writes a value of the language, a string, a number, a truth value, or a list or {@link #object}
   * of such.
   */
  public static void writeLine(Object value, Writer out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      write(value, json);
    }
    out.write('\n');
  }

  /**
   * Reads a file of maps, lists, strings and longs. Any other value becomes its token.
   *
   * @throws IllegalArgumentException if it is not JSON
   */
  public static Object read(Path file) throws IOException {
    try (JsonParser json = FACTORY.createParser(Files.newInputStream(file))) {
      return read(json.nextToken(), json);
    } catch (JsonProcessingException | CharConversionException e) {
      throw new IllegalArgumentException("it is damaged, or is no JSON", e);
    }
  }

  private static Object read(@Nullable JsonToken token, JsonParser json) throws IOException {
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        members.put(json.currentName(), read(json.nextToken(), json));
      }
      return members;
    } else if (token == JsonToken.START_ARRAY) {
      List<Object> elements = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        elements.add(read(json.currentToken(), json));
      }
      return elements;
    } else if (token == JsonToken.VALUE_NUMBER_INT) {
      return json.getLongValue();
    }
    return token == JsonToken.VALUE_STRING
        ? json.getText()
        : Objects.requireNonNullElse(token, JsonToken.NOT_AVAILABLE);
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        json.writeFieldName((String) member.getKey());
        write(member.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Value.Text text) {
      json.writeString(text.value());
    } else if (value instanceof Value.Time time) {
      json.writeString(time.spelled());
    } else if (value instanceof Value numberOrTruth) {
      json.writeRawValue(numberOrTruth.spelled());
    } else {
      json.writeObject(value);
    }
  }
}
