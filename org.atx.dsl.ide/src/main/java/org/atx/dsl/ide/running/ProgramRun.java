package org.atx.dsl.ide.running;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.c.Preprocessor;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.ProgramException;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.running.FileResult.Problem;
import org.atx.dsl.ide.running.FileResult.Spot;

/** Runs a transducer along all paths of a C file, as {@code atx analyze} does. */
final class ProgramRun {
  private static final int LONGEST_PATH = 100;

  private ProgramRun() {}

  static FileResult of(Document document, Transducer<?> transducer, Path file) {
    if (!hasConcerns(transducer)) {
      throw new Unavailable(transducer.name() + " has no concern to look for");
    }
    Result result;
    try {
      result =
          Unavailable.unless(
              () ->
                  Analyzer.standard()
                      .within(document.budget())
                      .analyze(List.of(transducer), read(file).graph()));
    } catch (ProgramException e) {
      throw new Unavailable(String.valueOf(e.getMessage()));
    }
    String answer =
        switch (result.outcome()) {
          case NONE -> "no concern can be reached";
          case UNKNOWN -> "unknown; no concern was found, but the analysis is incomplete";
          case SOME ->
              Wording.count(result.alarms().size(), "concern")
                  + " may be reached"
                  + (result.doubts().isEmpty() ? "" : ", and the analysis is incomplete");
        };
    Stream<Spot> remarks =
        Stream.concat(
            result.doubts().stream()
                .map(doubt -> spot(file, doubt.position(), "unknown: " + doubt.message())),
            result.notes().stream()
                .map(note -> spot(file, note.position(), "note: " + note.message())));
    return new FileResult(
        "%s on %s: %s.".formatted(transducer.name(), file.getFileName(), answer),
        Stream.concat(
                result.alarms().stream().map(alarm -> problem(document, transducer, file, alarm)),
                remarks.map(
                    spot -> new Problem(spot, Optional.empty(), List.of(), Optional.empty())))
            .limit(FileResult.MOST_PROBLEMS)
            .toList(),
        Optional.empty(),
        false);
  }

  private static boolean hasConcerns(Transducer<?> transducer) {
    return transducer.states().stream().anyMatch(state -> !state.concerns().isEmpty())
        || transducer.transitions().stream().anyMatch(each -> !each.concerns().isEmpty());
  }

  /** A file without {@code main} is a library. */
  private static CProgram read(Path file) {
    List<CProgram.Input> inputs = List.of(new CProgram.Input(file, Preprocessor.system()));
    try {
      return CProgram.read(inputs, Optional.of("main"));
    } catch (ProgramException perhapsNoMain) {
      return CProgram.read(inputs, Optional.empty());
    }
  }

  private static Problem problem(
      Document document, Transducer<?> transducer, Path file, Result.Alarm alarm) {
    List<Spot> path = new ArrayList<>();
    Optional<String> state = Optional.empty();
    Optional<String> before = Optional.empty();
    for (Result.PathStep step : alarm.path()) {
      boolean moves = !step.state().equals(state);
      before = state;
      state = step.state();
      path.add(
          spot(
              file,
              step.edge().position(),
              step.edge() + (moves ? "  -> " + state.orElse("stuck") : "")));
    }
    String message =
        "%s%s (%s), %s"
            .formatted(
                alarm.concern(),
                alarm.key().map(key -> " for " + key).orElse(""),
                alarm.transducer(),
                alarm.isConfirmed() ? "confirmed" : "possible");
    return new Problem(
        spot(file, alarm.position(), message),
        Diagrams.source(document, cause(transducer, alarm.concern(), before)),
        path.subList(Math.max(0, path.size() - LONGEST_PATH), path.size()),
        Optional.empty());
  }

  /** The transition that reports a concern, if only one from that state does; else its state. */
  private static Origin cause(Transducer<?> transducer, String concern, Optional<String> from) {
    List<? extends Transition<?>> candidates =
        transducer.transitions().stream()
            .filter(
                each ->
                    each.concerns().contains(concern) || each.target().concerns().contains(concern))
            .filter(
                each -> !each.isImplied() && from.stream().allMatch(each.source().name()::equals))
            .toList();
    return candidates.size() == 1
        ? candidates.get(0).origin()
        : candidates.stream().map(each -> each.source().origin()).findFirst().orElse(Origin.NONE);
  }

  private static Spot spot(Path program, Position position, String message) {
    return new Spot(
        program.resolveSibling(position.file()), Math.max(1, position.line()), 0, message);
  }
}
