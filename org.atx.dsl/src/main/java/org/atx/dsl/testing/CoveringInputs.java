package org.atx.dsl.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.Transducer;

/**
 * A few inputs that between them fire some transitions. Each has been run, so none is a guess.
 *
 * @param fired those of the wanted transitions that the inputs fire
 */
public record CoveringInputs(List<List<Letter>> inputs, Set<Origin> fired) {
  // What still reads well on one line.
  private static final int LONGEST_TEXT = 24;
  private static final int MOST_EVENTS = 4;

  /** Searches until all that can fire have, or until the budget is used up. */
  public static CoveringInputs of(
      Transducer<?> transducer, Set<? extends Origin> wanted, Budget budget) {
    Map<List<Letter>, Set<Origin>> useful = new LinkedHashMap<>();
    Set<Origin> fired = new HashSet<>();
    Decider.within(budget)
        .exercise(
            transducer,
            input -> {
              Set<Origin> own = Firings.origins(transducer, input);
              own.retainAll(wanted);
              if (fired.addAll(own)) {
                useful.put(input, own);
              }
              return fired.size() == wanted.size();
            });
    return new CoveringInputs(
        joined(transducer, fewOf(useful, new HashSet<>(fired)), wanted), fired);
  }

  /** The greedy answer to set cover: always the input that fires most of what is left. */
  private static List<List<Letter>> fewOf(Map<List<Letter>, Set<Origin>> all, Set<Origin> left) {
    List<List<Letter>> chosen = new ArrayList<>();
    while (!left.isEmpty()) {
      Map.Entry<List<Letter>, Set<Origin>> best =
          all.entrySet().stream()
              .max(
                  Comparator.comparingLong(
                      each -> each.getValue().stream().filter(left::contains).count()))
              .orElseThrow();
      chosen.add(best.getKey());
      left.removeAll(best.getValue());
    }
    return chosen;
  }

  /** Short inputs often leave a transducer where it started, so that one test can hold several. */
  private static List<List<Letter>> joined(
      Transducer<?> transducer, List<List<Letter>> inputs, Set<? extends Origin> wanted) {
    List<List<Letter>> joined = new ArrayList<>();
    for (List<Letter> input : inputs) {
      List<Letter> last = joined.isEmpty() ? List.of() : joined.get(joined.size() - 1);
      List<Letter> both = Stream.concat(last.stream(), input.stream()).toList();
      Set<Origin> lost = Firings.origins(transducer, last);
      lost.addAll(Firings.origins(transducer, input));
      lost.retainAll(wanted);
      lost.removeAll(Firings.origins(transducer, both));
      int longest = transducer.alphabet().isText() ? LONGEST_TEXT : MOST_EVENTS;
      if (!joined.isEmpty() && lost.isEmpty() && both.size() <= longest) {
        joined.set(joined.size() - 1, both);
      } else {
        joined.add(input);
      }
    }
    return joined;
  }
}
