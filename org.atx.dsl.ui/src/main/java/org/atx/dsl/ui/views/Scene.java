package org.atx.dsl.ui.views;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.transducer.Origin;
import org.atx.dsl.draw.Diagram;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.running.Diagrams;
import org.atx.dsl.ide.running.FileResult;
import org.atx.dsl.ide.running.Playground;
import org.atx.dsl.ide.running.TypedInputs;

/**
 * What the playground shows for one version of a spec and one input.
 *
 * @param sources where the parts of the diagram were written
 * @param fault why the diagram or the trace is missing
 */
record Scene(
    List<String> transducers,
    String transducer,
    String input,
    Optional<Diagram> diagram,
    Map<Origin, FileRange> sources,
    Optional<Playground.Trace> trace,
    List<Playground.Move> unfired,
    String fault) {
  /** A step of a run on a file. */
  record Excerpt(Path file, FileResult.Moment moment) {}

  static final Scene EMPTY =
      new Scene(
          List.of(),
          "",
          "",
          Optional.empty(),
          Map.of(),
          Optional.empty(),
          List.of(),
          "Open a spec that has a transducer.");

  /** Falls back on the file's first transducer, and on the input of its first test. */
  static Scene of(
      Document document,
      String chosen,
      Optional<String> typed,
      Optional<Excerpt> excerpt,
      boolean coverage) {
    List<String> names = document.transducers().stream().map(each -> each.getName()).toList();
    if (names.isEmpty()) {
      return EMPTY;
    }
    String name = names.contains(chosen) ? chosen : names.get(0);
    String input =
        typed.or(() -> Unavailable.orEmpty(() -> TypedInputs.example(document, name))).orElse("");
    Optional<Diagram> diagram = Unavailable.orEmpty(() -> Diagrams.of(document, name));
    Map<Origin, FileRange> sources = new HashMap<>();
    diagram.stream()
        .flatMap(Scene::origins)
        .forEach(
            origin ->
                Diagrams.source(document, origin).ifPresent(place -> sources.put(origin, place)));
    Optional<Playground.Trace> trace = Optional.empty();
    String fault = diagram.isEmpty() ? "This transducer is too large to draw." : "";
    try {
      if (excerpt.isPresent()) {
        trace =
            Optional.of(Playground.upTo(document, name, excerpt.get().file, excerpt.get().moment));
        input =
            String.join(
                document.transducer(name).alphabet().isText() ? "" : " ", trace.get().letters());
      } else {
        trace = Optional.of(Playground.run(document, name, input));
      }
    } catch (Unavailable refusal) {
      fault = String.valueOf(refusal.getMessage());
    }
    List<Playground.Move> unfired =
        coverage && diagram.isPresent() ? Diagrams.unfired(document, name) : List.of();
    return new Scene(names, name, input, diagram, sources, trace, unfired, fault);
  }

  private static Stream<Origin> origins(Diagram diagram) {
    return Stream.concat(
        diagram.nodes().stream().map(node -> node.state().origin()),
        diagram.arrows().stream()
            .flatMap(arrow -> arrow.texts().stream())
            .flatMap(text -> text.transition().stream())
            .map(each -> each.origin()));
  }

  int lastStep() {
    return trace.map(run -> Math.max(0, run.frames().size() - 1)).orElse(0);
  }

  Optional<Playground.Frame> frame(int step) {
    return trace.filter(run -> step < run.frames().size()).map(run -> run.frames().get(step));
  }

  /** The result of the run, and what one of its steps has done. */
  String describe(int step) {
    List<String> lines = new ArrayList<>();
    if (!fault.isEmpty()) {
      lines.add(fault);
    }
    trace.ifPresent(
        run -> {
          lines.add(run.verdict() + ", with output " + run.output());
          frame(step)
              .ifPresent(
                  frame -> {
                    int position = frame.position();
                    String place =
                        position == 0
                            ? "At the start"
                            : position > run.letters().size()
                                ? "At the end"
                                : "After letter %d (%s)"
                                    .formatted(position, run.letters().get(position - 1));
                    lines.add(place + (frame.key().isEmpty() ? "" : ", for " + frame.key()) + ":");
                    frame
                        .active()
                        .forEach(
                            each ->
                                lines.add(
                                    "  "
                                        + each.state()
                                        + each.memory()
                                        + (each.taking() ? " (taking)" : "")
                                        + "  "
                                        + each.output()));
                    frame.concerns().forEach(concern -> lines.add("  concern " + concern));
                  });
        });
    return String.join("\n", lines);
  }
}
