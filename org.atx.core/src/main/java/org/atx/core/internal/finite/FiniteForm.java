package org.atx.core.internal.finite;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.BackReferences;
import org.atx.core.internal.match.Program;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * A transducer over text as a {@link DecisionAutomaton} for each state, all over the same letter
 * classes. It is immutable once built, and is kept with its transducer.
 *
 * @param <W> the output words
 */
public final class FiniteForm<W> {
  /** About what making and hashing a node costs, in the steps of a budget. */
  public static final int STEPS_PER_NODE = 10;

  private static final double LETTERS_PER_BUDGET = 2_000;

  private static final class Slot<W> extends AtomicReference<FiniteForm<W>> {
    private static final long serialVersionUID = 1;
  }

  private final Transducer<W> transducer;
  private final LetterClasses classes;
  private final List<DecisionAutomaton<W>> automata = new ArrayList<>();
  private final long cost;

  private FiniteForm(Transducer<W> transducer, Budget budget) {
    this.transducer = transducer;
    long before = budget.spent();
    Machine<W> machine = Machine.of(transducer);
    PatternAutomata patterns = new PatternAutomata(budget);
    List<PatternNode[]> starts = new ArrayList<>();
    for (State state : transducer.states()) {
      Machine.Table<W> table = machine.table(state);
      PatternNode[] own = new PatternNode[table.patterns().size()];
      for (int i = 0; i < own.length; i++) {
        Program program = table.patterns().get(i);
        if (!(program.pattern() instanceof Word.Literal)
            && BackReferences.areUnbounded(program.pattern())) {
          throw new LimitExceededException("a pattern compares a capture of unbounded length");
        }
        own[i] = patterns.start(program, table.measured().get(i));
      }
      starts.add(own);
    }
    classes = patterns.link();
    for (State state : transducer.states()) {
      automata.add(
          DecisionAutomaton.of(
              machine.table(state).moves(), starts.get(state.index()), classes.size(), budget));
    }
    cost = budget.spent() - before;
  }

  /** Whether it is worth asking for the form of a transducer. */
  public static boolean mayFit(Transducer<?> transducer) {
    return transducer.alphabet().isText()
        && !transducer.keying().isKeyed()
        && transducer.extension().isEmpty();
  }

  /**
   * The form of a transducer that {@link #mayFit}. A form that is there already costs the budget
   * the same, so that no answer depends on earlier questions.
   *
   * @throws LimitExceededException if a pattern is not regular, or the form would be too large
   */
  public static <W> FiniteForm<W> of(Transducer<W> transducer, Budget budget) {
    Slot<W> slot = transducer.<Slot<W>>derived(Slot.class, same -> new Slot<>());
    FiniteForm<W> form = slot.get();
    if (form == null) {
      form = new FiniteForm<>(transducer, budget);
      slot.set(form);
    } else {
      budget.spend(form.cost);
      form.automata.forEach(automaton -> budget.hold(automaton.nodes().size()));
    }
    return form;
  }

  /**
   * A fresh budget that has room for the tries of some transducers' literals, which cannot blow up.
   */
  public static Budget withRoomForLiterals(
      Budget budget, List<? extends Transducer<?>> transducers) {
    long letters = 0;
    for (Transducer<?> transducer : transducers) {
      letters +=
          transducer.transitions().stream()
              .mapToLong(
                  each ->
                      each.trigger().pattern() instanceof Word.Literal literal ? literal.size() : 0)
              .sum();
    }
    return budget.times(Math.max(1, letters / LETTERS_PER_BUDGET));
  }

  public Transducer<W> transducer() {
    return transducer;
  }

  public LetterClasses classes() {
    return classes;
  }

  public DecisionAutomaton<W> automaton(State state) {
    return automata.get(state.index());
  }

  /** The node after one more code point, or after {@link Row#END}. */
  public DecisionNode next(DecisionNode node, int letter) {
    return node.row().get(classes.of(letter));
  }
}
