package org.atx.dsl.ide.running;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.run.ActiveState;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Run;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.run.Step;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.testing.Firings;

/** Runs a transducer on a short input, and keeps each step. */
public final class Playground<W> {
  /** Each step holds all output so far, so the size of a trace grows with the square of this. */
  public static final int LONGEST_INPUT = 2_000;

  private static final int LONGEST_EXCERPT = 200;

  /** A transition: its state, and its place among that state's transitions. */
  public record Move(String state, int index) {}

  /**
   * A state that is active, or that a {@code take} has left, with what was emitted on the way
   * there.
   *
   * @param memory its values and deadlines, as in {@code ("ann") until 2026-03-03T10:00:00Z}; or
   *     empty
   */
  public record Active(
      String state, boolean taking, boolean accepting, String output, String memory) {}

  /**
   * What happened at the start, at one letter, or at the end.
   *
   * @param position 0 at the start, and one more than the input's length at the end
   * @param fired with the epsilon moves that followed, and any {@code take} that goes on
   * @param key the key of the run that took this step; empty if the transducer has no keys
   */
  public record Frame(
      int position, List<Move> fired, List<Active> active, List<String> concerns, String key) {}

  /**
   * A whole run. Outputs are in the language's syntax.
   *
   * @param letters the input: code points as they are, and events in their syntax
   * @param verdict "accepted", "rejected", or where the run got stuck
   */
  public record Trace(
      List<String> letters, List<Frame> frames, String output, boolean accepted, String verdict) {}

  private final Transducer<W> transducer;
  private final OutputDomain<W> outputs;
  private final Budget budget;

  private Playground(Transducer<W> transducer, Budget budget) {
    this.transducer = transducer;
    this.budget = budget;
    outputs = transducer.outputs().within(budget);
  }

  /**
   * Runs one of a document's transducers on an input as {@link TypedInputs#read} takes it.
   *
   * @throws Unavailable if the transducer or the input has errors, or if the input is too long
   */
  public static Trace run(Document document, String name, String input) {
    Transducer<?> transducer = document.transducer(name);
    List<Letter> letters = TypedInputs.read(document, Syntax.name(name), transducer, input);
    if (letters.size() > LONGEST_INPUT) {
      throw new Unavailable(
          "the playground takes up to %d letters; use atx run for more".formatted(LONGEST_INPUT));
    }
    return Unavailable.unless(() -> new Playground<>(transducer, document.budget()).trace(letters));
  }

  /**
   * The steps of a run on a file that lead up to a moment: the last {@value #LONGEST_EXCERPT} of
   * the run of that key. Positions count from the first of them.
   *
   * @throws Unavailable if the transducer has errors, or the file cannot be read
   */
  public static Trace upTo(Document document, String name, Path file, FileResult.Moment moment) {
    Playground<?> playground = new Playground<>(document.transducer(name), document.budget());
    return Unavailable.unless(
        () -> playground.excerpt(new FileLetters(document, file, share -> {}), file, moment));
  }

  private Trace excerpt(FileLetters letters, Path file, FileResult.Moment moment) {
    Deque<Step<W>> steps = new ArrayDeque<>();
    List<ConcernReport> reports = new ArrayList<>();
    Run<W> run =
        Runner.of(transducer)
            .streamingTo(output -> {})
            .onStuck(stuck -> {})
            .onConcern(
                report -> {
                  if (Wording.key(report.key()).equals(moment.key())) {
                    reports.add(report);
                    reports.removeIf(
                        old -> !steps.isEmpty() && old.position() < steps.getFirst().position());
                  }
                })
            .onStep(
                step -> {
                  if (step.position() <= moment.position()
                      && Wording.key(step.key()).equals(moment.key())) {
                    steps.add(step);
                    if (steps.size() > LONGEST_EXCERPT) {
                      steps.removeFirst();
                    }
                  }
                })
            .start();
    BooleanSupplier arrived =
        () -> !steps.isEmpty() && steps.getLast().position() == moment.position();
    if (letters.feed(run, transducer.alphabet(), arrived, remark -> {})) {
      run.finish();
    }
    return excerpt(List.copyOf(steps), run.position(), reports, file);
  }

  private Trace excerpt(
      List<Step<W>> steps, long consumed, List<ConcernReport> reports, Path file) {
    List<Letter> letters = new ArrayList<>();
    List<Frame> frames = new ArrayList<>();
    W output = outputs.empty();
    long last = 0;
    for (Step<W> step : steps) {
      if (step.position() > last && step.letter().isPresent()) {
        letters.add(step.letter().get());
        last = step.position();
      }
      int position = letters.size() + (step.position() > consumed ? 1 : 0);
      frames.add(frame(position, step, active(step), reports));
      output =
          step.fired().size() == 1 ? outputs.concat(output, step.fired().get(0).output()) : output;
    }
    boolean oneWay = steps.stream().allMatch(step -> step.fired().size() <= 1);
    return new Trace(
        spelled(letters),
        frames,
        oneWay ? outputs.print(outputs.simplify(output)) : "…",
        false,
        "an excerpt of the run on " + file.getFileName());
  }

  private static List<String> spelled(List<Letter> letters) {
    return letters.stream().map(letter -> Wording.input(List.of(letter))).toList();
  }

  private Frame frame(
      int position, Step<W> step, List<Active> active, List<ConcernReport> reports) {
    Predicate<Transition<?>> firesHere =
        by ->
            !transducer.hasDeadlines()
                || step.fired().stream().anyMatch(way -> way.transition().equals(Optional.of(by)));
    List<String> concerns =
        reports.stream()
            .filter(
                report -> report.position() == step.position() && report.key().equals(step.key()))
            .filter(report -> report.transition().stream().allMatch(firesHere))
            .map(ConcernReport::concern)
            .toList();
    return new Frame(position, fired(step), active, concerns, Wording.key(step.key()));
  }

  private Trace trace(List<Letter> letters) {
    if (transducer.isComposition()) {
      // Its stages step at their own paces, so only the end is shown.
      RunResult<W> result = Runner.of(transducer).run(letters);
      List<String> concerns = result.concerns().stream().map(ConcernReport::concern).toList();
      return trace(
          letters,
          List.of(new Frame(letters.size() + 1, List.of(), List.of(), concerns, "")),
          result);
    }
    List<Step<W>> steps = new ArrayList<>();
    RunResult<W> result =
        Runner.of(transducer)
            .onStep(
                step -> {
                  budget.spend(1);
                  steps.add(step);
                })
            .run(letters);
    List<List<ActiveState<W>>> states =
        transducer.keying().isKeyed() || transducer.hasDeadlines()
            ? List.of()
            : Runner.of(transducer).trace(letters);
    List<Frame> frames = new ArrayList<>();
    for (Step<W> step : steps) {
      int position = (int) step.position();
      frames.add(
          frame(
              position,
              step,
              states.isEmpty() ? active(step) : active(states.get(position)),
              result.concerns()));
    }
    return trace(letters, frames, result);
  }

  private Trace trace(List<Letter> letters, List<Frame> frames, RunResult<W> result) {
    return new Trace(
        spelled(letters),
        frames,
        outputs.print(outputs.simplify(result.output())),
        result.isAccepted(),
        result.stuck().map(Wording::stuck).orElse(result.isAccepted() ? "accepted" : "rejected"));
  }

  private List<Active> active(List<ActiveState<W>> states) {
    return states.stream()
        .map(
            each ->
                new Active(
                    each.state().name(),
                    each.taking().isPresent(),
                    each.isAccepting(),
                    Explanations.output(outputs, each.output()),
                    each.taking().isPresent() ? "" : Transition.listed(each.state().values())))
        .toList();
  }

  /** The runs of all keys write to one stream, so each shows only what this step emits. */
  private List<Active> active(Step<W> step) {
    return Stream.concat(
            step.active().stream()
                .map(
                    bound -> {
                      State state = bound.control();
                      List<W> emitted =
                          step.fired().stream()
                              .filter(way -> way.reached().equals(Optional.of(state)))
                              .map(Step.Fired::output)
                              .toList();
                      return new Active(
                          state.name(),
                          false,
                          state.isAccepting(),
                          Explanations.output(
                              outputs,
                              emitted.isEmpty() ? outputs.empty() : outputs.joinAll(emitted)),
                          memory(bound, step.key()));
                    }),
            step.taking().stream()
                .map(
                    take ->
                        new Active(
                            take.source().name(),
                            true,
                            false,
                            Explanations.output(outputs, outputs.empty()),
                            "")))
        .toList();
  }

  private String memory(State bound, Bindings key) {
    Map<String, Term> values = new HashMap<>(key.values());
    values.putAll(bound.bindings().values());
    return Transition.listed(bound.values())
        + transducer.transitions(bound.control()).stream()
            .flatMap(
                each ->
                    each
                        .deadline()
                        .flatMap(deadline -> deadline.due(new Bindings(values)))
                        .stream())
            .min(Comparator.naturalOrder())
            .map(due -> " until " + due)
            .orElse("");
  }

  private List<Move> fired(Step<W> step) {
    return Firings.in(step, transducer).stream()
        .map(
            each ->
                new Move(each.source().name(), transducer.transitions(each.source()).indexOf(each)))
        .toList();
  }
}
