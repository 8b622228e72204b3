package org.atx.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * A seeded table in the shape of HTML's named entities, of which one in twenty may lack its ";".
 */
record EntityTable(Map<String, String> entries) {
  /** As many as HTML has. */
  static final int USUAL_SIZE = 2231;

  static EntityTable of(int size) {
    Random random = new Random(1);
    Map<String, String> entries = new LinkedHashMap<>();
    while (entries.size() < size) {
      String name =
          random
              .ints(2 + random.nextInt(9), 'a', 'z' + 1)
              .mapToObj(Character::toString)
              .collect(Collectors.joining("", "&", ""));
      String value = Character.toString(0x4E00 + random.nextInt(2000));
      entries.put(name + ";", value);
      if (entries.size() % 20 == 0 && entries.size() < size) {
        entries.put(name, value);
      }
    }
    return new EntityTable(entries);
  }

  /** The same entries in another order. */
  EntityTable shuffled() {
    List<String> keys = new ArrayList<>(entries.keySet());
    Collections.shuffle(keys, new Random(2));
    Map<String, String> shuffled = new LinkedHashMap<>();
    keys.forEach(key -> shuffled.put(key, entries.get(key)));
    return new EntityTable(shuffled);
  }

  /** With another value for a longest key, which a search comes to last. */
  EntityTable changed() {
    Map<String, String> changed = new LinkedHashMap<>(entries);
    changed.put(longestFirst().get(0), "?");
    return new EntityTable(changed);
  }

  List<String> longestFirst() {
    return entries.keySet().stream().sorted(Comparator.comparingInt(key -> -key.length())).toList();
  }

  String spec() {
    return longestFirst().stream()
        .map(key -> "    take \"%s\" emit \"%s\"\n".formatted(key, entries.get(key)))
        .collect(
            Collectors.joining(
                "",
                "transducer T : text -> text {\n  accepting ordered state scan {\n",
                "    else emit it\n  }\n}\n"));
  }

  /** The foma command that puts the same rewriting on its stack. */
  String foma() {
    return entries.entrySet().stream()
        .map(entry -> "{%s}:{%s}".formatted(entry.getKey(), entry.getValue()))
        .collect(Collectors.joining(" | ", "regex [", "] @-> ;\n"));
  }
}
