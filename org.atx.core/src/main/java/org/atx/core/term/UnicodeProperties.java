package org.atx.core.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The sets that {@code \p{…}} names. Each table is built on first use, from the JDK's data. */
final class UnicodeProperties {
  // Indexed by Character.getType, which leaves 17 unused.
  private static final List<String> CATEGORY_NAMES =
      List.of(
          "Cn Lu Ll Lt Lm Lo Mn Me Mc Nd Nl No Zs Zl Zp Cc Cf Cn Co Cs Pd Ps Pe Pc Po Sm Sc Sk So Pi Pf"
              .split(" "));

  private UnicodeProperties() {}

  /** The general categories, each major one before its parts. */
  static Map<String, CodePointSet> categories() {
    return Categories.SETS;
  }

  static Map<String, CodePointSet> scripts() {
    return Scripts.SETS;
  }

  static @Nullable CodePointSet named(String name) {
    String bare = name.startsWith("Is") ? name.substring(2) : name;
    return bare.length() <= 2 && categories().containsKey(bare)
        ? categories().get(bare)
        : scripts().get(bare);
  }

  private static Map<String, CodePointSet> scan(IntFunction<String> property) {
    Map<String, List<CodePointSet>> ranges = new HashMap<>();
    int start = 0;
    String current = property.apply(0);
    for (int next = 1; next <= Character.MAX_CODE_POINT + 1; next++) {
      String name = next <= Character.MAX_CODE_POINT ? property.apply(next) : "";
      if (!name.equals(current)) {
        ranges
            .computeIfAbsent(current, unused -> new ArrayList<>())
            .add(CodePointSet.range(start, next - 1));
        start = next;
        current = name;
      }
    }
    Map<String, CodePointSet> sets = new TreeMap<>();
    ranges.forEach((name, parts) -> sets.put(name, CodePointSet.unionOf(parts)));
    return sets;
  }

  private static final class Categories {
    static final Map<String, CodePointSet> SETS = build();

    private static Map<String, CodePointSet> build() {
      Map<String, CodePointSet> minor =
          scan(codePoint -> CATEGORY_NAMES.get(Character.getType(codePoint)));
      Map<String, CodePointSet> all = new TreeMap<>(minor);
      minor.forEach((name, set) -> all.merge(name.substring(0, 1), set, CodePointSet::union));
      return all;
    }
  }

  private static final class Scripts {
    static final Map<String, CodePointSet> SETS = build();

    private static Map<String, CodePointSet> build() {
      Map<String, CodePointSet> sets = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      scan(codePoint -> Character.UnicodeScript.of(codePoint).name())
          .forEach(
              (name, set) ->
                  sets.put(name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT), set));
      return sets;
    }
  }
}
