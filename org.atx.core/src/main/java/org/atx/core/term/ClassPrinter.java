package org.atx.core.term;

import java.util.LinkedHashMap;
import java.util.Map;
import org.atx.core.internal.embedded.Values;

/** Writes a set as a short class, which is valid in the language and in a regular expression. */
final class ClassPrinter {
  // Sets with fewer ranges read well as they are, and spare us building the Unicode tables.
  private static final int FEW_RANGES = 12;

  private ClassPrinter() {}

  static String print(CodePointSet set) {
    if (set.isEmpty() || set.equals(CodePointSet.ALL)) {
      return set.isEmpty() ? "[^\\s\\S]" : "[\\s\\S]";
    }
    String positive = "[" + items(set) + "]";
    String negative = "[^" + items(set.complement()) + "]";
    return negative.length() < positive.length() ? negative : positive;
  }

  private static String items(CodePointSet set) {
    StringBuilder text = new StringBuilder();
    CodePointSet rest = set;
    if (rest.rangeCount() > FEW_RANGES) {
      rest = name(set, rest, UnicodeProperties.categories(), text);
    }
    if (rest.rangeCount() > FEW_RANGES) {
      rest = name(set, rest, UnicodeProperties.scripts(), text);
    }
    if (rest.containsAll(ClassParser.SPACE) && !rest.contains('\b')) {
      text.append("\\s");
      rest = rest.minus(ClassParser.SPACE);
    }
    for (int i = 0; i < rest.rangeCount(); i++) {
      int low = rest.start(i);
      if (rest.end(i) == Character.MIN_SURROGATE - 1
          && rest.contains(Character.MAX_SURROGATE + 1)) {
        i++;
      }
      int high = rest.end(i);
      text.append(member(low))
          .append(high > low + 1 ? "-" : "")
          .append(high > low ? member(high) : "");
    }
    return text.toString();
  }

  /** Names the properties within the set that save most ranges, and returns what they leave. */
  private static CodePointSet name(
      CodePointSet set,
      CodePointSet unnamed,
      Map<String, CodePointSet> properties,
      StringBuilder text) {
    Map<String, CodePointSet> candidates = new LinkedHashMap<>();
    properties.forEach((name, members) -> candidates.put("\\p{" + name + "}", members));
    properties.forEach(
        (name, members) -> candidates.put("\\P{" + name + "}", members.complement()));
    candidates.values().removeIf(members -> !set.containsAll(members));
    CodePointSet rest = unnamed;
    while (true) {
      String best = "";
      CodePointSet least = rest;
      for (Map.Entry<String, CodePointSet> candidate : candidates.entrySet()) {
        CodePointSet left = rest.minus(candidate.getValue());
        if (left.rangeCount() < least.rangeCount()) {
          best = candidate.getKey();
          least = left;
        }
      }
      if (best.isEmpty()) {
        return rest;
      }
      text.append(best);
      rest = least;
    }
  }

  private static String member(int codePoint) {
    if ("\\[]^-".indexOf(codePoint) >= 0) {
      return "\\" + (char) codePoint;
    }
    int type = Character.getType(codePoint);
    boolean mark =
        type == Character.NON_SPACING_MARK
            || type == Character.ENCLOSING_MARK
            || type == Character.COMBINING_SPACING_MARK;
    return mark ? Values.numbered(codePoint) : Values.visible(codePoint);
  }
}
