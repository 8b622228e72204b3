package org.atx.core.tooling;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.atx.core.run.Stuck;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.transducer.State;
import org.atx.core.word.WordPrinter;

/** Phrases that many messages share. */
public final class Wording {
  private Wording() {}

  /** As in "a, b or c". */
  public static String oneOf(Collection<String> choices) {
    List<String> all = List.copyOf(choices);
    int last = all.size() - 1;
    return last < 1
        ? String.join("", all)
        : String.join(", ", all.subList(0, last)) + " or " + all.get(last);
  }

  /** As in "1 field" and "2 fields". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** An input as {@code atx run --input} takes it: text as it is, and events in their syntax. */
  public static String input(List<Letter> letters) {
    if (letters.stream().allMatch(Letter::isCodePoint)) {
      return new String(letters.stream().mapToInt(Letter::codePoint).toArray(), 0, letters.size());
    }
    return String.join(" ", letters.stream().map(Letter::toString).toList());
  }

  /** In which states a run got stuck, at what, and what they would have accepted. */
  public static String stuck(Stuck stuck) {
    if (stuck.states().isEmpty()) {
      return "stuck: every output so far is none";
    }
    List<String> expected = stuck.expected().stream().map(WordPrinter::print).toList();
    return "stuck at %s in %s %s; %s"
        .formatted(
            stuck.letter().map(Letter::toString).orElse("the end"),
            stuck.states().size() == 1 ? "state" : "states",
            String.join(", ", stuck.states().stream().map(State::name).toList()),
            expected.isEmpty()
                ? "no transition goes on from there"
                : "expected " + oneOf(expected));
  }

  /** "; did you mean …?" with the closest candidate, or nothing if none is close. */
  public static String suggestion(String written, Collection<String> candidates) {
    int tolerance = Math.min(3, (written.length() + 1) / 3);
    return candidates.stream()
        .filter(name -> Math.abs(name.length() - written.length()) <= tolerance)
        .filter(name -> !name.equals(written) && distance(written, name) <= tolerance)
        .min(Comparator.comparingInt(name -> distance(written, name)))
        .map(name -> "; did you mean '" + name + "'?")
        .orElse("");
  }

  /** The edits between two names, case aside. Swapping two neighbours is one edit. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] rows = new int[3][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      int[] row = rows[i % 3];
      int[] above = rows[(i + 2) % 3];
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          row[j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        row[j] = Math.min(above[j - 1] + change, Math.min(above[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], rows[(i + 1) % 3][j - 2] + 1);
        }
      }
    }
    return rows[a.length() % 3][b.length()];
  }

  /** A text, cut with "..." after so many code points. */
  public static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most)) + "...";
  }

  /** A run's key, as in {@code $fd = 3, $path = "a"}; empty if there is none. */
  public static String key(Bindings key) {
    return key.values().entrySet().stream()
        .map(part -> "$" + part.getKey() + " = " + Syntax.print(part.getValue()))
        .collect(Collectors.joining(", "));
  }
}
