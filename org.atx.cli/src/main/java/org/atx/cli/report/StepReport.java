package org.atx.cli.report;

import static org.atx.cli.io.Json.object;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.cli.io.Json;
import org.atx.core.domain.OutputDomain;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.run.Step;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/** What each step fires and emits, as text or as one JSON object on each line. */
public final class StepReport<W> implements RunReport<W> {
  private final OutputDomain<W> outputs;
  private final boolean json;
  private final Writer out;

  public StepReport(OutputDomain<W> outputs, boolean json, Writer out) {
    this.outputs = outputs;
    this.json = json;
    this.out = out;
  }

  @Override
  public Runner<W> prepare(Runner<W> runner) {
    return runner.streamingTo(shownByTheSteps -> {}).onStep(this::write);
  }

  @Override
  public void result(RunResult<W> result) {}

  private void write(Step<W> step) {
    try {
      if (json) {
        writeJson(step);
      } else {
        writeText(step);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void writeText(Step<W> step) throws IOException {
    String letter =
        step.letter().map(Letter::toString).orElse(step.position() == 0 ? "start" : "end");
    List<String> states = new ArrayList<>(step.active().stream().map(State::toString).toList());
    step.taking().forEach(take -> states.add("a take of " + take.source()));
    out.write(
        "%d %s%s => {%s}\n"
            .formatted(
                step.position(), letter, RunReport.forKey(step.key()), String.join(", ", states)));
    for (Step.Fired<W> fired : step.fired()) {
      StringBuilder line =
          new StringBuilder("  ")
              .append(fired.transition().map(Transition::toString).orElse("start"));
      if (fired.reached().isEmpty()) {
        line.append(", begins");
      } else if (!fired.reached().equals(fired.transition().map(Transition::target))) {
        line.append(", reaches ").append(fired.reached().get());
      }
      if (!fired.output().equals(outputs.empty())) {
        line.append(", emits ").append(outputs.print(fired.output()));
      }
      out.write(line + "\n");
    }
  }

  private void writeJson(Step<W> step) throws IOException {
    Json.writeLine(
        object(
            "position",
            step.position(),
            "letter",
            step.letter().map(letter -> Wording.input(List.of(letter))),
            "key",
            Json.key(step.key()),
            "fired",
            step.fired().stream().map(this::json).toList(),
            "active",
            names(step),
            "values",
            Optional.of(
                    step.active().stream()
                        .map(
                            bound ->
                                object(
                                    "state",
                                    bound.control().name(),
                                    "values",
                                    bound.bindings().values()))
                        .toList())
                .filter(all -> step.active().stream().anyMatch(bound -> !bound.values().isEmpty())),
            "taking",
            step.taking().stream().map(Transition::toString).toList()),
        out);
  }

  private Map<String, Object> json(Step.Fired<W> fired) {
    return object(
        "transition", fired.transition().map(Transition::toString),
        "reached", fired.reached().map(State::name),
        "output", outputs.print(fired.output()));
  }

  private static List<String> names(Step<?> step) {
    return step.active().stream().map(State::name).toList();
  }
}
