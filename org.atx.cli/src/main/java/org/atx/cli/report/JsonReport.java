package org.atx.cli.report;

import static org.atx.cli.io.Json.object;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.atx.cli.io.Json;
import org.atx.cli.io.Places;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.ActiveState;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.RunResult;
import org.atx.core.term.Bindings;
import org.atx.core.term.Value;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;

/** One JSON object on one line for each run. */
public final class JsonReport<W> implements RunReport<W> {
  private final OptionalInt longestWord;
  private final Writer out;
  private final List<Object> concerns = new ArrayList<>();

  /** A report that lists the words of each output up to a length, if one is given. */
  public JsonReport(OptionalInt longestWord, Writer out) {
    this.longestWord = longestWord;
    this.out = out;
  }

  @Override
  public boolean concern(ConcernReport concern, Places.Place place) {
    concerns.add(
        object(
            "concern",
            concern.concern(),
            "position",
            concern.position(),
            "state",
            concern.state().name(),
            "letter",
            concern.letter().map(letter -> Wording.input(List.of(letter))),
            "file",
            place.file(),
            "line",
            place.line(),
            "key",
            Json.key(concern.key()),
            "transition",
            concern.transition().map(Transition::toString)));
    return true;
  }

  @Override
  public void result(RunResult<W> result) throws IOException {
    Json.writeLine(
        object(
            "stuck", result.stuck().isPresent(),
            "accepted", result.isAccepted(),
            "concerns", concerns,
            "states",
                result.states().stream().map(active -> state(result.outputs(), active)).toList()),
        out);
    concerns.clear();
  }

  private Map<String, Object> state(OutputDomain<W> outputs, ActiveState<W> active) {
    W output = active.output();
    return object(
        "state",
        active.state().name(),
        "values",
        Json.key(active.taking().isPresent() ? Bindings.NONE : active.state().bindings()),
        "accepting",
        active.isAccepting(),
        "output",
        outputs.print(output),
        "endless",
        outputs instanceof RegularOutput regular && regular.isEndless((Word) output),
        "words",
        longestWord.isPresent() ? words(outputs, output) : Optional.empty());
  }

  private List<String> words(OutputDomain<W> outputs, W output) {
    return outputs instanceof RegularOutput regular
        ? regular.words((Word) output, longestWord.getAsInt()).stream().map(Wording::input).toList()
        : artifacts((Artifacts) output);
  }

  static List<String> artifacts(Artifacts set) {
    return set.terms().stream().map(term -> ((Value) term).spelled()).toList();
  }
}
