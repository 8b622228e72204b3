package org.atx.core.term;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sets that {@code \p{…}} names. They come from ICU, so that every JDK gives the same. A spec
 * without them does not load it.
 */
final class UnicodeProperties {
  private static final String CATEGORY_NAMES =
      "C Cc Cf Cn Co L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp Zs";

  private static final int ASCII = 128;
  private static final List<CodePointSet> ASCII_CASES = caseClasses(ASCII, Character::toLowerCase);
  private static final Map<String, CodePointSet> KNOWN = new ConcurrentHashMap<>();

  private UnicodeProperties() {}

  /** The general categories, each major one before its parts. */
  static Map<String, CodePointSet> categories() {
    return Categories.SETS;
  }

  static Map<String, CodePointSet> scripts() {
    return Scripts.SETS;
  }

  /** A property as UTS #18 names it, or with Java's prefixes {@code Is} and {@code In}. */
  static @Nullable CodePointSet named(String name) {
    return KNOWN.computeIfAbsent(name, UnicodeProperties::withPrefix);
  }

  private static @Nullable CodePointSet withPrefix(String name) {
    CodePointSet set = lookUp(name);
    if (set == null && name.startsWith("Is")) {
      return lookUp(name.substring(2));
    }
    return set == null && name.startsWith("In") ? lookUp("Block=" + name.substring(2)) : set;
  }

  private static @Nullable CodePointSet lookUp(String name) {
    String[] parts = name.split("[=:]", 2);
    UnicodeSet members = new UnicodeSet();
    try {
      members.applyPropertyAlias(parts[0], parts.length == 1 ? "" : parts[1]);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
    // A property of strings, such as Basic_Emoji, is no class of letters.
    return members.hasStrings()
        ? null
        : CodePointSet.unionOf(
            IntStream.range(0, members.getRangeCount())
                .mapToObj(i -> CodePointSet.range(members.getRangeStart(i), members.getRangeEnd(i)))
                .toList());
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
  private static List<CodePointSet> caseClasses(int limit, IntUnaryOperator folding) {
    Map<Integer, CodePointSet> byFold = new HashMap<>();
    for (int letter = 0; letter < limit; letter++) {
      int fold = folding.applyAsInt(letter);
      if (fold != letter && (fold < ASCII) == (letter < ASCII)) {
        byFold.merge(
            fold, CodePointSet.of(letter).union(CodePointSet.of(fold)), CodePointSet::union);
      }
    }
    return List.copyOf(byFold.values());
  }

  private static Map<String, CodePointSet> byName(Stream<String> names) {
    Map<String, CodePointSet> sets = new TreeMap<>();
    names.forEach(name -> sets.computeIfAbsent(name, UnicodeProperties::named));
    sets.values().removeIf(CodePointSet::isEmpty);
    return sets;
  }

  private static final class Cases {
    static final List<CodePointSet> SETS =
        caseClasses(
            Character.MAX_CODE_POINT + 1,
            letter -> UCharacter.toLowerCase(UCharacter.toUpperCase(letter)));
  }

  private static final class Categories {
    static final Map<String, CodePointSet> SETS = byName(Arrays.stream(CATEGORY_NAMES.split(" ")));
  }

  private static final class Scripts {
    static final Map<String, CodePointSet> SETS =
        byName(
            IntStream.rangeClosed(0, UCharacter.getIntPropertyMaxValue(UProperty.SCRIPT))
                .mapToObj(UScript::getName));
  }
}
