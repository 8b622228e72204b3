package org.atx.dsl.tests.ide;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Reads the protocol's values in JSON. */
final class Json {
  private Json() {}

  static int offset(String text, JsonElement position) {
    int start = 0;
    for (int line = 0; line < at(position, "line").getAsInt(); line++) {
      start = text.indexOf('\n', start) + 1;
    }
    return start + at(position, "character").getAsInt();
  }

  static String applied(String text, JsonElement edits) {
    StringBuilder result = new StringBuilder(text);
    objects(edits).stream()
        .sorted(Comparator.comparingInt(edit -> -offset(text, at(edit, "range.start"))))
        .forEach(
            edit ->
                result.replace(
                    offset(text, at(edit, "range.start")),
                    offset(text, at(edit, "range.end")),
                    string(edit, "newText")));
    return result.toString();
  }

  /** The value at a path of names and indexes, with dots between them. */
  static JsonElement at(JsonElement json, String path) {
    JsonElement found = json;
    for (String key : path.split("\\.", -1)) {
      found =
          Objects.requireNonNull(
              found.isJsonArray()
                  ? found.getAsJsonArray().get(Integer.parseInt(key))
                  : found.getAsJsonObject().get(key),
              () -> path + " in " + json);
    }
    return found;
  }

  static String string(JsonElement json, String path) {
    return at(json, path).getAsString();
  }

  static List<JsonObject> objects(JsonElement array) {
    return array.getAsJsonArray().asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  static List<String> strings(List<JsonObject> objects, String path) {
    return objects.stream().map(each -> string(each, path)).toList();
  }
}
