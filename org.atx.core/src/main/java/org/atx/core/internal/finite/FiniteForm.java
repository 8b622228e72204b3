package org.atx.core.internal.finite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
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
  private final ContextAutomaton contexts;

  /** For each state, one for each case of the context. */
  private final List<List<DecisionAutomaton<W>>> automata = new ArrayList<>();

  private final long cost;

  private FiniteForm(Transducer<W> transducer, Budget budget) {
    this.transducer = transducer;
    long before = budget.spent();
    Machine<W> machine = Machine.of(transducer);
    PatternAutomata patterns = new PatternAutomata(budget);
    // The classes depend on the patterns in each case of the context, and so it is worked out
    // twice.
    List<Word> behind = machine.contexts();
    behind.forEach(
        context -> patterns.start(Program.of(context, transducer.alphabet()), true, Set.of()));
    ContextAutomaton rough = new ContextAutomaton(behind, patterns.classes(), budget);
    List<List<List<PatternNode>>> starts = new ArrayList<>();
    for (State state : transducer.states()) {
      starts.add(
          IntStream.range(0, rough.caseCount())
              .mapToObj(each -> starts(machine.table(state), patterns, rough.holding(each)))
              .toList());
    }
    classes = patterns.link();
    contexts = new ContextAutomaton(behind, classes, budget);
    for (State state : transducer.states()) {
      Map<List<PatternNode>, DecisionAutomaton<W>> distinct = new HashMap<>();
      List<DecisionAutomaton<W>> own = new ArrayList<>();
      for (int each = 0; each < contexts.caseCount(); each++) {
        own.add(
            distinct.computeIfAbsent(
                starts.get(state.index()).get(rough.numberOf(contexts.holding(each))),
                first ->
                    DecisionAutomaton.of(
                        machine.table(state).moves(),
                        first.toArray(PatternNode[]::new),
                        classes.size(),
                        budget)));
      }
      automata.add(own);
    }
    cost = budget.spent() - before;
  }

  private static List<PatternNode> starts(
      Machine.Table<?> table, PatternAutomata patterns, Set<Word> holding) {
    List<PatternNode> starts = new ArrayList<>();
    for (Program program : table.patterns()) {
      if (!(program.pattern() instanceof Word.Literal)
          && BackReferences.areUnbounded(program.pattern())) {
        throw new LimitExceededException("a pattern compares a capture of unbounded length");
      }
      starts.add(patterns.start(program, table.measured().get(starts.size()), holding));
    }
    return starts;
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
      form.automata.forEach(own -> own.forEach(automaton -> budget.hold(automaton.nodes().size())));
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
              .mapToLong(each -> literalLetters(each.trigger().pattern()))
              .sum();
    }
    return budget.times(Math.max(1, letters / LETTERS_PER_BUDGET));
  }

  /** One between other parts takes more work, as it goes through the matcher. */
  private static long literalLetters(Word pattern) {
    if (pattern instanceof Word.Concat concat) {
      return 4 * concat.parts().stream().mapToLong(FiniteForm::literalLetters).sum();
    }
    return pattern instanceof Word.Literal literal ? literal.size() : 0;
  }

  public Transducer<W> transducer() {
    return transducer;
  }

  public LetterClasses classes() {
    return classes;
  }

  public ContextAutomaton contexts() {
    return contexts;
  }

  public DecisionAutomaton<W> automaton(State state, int context) {
    return automata(state).get(contexts.caseOf(context));
  }

  /** The automaton of a state for each case of the context. */
  public List<DecisionAutomaton<W>> automata(State state) {
    return automata.get(state.index());
  }

  public List<Machine.Move<W>> moves(State state) {
    return automata(state).get(0).moves();
  }

  /** The node after one more code point, or after {@link Row#END}. */
  public DecisionNode next(DecisionNode node, int letter) {
    return node.row().get(classes.of(letter));
  }
}
