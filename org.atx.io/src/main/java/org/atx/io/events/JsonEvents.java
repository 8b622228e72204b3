package org.atx.io.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.base.ParserBase;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Letter;
import org.atx.io.stream.ByteLines;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** Reads JSON objects: one after the other, in arrays, or in the array of a wrapper. */
final class JsonEvents implements EventReader {
  static final JsonFactory FACTORY = new JsonFactory();

  private final String name;
  private final JsonRecords records;
  private final @Nullable JsonWrapper wrapper;

  /** With these, each line is parsed on its own, so that a broken one takes no other with it. */
  private final @Nullable ByteLines lines;

  /** What can be done about broken syntax. */
  private final String remedy;

  private JsonParser parser;
  private long line;

  /** A reader of one stream of values. */
  JsonEvents(
      String name, Reader text, JsonRecords records, @Nullable JsonWrapper wrapper, String remedy)
      throws IOException {
    this.name = name;
    this.records = records;
    this.wrapper = wrapper;
    this.lines = null;
    this.remedy = remedy;
    parser = FACTORY.createParser(text);
  }

  /** A reader of lines. */
  JsonEvents(String name, ByteLines lines, JsonRecords records) throws IOException {
    this.name = name;
    this.records = records;
    this.wrapper = null;
    this.lines = lines;
    this.remedy = "";
    parser = FACTORY.createParser("");
  }

  @Override
  public long line() {
    return lines != null ? lines.number() : line;
  }

  @Override
  public @Nullable Letter next() throws IOException {
    try {
      while (true) {
        JsonToken token = parser.nextToken();
        if (token == null && !nextLine()) {
          return null;
        }
        Letter letter = token == null ? null : read(token);
        if (letter != null) {
          return letter;
        }
      }
    } catch (StreamConstraintsException e) {
      throw new LimitExceededException(
          "%s:%d: a JSON value is too long or too deeply nested".formatted(name, line()));
    } catch (JsonProcessingException e) {
      if (lines == null) {
        throw new UserException(
            "%s:%d: %s%s".formatted(name, parser.currentLocation().getLineNr(), cause(e), remedy));
      }
      parser = FACTORY.createParser("");
      throw new BadRecord(line(), cause(e));
    }
  }

  private static String cause(JsonProcessingException e) {
    return "this is not JSON: "
        + (e instanceof JsonEOFException
            ? "it ends too early"
            : e.getOriginalMessage()
                .replaceFirst("(?s)^Unrecognized token ('.*?'): was expecting.*", "$1 is no value")
                .replaceFirst(
                    "(?s)( \\((for|start marker|not recognized|JSON )|: enable |: maybe ).*", ""));
  }

  private boolean nextLine() throws IOException {
    if (lines == null || !lines.next()) {
      return false;
    }
    parser.close();
    parser =
        FACTORY.createParser(
            new String(
                lines.bytes(), lines.start(), lines.end() - lines.start(), StandardCharsets.UTF_8));
    return true;
  }

  private @Nullable Letter read(JsonToken token) throws IOException {
    line = ((ParserBase) parser).getTokenLineNr();
    if (wrapper != null
        ? !wrapper.beginsRecord(parser, line)
        : token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
      return null;
    } else if (token != JsonToken.START_OBJECT) {
      String found = BadRecord.quote(parser.getText());
      if (lines != null) {
        // The rest of a line such as "2026 started" is no second fault.
        parser = FACTORY.createParser("");
      }
      throw new BadRecord(line(), "expected an object, but found " + found);
    }
    return records.read(parser, line());
  }
}
