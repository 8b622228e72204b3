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

  private static final int ASCII = 128;
  private static final List<CodePointSet> ASCII_CASES = caseClasses(ASCII);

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

  /**
   * The set with the other cases of its letters, one code point for one. An ASCII letter has only
   * its ASCII partner, so that {@code (?i)k} does not match the Kelvin sign.
   */
  static CodePointSet closeOverCase(CodePointSet set) {
    List<CodePointSet> parts = new ArrayList<>(List.of(set));
    boolean ascii = set.isEmpty() || set.end(set.rangeCount() - 1) < ASCII;
    for (CodePointSet cases : ascii ? ASCII_CASES : Cases.SETS) {
      if (!cases.intersect(set).isEmpty()) {
        parts.add(cases);
      }
    }
    return CodePointSet.unionOf(parts);
  }

  /** The sets of code points below a limit that differ only in case. */
  private static List<CodePointSet> caseClasses(int limit) {
    Map<Integer, CodePointSet> byFold = new HashMap<>();
    for (int letter = 0; letter < limit; letter++) {
      int fold = Character.toLowerCase(Character.toUpperCase(letter));
      if (fold != letter && (fold < ASCII) == (letter < ASCII)) {
        byFold.merge(
            fold, CodePointSet.of(letter).union(CodePointSet.of(fold)), CodePointSet::union);
      }
    }
    return List.copyOf(byFold.values());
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

  private static final class Cases {
    static final List<CodePointSet> SETS = caseClasses(Character.MAX_CODE_POINT + 1);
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
