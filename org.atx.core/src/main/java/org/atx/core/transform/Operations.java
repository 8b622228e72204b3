package org.atx.core.transform;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.c.CAlphabet;
import org.atx.core.domain.Precision;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.prover.Prover;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;

/**
 * Makes transducers from transducers. A result keeps the name, the keys, the concerns, and the
 * names and origins of the states and transitions that it stems from.
 *
 * <p>Only {@link #union} takes a transducer with parameters, deadlines or concerns on transitions.
 * The others throw {@link IllegalArgumentException}.
 *
 * <p>Each method throws {@link LimitExceededException} once its budget is used up, and {@link
 * java.util.concurrent.CancellationException} once the budget's cancel signal is true.
 */
public final class Operations {
  private Operations() {}

  /**
   * The transducer in which the second reads what the first emits. It accepts if both do, is stuck
   * if one is, and has the concerns of both. When its output comes is left open.
   *
   * @throws IllegalArgumentException if the first is not proved to be a function, or emits letters
   *     that the second does not read
   */
  public static <W> Transducer<W> compose(
      Transducer<Word> first, Transducer<W> second, Budget budget) {
    if (!(first.outputs() instanceof RegularOutput emitted)
        || !second.alphabet().types().containsAll(emitted.alphabet().types())) {
      throw new IllegalArgumentException(
          "%s emits %s, but %s reads %s"
              .formatted(
                  first,
                  first.outputs().name(),
                  second,
                  first.outputs().name().equals(second.alphabet().domain())
                      ? "other ones"
                      : second.alphabet().domain()));
    } else if (CAlphabet.describes(first.alphabet())) {
      throw new IllegalArgumentException("a composition cannot run along a C program");
    } else if (!Prover.isFunction(first.lastStage(), budget)) {
      throw new IllegalArgumentException(
          first.lastStage()
              + " is not proved to be a function (deterministic, with plain outputs), so only the last stage can be it");
    }
    return second.after(first);
  }

  /**
   * An equivalent transducer without epsilon moves and Moore outputs, and without the states that
   * nothing then leads to.
   */
  public static <W> Transducer<W> eliminate(Transducer<W> transducer, Budget budget) {
    return eliminate(transducer, ClosureKind.REGULAR, budget);
  }

  /**
   * Eliminates epsilon moves. The transducer refines the result, and with the regular closure is
   * equivalent to it.
   */
  public static <W> Transducer<W> eliminate(
      Transducer<W> transducer, ClosureKind closure, Budget budget) {
    return Elimination.of(finite(transducer, "eliminate"), closure, budget).build();
  }

  /**
   * The transducers side by side, under the name of the first: each observation is the union of
   * theirs. A state whose name is taken gets its transducer's name as a prefix. As only one
   * operand's divergent loops can end in {@code bottom}, later ones with such loops have their
   * epsilon moves eliminated.
   *
   * @throws IllegalArgumentException if there is none, if their keys differ, or if their domains
   *     differ in more than the events that they know
   */
  public static <W> Transducer<W> union(List<Transducer<W>> operands, Budget budget) {
    operands.stream().filter(Transducer::isComposition).forEach(each -> finite(each, "union"));
    return Union.of(operands, budget);
  }

  /**
   * Makes one state of each group, named after its first in the order of declaration. Groups that
   * overlap are one group. The transducer refines the result.
   *
   * @throws IllegalArgumentException if a state belongs to another transducer
   */
  public static <W> Transducer<W> merge(
      Transducer<W> transducer, Collection<? extends Collection<State>> groups, Budget budget) {
    return new Merging<>(finite(transducer, "merge"), budget).merge(groups);
  }

  /** Widens the patterns of all transitions. The transducer refines the result. */
  public static <W> Transducer<W> widenInputs(
      Transducer<W> transducer, Precision precision, Budget budget) {
    return widenInputs(transducer, precision, transition -> true, budget);
  }

  /**
   * Widens the patterns of the chosen transitions; the others fire where they did. An output that
   * loses a parameter gets any value in its place. A {@code take} whose length would change gets a
   * state of its own, in which it may end at any letter. The transducer refines the result.
   */
  public static <W> Transducer<W> widenInputs(
      Transducer<W> transducer,
      Precision precision,
      Predicate<Transition<W>> chosen,
      Budget budget) {
    return new InputWidening<>(finite(transducer, "widenInputs"), precision, budget).widen(chosen);
  }

  /**
   * Widens the outputs of all transitions, and the initial and Moore outputs that are not empty.
   * The transducer refines the result.
   */
  public static <W> Transducer<W> widenOutputs(
      Transducer<W> transducer, Precision precision, Budget budget) {
    return new OutputWidening<>(finite(transducer, "widenOutputs"), precision, budget).widenAll();
  }

  /** Widens the outputs of the chosen transitions. The transducer refines the result. */
  public static <W> Transducer<W> widenOutputs(
      Transducer<W> transducer,
      Precision precision,
      Predicate<Transition<W>> chosen,
      Budget budget) {
    return new OutputWidening<>(finite(transducer, "widenOutputs"), precision, budget)
        .widen(chosen);
  }

  /**
   * An equivalent transducer with no more states and transitions than {@link #eliminate} gives. It
   * merges states with equal pasts, and states with equal futures where that joins no outputs that
   * were apart, and joins parallel transitions. Without outputs and lookahead, a deterministic
   * transducer over text gets the fewest states that any equivalent deterministic one has.
   */
  public static <W> Transducer<W> reduce(Transducer<W> transducer, Budget budget) {
    return Reduction.of(finite(transducer, "reduce"), budget);
  }

  /**
   * An equivalent transducer with its outputs on states. An output that uses {@code it} or a
   * parameter stays on its transition, as does the one for the first letter of a longer {@code
   * take}.
   */
  public static <W> Transducer<W> moore(Transducer<W> transducer, Budget budget) {
    return new MooreForm<>(mealy(finite(transducer, "moore"), budget), budget).build();
  }

  /** An equivalent transducer with no output on a state. */
  public static <W> Transducer<W> mealy(Transducer<W> transducer, Budget budget) {
    Draft<W> draft = Draft.copyOf(finite(transducer, "mealy"), budget);
    draft.moveEntryOutputs(node -> true);
    return draft.build();
  }

  /**
   * Groups of states that {@link #merge} can unite, singly or all at once, with an equivalent
   * result. Each group is proved, but some may be missed. They are in the order of declaration, and
   * hold no predeclared state and none that nothing leads to.
   */
  public static <W> List<List<State>> equivalentStates(Transducer<W> transducer, Budget budget) {
    return transducer.extension().isPresent()
        ? List.of()
        : Futures.ofWrittenStates(transducer, budget);
  }

  static <W> Transducer<W> finite(Transducer<W> transducer, String operation) {
    if (transducer.isComposition()) {
      throw new IllegalArgumentException(
          "'%s' takes no composition; apply it to the stages of %s"
              .formatted(operation, transducer));
    } else if (transducer.extension().isPresent()) {
      throw new IllegalArgumentException(
          "'%s' cannot keep its law for %s, which has %s; only 'union' takes such a transducer"
              .formatted(operation, transducer, transducer.extension().get()));
    }
    return transducer;
  }
}
