package org.atx.core.internal.prover.rational;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.finite.DecisionAutomaton;
import org.atx.core.internal.finite.DecisionNode;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.OutputTemplate;
import org.atx.core.internal.finite.PatternNode;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Residual;
import org.atx.core.transducer.State;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * One run of a transducer as a nondeterministic machine without lookahead. At "a", a state with
 * {@code take "ab" emit "x"} and {@code else emit it} has two steps: into the take, which then
 * needs a "b"; and the {@code else}, which emits "a" and leaves the guess pending that no "b"
 * follows.
 */
final class GuessingRun {
  /** Which outputs the steps from a control state have. */
  enum Mode {
    SILENT,
    /** All, in order but at whichever letter is easiest. */
    RESULT,
    /** Only those of this step. They may come later, and the run is followed no further. */
    ONE_STEP
  }

  /**
   * One way to read a letter.
   *
   * @param seen where an observer sees the run; that is {@code next}, unless that reads ahead for
   *     an {@code on}
   * @param output text of the transition's own output
   * @param arrival what the transition's last letter emits, if this is that letter
   */
  record Step(
      RunPosition next,
      RunPosition seen,
      @Nullable PendingGuess guess,
      String output,
      String arrival) {
    String text() {
      return arrival.isEmpty() ? output : output + arrival;
    }
  }

  private static final List<Step> STAYS_OVER =
      List.of(new Step(RunPosition.Finished.OVER, RunPosition.Finished.OVER, null, "", ""));

  final FiniteForm<?> form;
  final int tape;
  private final @Nullable RationalOutputs outputs;

  /** Without outputs, all steps are silent. */
  GuessingRun(FiniteForm<?> form, @Nullable RationalOutputs outputs, int tape) {
    this.tape = tape;
    this.form = form;
    this.outputs = outputs;
  }

  /** The steps at a code point, or at {@link Row#END}. */
  List<Step> steps(RunPosition cursor, int letter, Mode mode) {
    List<Step> steps = new ArrayList<>(2);
    if (cursor instanceof RunPosition.At at) {
      DecisionNode node = first(at, letter);
      if (letter == Row.END) {
        end(at, node, mode, steps);
      } else {
        begin(after(at, letter), node, letter, mode, steps);
      }
    } else if (!(cursor instanceof RunPosition.Matching matching)) {
      return STAYS_OVER;
    } else if (letter != Row.END) {
      DecisionNode node = form.next(matching.node(), letter);
      if (cursor instanceof RunPosition.OnStrand on) {
        follow(
            new RunPosition.OnStrand(
                after(on.at(), letter), node, on.move(), on.strand(), on.output()),
            node,
            letter,
            false,
            steps);
      } else {
        takeAny(
            after(matching.at(), letter), node, ((RunPosition.InAnyTake) cursor).silent(), steps);
      }
    }
    return steps;
  }

  /** The node of a state's automaton after one letter. */
  DecisionNode first(RunPosition.At at, int letter) {
    return form.next(form.automaton(at.state(), at.context()).root(), letter);
  }

  RunPosition.At after(RunPosition.At at, int letter) {
    return form.contexts().size() == 1
        ? at
        : new RunPosition.At(
            at.state(), form.contexts().after(at.context(), form.classes().of(letter)));
  }

  /** The row of which only the listed classes give a step, if there is such a row. */
  @Nullable Row<DecisionNode> narrowRow(RunPosition cursor) {
    if (!(cursor instanceof RunPosition.Matching matching)) {
      return null;
    }
    DecisionNode other = matching.node().row().otherwise();
    for (int i = 0; i < other.size(); i++) {
      boolean fits = !(cursor instanceof RunPosition.OnStrand on) || on.move() == other.move(i);
      if (fits
          && !other.progress(move(matching.at(), other.move(i)).pattern()).origins().isEmpty()) {
        return null;
      }
    }
    return matching.node().row();
  }

  Machine.Move<?> move(RunPosition.At at, int index) {
    return form.moves(at.state()).get(index);
  }

  /**
   * The guess that a transition fires, or {@link PendingGuess#STUCK} that none keeps the run going.
   */
  PendingGuess guess(DecisionNode node, int move) {
    return new PendingGuess(tape, form.classes(), node, move, 0, PendingGuess.ANY_MATCH);
  }

  /** The text of an output without holes. */
  String spell(Object output) {
    return outputs == null || output.equals(Word.EMPTY)
        ? ""
        : OutputTemplate.of((Word) output).filledWith("");
  }

  private RationalOutputs.Output output(RunPosition.At at, int move) {
    return Objects.requireNonNull(outputs).of(at.state(), move);
  }

  private void end(RunPosition.At at, DecisionNode node, Mode mode, List<Step> steps) {
    for (int i = 0; i < node.size(); i++) {
      if (DecisionAutomaton.isLive(move(at, node.move(i)))) {
        String text = mode == Mode.SILENT ? "" : output(at, node.move(i)).template().filledWith("");
        arrive(move(at, node.move(i)), at, null, text, steps);
      }
    }
    if (steps.isEmpty()) {
      RunPosition next = node.size() == 0 ? at : RunPosition.Finished.OVER;
      steps.add(new Step(next, next, null, "", ""));
    }
  }

  private void begin(
      RunPosition.At at, DecisionNode node, int letter, Mode mode, List<Step> steps) {
    takeAny(at, node, mode == Mode.SILENT, steps);
    for (int i = 0; i < node.size(); i++) {
      int index = node.move(i);
      Machine.Move<?> move = move(at, index);
      String constant = mode == Mode.SILENT ? "" : output(at, index).constant();
      if (!DecisionAutomaton.isLive(move) || (move.transition().isTake() && constant != null)) {
        continue;
      }
      String text =
          constant != null || move.transition().isTake()
              ? constant
              : outputOfOn(at, index, node, letter);
      if (text != null) {
        arrive(move, at, guess(node, index), text, steps);
      } else if (move.transition().isTake() || mode == Mode.ONE_STEP) {
        PartialOutput whole = PartialOutput.of(output(at, index).template());
        follow(new RunPosition.OnStrand(at, node, index, 0, whole), node, letter, true, steps);
      } else {
        throw new LimitExceededException("the output of an 'on' uses its lookahead");
      }
    }
    if (node.mayStick()) {
      steps.add(
          new Step(
              RunPosition.Finished.OVER,
              RunPosition.Finished.OVER,
              guess(node, PendingGuess.STUCK),
              "",
              ""));
    }
  }

  /** The output of an {@code on}, if its first letter settles it. */
  private @Nullable String outputOfOn(RunPosition.At at, int index, DecisionNode node, int letter) {
    Machine.Move<?> move = move(at, index);
    if (!move.bindsAhead()) {
      return output(at, index).template().filledWith(Character.toString(letter));
    }
    String text = null;
    for (Residual.Origin origin : node.progress(move.pattern()).origins()) {
      PartialOutput.Flushed own =
          PartialOutput.of(output(at, index).template()).after(letter, origin.marks(), true);
      if (!own.rest().slots().isEmpty() || (text != null && !text.equals(own.text()))) {
        return null;
      }
      text = own.text();
    }
    return text;
  }

  private void takeAny(RunPosition.At at, DecisionNode node, boolean silent, List<Step> steps) {
    boolean goesOn = false;
    for (int i = 0; i < node.size(); i++) {
      int index = node.move(i);
      Machine.Move<?> move = move(at, index);
      String text = silent ? "" : output(at, index).constant();
      if (text == null || move.silenced() || !move.transition().isTake()) {
        continue;
      }
      PatternNode progress = node.progress(move.pattern());
      for (int strand = 0; strand < progress.origins().size(); strand++) {
        goesOn |= !progress.isFinished(strand);
        if (mayEnd(progress, strand)) {
          arrive(
              move,
              at,
              new PendingGuess(tape, form.classes(), node, index, move.pattern(), strand),
              text,
              steps);
        }
      }
    }
    if (goesOn) {
      RunPosition next = new RunPosition.InAnyTake(at, node, silent);
      steps.add(new Step(next, next, null, "", ""));
    }
  }

  /** The steps of one strand into a node. */
  void follow(
      RunPosition.OnStrand from, DecisionNode node, int letter, boolean first, List<Step> steps) {
    Machine.Move<?> move = move(from.at(), from.move());
    PatternNode progress = node.progress(move.pattern());
    boolean take = move.transition().isTake();
    for (int strand = 0;
        strand < progress.origins().size() && node.mayFire(from.move());
        strand++) {
      Residual.Origin origin = progress.origins().get(strand);
      if (origin.strand() != from.strand()) {
        continue;
      }
      PartialOutput.Flushed flushed = from.output().after(letter, origin.marks(), !take);
      if (mayEnd(progress, strand)) {
        PendingGuess guess =
            new PendingGuess(tape, form.classes(), node, from.move(), move.pattern(), strand);
        String text = flushed.text() + flushed.rest().text();
        if (take || first) {
          arrive(move, from.at(), guess, text, steps);
        } else {
          String arrival = spell(move.arrivals().values().iterator().next());
          steps.add(
              new Step(
                  RunPosition.Finished.OVER, RunPosition.Finished.OVER, guess, text + arrival, ""));
        }
      }
      if (!progress.isFinished(strand)) {
        RunPosition next =
            new RunPosition.OnStrand(from.at(), node, from.move(), strand, flushed.rest());
        RunPosition seen =
            take
                ? next
                : new RunPosition.At(
                    move.arrivals().keySet().iterator().next(), from.at().context());
        steps.add(new Step(next, seen, null, flushed.text(), ""));
      }
    }
  }

  /** Whether a strand can win without another letter. It may still have to see the end marker. */
  private static boolean mayEnd(PatternNode progress, int strand) {
    if (progress.isFinished(strand)) {
      return progress.finishes(strand);
    }
    List<Residual.Origin> atEnd = progress.row().get(Row.END).origins();
    return !atEnd.isEmpty() && atEnd.get(0).strand() == strand;
  }

  private void arrive(
      Machine.Move<?> move,
      RunPosition.At at,
      @Nullable PendingGuess guess,
      String text,
      List<Step> steps) {
    for (Map.Entry<State, ?> arrival : move.arrivals().entrySet()) {
      RunPosition next = new RunPosition.At(arrival.getKey(), at.context());
      steps.add(new Step(next, next, guess, text, spell(arrival.getValue())));
    }
    if (move.arrivals().isEmpty()) {
      steps.add(new Step(RunPosition.Finished.OVER, RunPosition.Finished.OVER, guess, "", ""));
    }
  }
}
