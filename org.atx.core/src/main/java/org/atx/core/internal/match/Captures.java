package org.atx.core.internal.match;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * The values that one strand has bound so far, built from its marks as letters pass.
 *
 * @param done the parameters whose values are complete
 * @param growing the letters so far of each capture that is open, and of {@code it}
 */
public record Captures(Map<String, Term> done, Map<String, List<Letter>> growing) {
  /** Before the first letter. */
  public static final Captures START = new Captures(Map.of(), Map.of(Term.IT.name(), List.of()));

  /** After one more letter. Only the wanted parameters are kept. */
  public Captures after(Letter letter, List<Mark> marks, Set<String> wanted) {
    Map<String, Term> nowDone = new TreeMap<>(done);
    Map<String, List<Letter>> nowGrowing = new TreeMap<>(growing);
    nowGrowing.keySet().retainAll(wanted);
    for (int place = 0; place <= 1; place++) {
      for (Mark mark : marks) {
        String name = mark.name();
        if (!wanted.contains(name) || nowDone.containsKey(name)) {
          continue;
        }
        if (mark.kind() == Mark.Kind.FIELD) {
          nowDone.put(name, letter.fields().get(mark.place()));
        } else if (mark.place() == place && mark.kind() == Mark.Kind.OPEN) {
          nowGrowing.putIfAbsent(name, List.of());
        } else if (mark.place() == place) {
          nowDone.put(name, Terms.captured(Objects.requireNonNull(nowGrowing.remove(name))));
        }
      }
      if (place == 0 && !letter.equals(Program.END)) {
        nowGrowing.replaceAll((name, letters) -> Strand.plus(letters, letter));
      }
    }
    return new Captures(nowDone, nowGrowing);
  }

  /** Without the values, remembering only which captures are open and which are complete. */
  public Captures drained() {
    Map<String, Term> noValues = new TreeMap<>(done);
    noValues.replaceAll((name, value) -> Term.WILDCARD);
    Map<String, List<Letter>> noLetters = new TreeMap<>(growing);
    noLetters.replaceAll((name, letters) -> List.of());
    return new Captures(noValues, noLetters);
  }

  /** The captures with each term replaced. */
  public Captures map(UnaryOperator<Term> image) {
    Map<String, Term> values = new TreeMap<>(done);
    values.replaceAll((name, value) -> image.apply(value));
    Map<String, List<Letter>> open = new TreeMap<>(growing);
    open.replaceAll((name, letters) -> letters.stream().map(letter -> letter.map(image)).toList());
    return new Captures(values, open);
  }
}
