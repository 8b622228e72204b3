package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.atx.core.tooling.LongestMatch;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.TransitionBuilder;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;

/**
 * The transitions of one state on their way to the builder. Among the keys of a table, and among
 * all patterns of a {@code longest} state, only the longest match fires.
 */
final class StateRules<W> {
  /** A transition with a pattern. {@code rest} gives it all else. */
  record Rule<W>(Trigger trigger, Consumer<TransitionBuilder<Word, W>> rest) {}

  private final StateBuilder<Word, W> state;
  private final boolean ordered;
  private final boolean longest;
  private final List<Rule<W>> racing = new ArrayList<>();
  private final List<Runnable> others = new ArrayList<>();

  StateRules(StateBuilder<Word, W> state, boolean ordered, boolean longest) {
    this.state = state;
    this.ordered = ordered;
    this.longest = longest;
  }

  /** Adds one written transition: one rule, or one for each entry of a table. */
  void add(List<Rule<W>> rules) {
    if (longest) {
      racing.addAll(rules);
    } else {
      others.add(() -> race(rules, ordered));
    }
  }

  void addWithoutPattern(boolean epsilon, Consumer<TransitionBuilder<Word, W>> rest) {
    others.add(() -> rest.accept(epsilon ? state.eps() : state.otherwise()));
  }

  void addDeadline(Deadline deadline, Consumer<TransitionBuilder<Word, W>> rest) {
    others.add(() -> rest.accept(state.after(deadline)));
  }

  void finish() {
    race(racing, true);
    others.forEach(Runnable::run);
  }

  /** An order says the same where all lengths are fixed, and costs a large table nothing. */
  private void race(List<Rule<W>> rules, boolean mayOrder) {
    if (rules.size() == 1) {
      rules.get(0).rest.accept(state.when(rules.get(0).trigger));
      return;
    }
    List<Trigger> triggers = rules.stream().map(Rule::trigger).toList();
    List<Integer> order =
        mayOrder
            ? LongestMatch.asOrder(triggers.stream().map(Trigger::pattern).toList())
            : List.of();
    if (!order.isEmpty()) {
      order.forEach(
          index -> rules.get(index).rest.accept(state.ordered().when(triggers.get(index))));
      return;
    }
    List<Trigger> exclusive = LongestMatch.among(triggers);
    for (int i = 0; i < rules.size(); i++) {
      rules.get(i).rest.accept(state.when(exclusive.get(i)));
    }
  }
}
