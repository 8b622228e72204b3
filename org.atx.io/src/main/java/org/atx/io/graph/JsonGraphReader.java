package org.atx.io.graph;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.io.stream.UserException;

/**
 * Reads an object with {@code start} and {@code edges}, each with {@code from}, {@code to} and
 * {@code label}.
 */
record JsonGraphReader(JsonParser json, String file) {
  static Drawing read(String text, String file) throws IOException {
    try (JsonParser json =
        JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build()
            .createParser(text)) {
      return new JsonGraphReader(json, file).graph();
    } catch (JsonProcessingException e) {
      throw new UserException(
          "%s:%d: this is not JSON: %s"
              .formatted(
                  file,
                  e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                  e.getOriginalMessage()));
    }
  }

  private Drawing graph() throws IOException {
    require(json.nextToken() == JsonToken.START_OBJECT, "an object with \"edges\"");
    List<Drawing.Arrow> arrows = new ArrayList<>();
    Optional<String> start = Optional.empty();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      if (member.equals("start")) {
        start = Optional.of(scalar());
      } else if (member.equals("edges")) {
        require(json.currentToken() == JsonToken.START_ARRAY, "a list of edges");
        while (json.nextToken() != JsonToken.END_ARRAY) {
          arrows.add(arrow());
        }
      } else {
        json.skipChildren();
      }
    }
    require(json.nextToken() == null, "the end");
    return new Drawing(arrows, start);
  }

  private Drawing.Arrow arrow() throws IOException {
    require(json.currentToken() == JsonToken.START_OBJECT, "an edge, which is an object");
    int line = json.currentTokenLocation().getLineNr();
    Map<String, String> members = new HashMap<>();
    List<String> needed = List.of("from", "to", "label");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      if (needed.contains(member)) {
        members.put(member, scalar());
      } else {
        json.skipChildren();
      }
    }
    needed.forEach(
        member -> require(members.containsKey(member), "\"" + member + "\" in this edge"));
    List<String> values = needed.stream().map(member -> members.getOrDefault(member, "")).toList();
    return new Drawing.Arrow(values.get(0), values.get(1), values.get(2), line);
  }

  private String scalar() throws IOException {
    require(
        json.currentToken() == JsonToken.VALUE_STRING
            || json.currentToken() == JsonToken.VALUE_NUMBER_INT,
        "a string or a whole number");
    return json.getText();
  }

  private void require(boolean holds, String wanted) {
    if (!holds) {
      throw new UserException(
          "%s:%d: expected %s".formatted(file, json.currentLocation().getLineNr(), wanted));
    }
  }
}
