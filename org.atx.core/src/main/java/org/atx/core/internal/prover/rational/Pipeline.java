package org.atx.core.internal.prover.rational;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.atx.core.Budget;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.prover.rational.GuessingRun.Mode;
import org.atx.core.internal.prover.rational.GuessingRun.Step;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a composition as one guessing machine, built on the fly: a step of the first stage,
 * followed by the steps of the next over what that has emitted, and so on. Each later stage reads a
 * <i>tape</i> of its own, whose letters bear out its guesses. One transducer is a pipeline of one.
 */
@SuppressWarnings("ArrayRecordComponent") // No one changes these arrays, or compares the records.
final class Pipeline {
  /**
   * Where the stages are after some letters.
   *
   * @param output what the last stage has emitted on them
   */
  record Outcome(List<RunPosition> cursors, int[] guesses, String output) {
    boolean isAccepting() {
      return cursors.stream().allMatch(RunPosition::isAccepting);
    }
  }

  /** The outcomes of a stage after each letter of the text that it was last fed. */
  private record Trail(
      List<RunPosition> cursors,
      int[] guesses,
      Mode mode,
      int[] text,
      List<List<Outcome>> outcomes) {}

  private final List<GuessingRun> stages = new ArrayList<>();
  private final @Nullable Trail[] trails;
  private final GuessSets sets;
  private final Budget budget;

  /**
   * Chains some functions.
   *
   * @param outputs of each stage; the last may lack them, and is then silent
   * @param firstTape the number of the second stage's tape; the later ones follow
   */
  Pipeline(
      List<FiniteForm<?>> forms,
      List<RationalOutputs> outputs,
      int firstTape,
      GuessSets sets,
      Budget budget) {
    for (int i = 0; i < forms.size(); i++) {
      stages.add(
          new GuessingRun(
              forms.get(i),
              i < outputs.size() ? outputs.get(i) : null,
              i == 0 ? GuessSets.INPUT : firstTape + i - 1));
    }
    this.trails = new Trail[forms.size()];
    this.sets = sets;
    this.budget = budget;
  }

  GuessingRun first() {
    return stages.get(0);
  }

  static boolean isStuck(List<RunPosition> cursors) {
    return cursors.contains(RunPosition.Finished.OVER);
  }

  /**
   * Before the first letter. The last stage starts first, since it reads what the others start
   * with.
   */
  List<Outcome> starts(int[] guesses, Mode mode) {
    List<Outcome> outcomes = List.of(new Outcome(List.of(), guesses, ""));
    for (int stage = stages.size() - 1; stage >= 0; stage--) {
      List<Outcome> longer = new ArrayList<>();
      for (Outcome rest : outcomes) {
        pass(
            stage, start(stages.get(stage)), rest.cursors, rest.guesses, rest.output, mode, longer);
      }
      outcomes = longer;
    }
    return outcomes;
  }

  static Step start(GuessingRun run) {
    for (Map.Entry<State, ?> only : Closure.regular(run.form.transducer()).initial().entrySet()) {
      RunPosition at = new RunPosition.At(only.getKey(), 0);
      return new Step(at, at, null, run.spell(only.getValue()), "");
    }
    return new Step(RunPosition.Finished.OVER, RunPosition.Finished.OVER, null, "", "");
  }

  /**
   * The outcomes of a letter of the input, or of {@link Row#END}.
   *
   * @param guesses those that are pending once the input's tape has read it
   * @param mode of the last stage
   */
  List<Outcome> read(List<RunPosition> cursors, int[] guesses, int letter, Mode mode) {
    List<Outcome> outcomes = new ArrayList<>(2);
    read(0, new Outcome(cursors, guesses, ""), letter, mode, outcomes);
    return outcomes;
  }

  /** The cursors are those from a stage on. */
  private void read(int stage, Outcome from, int letter, Mode mode, List<Outcome> outcomes) {
    GuessingRun run = stages.get(stage);
    int[] guesses = stage == 0 ? from.guesses : sets.after(from.guesses, run.tape, letter);
    if (guesses == null) {
      return;
    }
    boolean last = stage == stages.size() - 1;
    List<RunPosition> later = from.cursors.subList(1, from.cursors.size());
    for (Step step : run.steps(from.cursors.get(0), letter, last ? mode : Mode.RESULT)) {
      budget.spend(1);
      if (letter != Row.END || last) {
        pass(stage, step, later, guesses, from.output, mode, outcomes);
        continue;
      }
      for (Outcome fed : feed(stage + 1, later, guesses, step.text(), mode)) {
        List<Outcome> ended = new ArrayList<>();
        read(stage + 1, fed, Row.END, mode, ended);
        ended.forEach(rest -> outcomes.add(joined(step.next(), rest, from.output)));
      }
    }
  }

  /** Takes a step of a stage, and hands its text to the later ones. */
  private void pass(
      int stage,
      Step step,
      List<RunPosition> later,
      int[] guesses,
      String before,
      Mode mode,
      List<Outcome> outcomes) {
    int[] more = sets.with(guesses, step.guess());
    if (later.isEmpty()) {
      outcomes.add(
          new Outcome(
              List.of(step.next()), more, before.isEmpty() ? step.text() : before + step.text()));
      return;
    }
    for (Outcome rest : feed(stage + 1, later, more, step.text(), mode)) {
      outcomes.add(joined(step.next(), rest, before));
    }
  }

  private static Outcome joined(RunPosition first, Outcome rest, String before) {
    List<RunPosition> cursors = new ArrayList<>(1 + rest.cursors.size());
    cursors.add(first);
    cursors.addAll(rest.cursors);
    return new Outcome(
        cursors, rest.guesses, before.isEmpty() ? rest.output : before + rest.output);
  }

  /**
   * The encodings of neighbouring letters start alike, so what the last text shares is not read
   * again.
   */
  private List<Outcome> feed(
      int stage, List<RunPosition> cursors, int[] guesses, String text, Mode mode) {
    int[] letters = text.codePoints().toArray();
    List<List<Outcome>> outcomes =
        new ArrayList<>(List.of(List.of(new Outcome(cursors, guesses, ""))));
    Trail trail = trails[stage];
    if (trail != null
        && trail.mode == mode
        && trail.cursors.equals(cursors)
        && Arrays.equals(trail.guesses, guesses)) {
      int shared = Arrays.mismatch(trail.text, letters);
      outcomes =
          new ArrayList<>(trail.outcomes.subList(0, 1 + (shared < 0 ? letters.length : shared)));
    }
    for (int at = outcomes.size() - 1; at < letters.length; at++) {
      List<Outcome> next = new ArrayList<>(2);
      for (Outcome each : outcomes.get(at)) {
        read(stage, each, letters[at], mode, next);
      }
      outcomes.add(next);
    }
    trails[stage] = new Trail(cursors, guesses, mode, letters, outcomes);
    return outcomes.get(letters.length);
  }
}
