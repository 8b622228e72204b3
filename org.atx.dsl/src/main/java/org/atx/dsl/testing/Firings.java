package org.atx.dsl.testing;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.run.Step;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Reachability;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;

/** The transitions that a run fires. */
public final class Firings {
  private Firings() {}

  /** Those of one step, with the epsilon moves that followed, and any {@code take} that goes on. */
  public static <W> Set<Transition<W>> in(Step<W> step, Transducer<W> transducer) {
    Set<Transition<W>> fired = new LinkedHashSet<>(step.taking());
    for (Step.Fired<W> way : step.fired()) {
      way.transition().ifPresent(fired::add);
      if (way.reached().isPresent()) {
        List<State> entered =
            way.transition()
                .map(each -> List.of(each.target()))
                .orElseGet(
                    () ->
                        transducer.starts().stream()
                            .map(start -> start.state().control())
                            .toList());
        Reachability.from(
                entered,
                (State state) -> epsilonMoves(transducer, state).map(Transition::target).toList())
            .forEach(state -> epsilonMoves(transducer, state).forEach(fired::add));
      }
    }
    return fired;
  }

  private static <W> Stream<Transition<W>> epsilonMoves(Transducer<W> transducer, State state) {
    return transducer.transitions(state).stream().filter(Transition::isEpsilon);
  }

  /** Where the transitions were written that an input fires, in any stage. */
  public static Set<Origin> origins(Transducer<?> transducer, List<Letter> input) {
    Set<Origin> origins = new LinkedHashSet<>();
    Optional<List<Letter>> letters = Optional.of(input);
    for (Transducer<Word> stage : transducer.earlierStages()) {
      letters =
          letters.flatMap(
              word ->
                  ((RegularOutput) stage.outputs()).singleWord(run(stage, word, origins).output()));
    }
    letters.ifPresent(word -> run(transducer.lastStage(), word, origins));
    return origins;
  }

  private static <W> RunResult<W> run(Transducer<W> stage, List<Letter> input, Set<Origin> fired) {
    return Runner.of(stage)
        .onStep(step -> in(step, stage).forEach(each -> fired.add(each.origin())))
        .run(input);
  }
}
