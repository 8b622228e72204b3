package org.atx.dsl.generator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The private constants of one generated class. */
final class Constants {
  private final Map<List<String>, String> names = new LinkedHashMap<>();

  /** The name of a constant with this value. */
  String of(String type, String prefix, String value) {
    return names.computeIfAbsent(List.of(type, value), key -> prefix + "_" + (names.size() + 1));
  }

  List<String> declarations() {
    return names.entrySet().stream()
        .map(
            entry ->
                "private static final %s %s =\n    %s;"
                    .formatted(entry.getKey().get(0), entry.getValue(), entry.getKey().get(1)))
        .toList();
  }
}
