package org.atx.core.internal.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.Readability;
import org.atx.core.internal.solve.condition.StringAutomaton;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Value;

/** The strings that some regular expressions match and others do not. */
final class StringRange implements ValueRange {

  private record Prefix(String text, List<Regex.State> states) {}

  private final Budget budget;
  private final StringAutomaton automaton;

  StringRange(Budget budget) {
    this.budget = budget;
    this.automaton = new StringAutomaton(budget);
  }

  @Override
  public boolean restrict(Term atom) {
    return automaton.restrict(atom);
  }

  /**
   * Goes breadth first. The n shortest words pass no state by more than its n shortest prefixes.
   */
  @Override
  public List<Value> first(int count) {
    List<Value> words = new ArrayList<>();
    Map<List<Regex.State>, Integer> visits = new HashMap<>();
    Queue<Prefix> queue = new ArrayDeque<>(List.of(new Prefix("", automaton.start())));
    boolean emptyFits = automaton.accepts(automaton.start());
    while (!queue.isEmpty() && words.size() < count) {
      Prefix prefix = queue.remove();
      automaton
          .moves(prefix.states)
          .forEach(
              (target, on) -> {
                int seen = visits.getOrDefault(target, 0);
                List<String> letters = Readability.first(on, count - seen, letter -> true);
                visits.put(target, seen + letters.size());
                budget.hold(visits.size());
                for (String letter : letters) {
                  budget.spend(1L + prefix.text.length() / StringAutomaton.STEPS_PER_MOVE);
                  queue.add(new Prefix(prefix.text + letter, target));
                  if (automaton.accepts(target)) {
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
}
