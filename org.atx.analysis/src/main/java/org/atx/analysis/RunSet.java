package org.atx.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Remark;
import org.atx.analysis.pointer.PointsTo;
import org.atx.analysis.run.ObjectCpa;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.run.SliceCpa;
import org.atx.analysis.transducer.ObjectRuns;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.transducer.UnmatchedPatterns;
import org.atx.analysis.transducer.View;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/** The runs of some transducers along a graph, and what their outputs do to the program. */
final class RunSet {
  private final FlowGraph graph;
  private final Doubts doubts;
  private final Map<Alphabet, View> views = new HashMap<>();
  private final List<Slice<?>> slices = new ArrayList<>();
  private final List<ObjectRuns<?>> objects = new ArrayList<>();
  private final List<Remark> notes = new ArrayList<>();

  /** Unless it {@code followsObjects}, each key is known by its text. */
  RunSet(
      List<? extends Transducer<?>> transducers,
      FlowGraph graph,
      Doubts doubts,
      boolean followsObjects) {
    this.graph = graph;
    this.doubts = doubts;
    for (Transducer<?> transducer : transducers) {
      View view =
          views.computeIfAbsent(
              transducer.alphabet(), letters -> remembering(View.require(transducer, graph)));
      doubts.limiting(
          transducer.name(),
          graph,
          () -> {
            if (followsObjects && ObjectRuns.apply(transducer, graph)) {
              objects.add(new ObjectRuns<>(transducer, graph, view));
            } else {
              slices.addAll(Slice.of(transducer, graph, view));
            }
          });
      if (followsObjects && graph.typing().isPresent()) {
        UnmatchedPatterns.of(transducer, graph, view).ifPresent(notes::add);
      }
    }
  }

  private static View remembering(View view) {
    Map<Edge, Letter> letters = new HashMap<>();
    return edge -> letters.computeIfAbsent(edge, view::letter);
  }

  /** Those of the patterns that match nothing. */
  List<Remark> notes() {
    return notes;
  }

  /** The names of the variables that emitted code may assign. */
  Set<String> assigned() {
    YarnEffects effects = new YarnEffects(graph);
    Stream.<Slice<?>>concat(
            slices.stream(), objects.stream().flatMap(runs -> runs.slices().stream()))
        .filter(slice -> slice.transducer().outputs().name().equals("c"))
        .flatMap(Slice::outputs)
        .distinct()
        .forEach(yarn -> effects.add((Word) yarn));
    effects.problems().forEach(problem -> doubts.add(graph.start().position(), problem));
    return effects.assigned();
  }

  List<RunCpa<?>> analyses(Set<String> assigned) {
    List<RunCpa<?>> analyses = new ArrayList<>();
    slices.forEach(slice -> analyses.add(new SliceCpa<>(slice)));
    objects.removeIf(runs -> runs.edges().isEmpty());
    if (!objects.isEmpty()) {
      PointsTo pointers =
          new PointsTo(graph.typing().orElseThrow(), graph.start().routine()).solve(graph.edges());
      for (ObjectRuns<?> runs : objects) {
        doubts.limiting(
            runs.transducer().name(),
            graph,
            () -> {
              ObjectCpa<?> analysis = new ObjectCpa<>(runs, graph, pointers, assigned);
              analysis
                  .doubts(graph, assigned)
                  .forEach(doubt -> doubts.add(doubt.position(), doubt.message()));
              analyses.add(analysis);
            });
      }
    }
    return analyses;
  }
}
