package org.atx.core.internal.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Value;

/** The strings that some regular expressions match and others do not. */
final class StringRange implements Range {
  private static final int STEPS_PER_MOVE = 10;

  private record Prefix(String text, List<Regex.State> states) {}

  private final Budget budget;
  private final List<Regex.State> starts = new ArrayList<>();
  private final List<Boolean> wanted = new ArrayList<>();
  private final Map<List<Regex.State>, Map<List<Regex.State>, CodePointSet>> moves =
      new HashMap<>();

  StringRange(Budget budget) {
    this.budget = budget;
  }

  @Override
  public boolean restrict(Term atom) {
    if ((atom instanceof Term.Not not ? not.condition() : atom) instanceof Term.Matches matches
        && matches.string() instanceof Term.Variable) {
      starts.add(matches.regex().start());
      wanted.add(atom instanceof Term.Matches);
      return true;
    }
    return false;
  }

  /**
   * Goes breadth first. The n shortest words pass no state by more than its n shortest prefixes.
   */
  @Override
  public List<Value> first(int count) {
    List<Value> words = new ArrayList<>();
    Map<List<Regex.State>, Integer> visits = new HashMap<>();
    Queue<Prefix> queue = new ArrayDeque<>(List.of(new Prefix("", starts)));
    boolean emptyFits = accepts(starts);
    while (!queue.isEmpty() && words.size() < count) {
      Prefix prefix = queue.remove();
      moves
          .computeIfAbsent(prefix.states, this::moves)
          .forEach(
              (target, on) -> {
                int seen = visits.getOrDefault(target, 0);
                List<String> letters = Range.Letters.readable(on, count - seen, letter -> true);
                visits.put(target, seen + letters.size());
                budget.hold(visits.size());
                for (String letter : letters) {
                  budget.spend(1L + prefix.text.length() / STEPS_PER_MOVE);
                  queue.add(new Prefix(prefix.text + letter, target));
                  if (accepts(target)) {
                    words.add(Value.of(prefix.text + letter));
                  }
                }
              });
    }
    if (emptyFits) {
      // A witness that can be seen reads better.
      words.add(Math.min(1, words.size()), Value.of(""));
    }
    return words.subList(0, Math.min(count, words.size()));
  }

  private boolean accepts(List<Regex.State> states) {
    return IntStream.range(0, states.size())
        .allMatch(i -> states.get(i).accepts() == wanted.get(i));
  }

  private Map<List<Regex.State>, CodePointSet> moves(List<Regex.State> states) {
    List<CodePointSet> tests =
        states.stream().flatMap(state -> state.moves().stream()).map(Regex.Move::on).toList();
    List<CodePointSet> blocks = new ArrayList<>(CodePointSet.partition(tests));
    blocks.sort(Comparator.comparingInt(Range.Letters::rank));
    Map<List<Regex.State>, CodePointSet> byTarget = new LinkedHashMap<>();
    for (CodePointSet block : blocks) {
      budget.spend(STEPS_PER_MOVE * (1L + states.size()) + block.rangeCount());
      List<Regex.State> target = states.stream().map(state -> state.next(block.first())).toList();
      if (IntStream.range(0, target.size())
          .noneMatch(i -> wanted.get(i) && target.get(i).isDead())) {
        byTarget.merge(target, block, CodePointSet::union);
      }
    }
    return byTarget;
  }
}
