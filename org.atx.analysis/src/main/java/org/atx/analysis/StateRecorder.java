package org.atx.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.Composite.Point;
import org.atx.analysis.cpa.Exploration.Trace;
import org.atx.analysis.execution.ProgramStep;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Location;
import org.atx.analysis.predicate.StateGraph;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.transducer.KeyUse;
import org.atx.analysis.transducer.Move;
import org.atx.core.domain.OutputDomain;
import org.atx.core.word.Word;

/**
 * Watches an exploration, and makes a {@link StateGraph} of it. Values and aliases are left out.
 */
final class StateRecorder<W> {
  private record Way(
      StateGraph.Node from, Optional<Edge> edge, Move<?> move, int hits, StateGraph.Node to) {}

  private final RunCpa<W> runs;
  private final StateGraph graph;
  private final Map<Way, StateGraph.Arc> arcs = new HashMap<>();

  StateRecorder(RunCpa<W> runs, Location start) {
    this.runs = runs;
    this.graph = new StateGraph(start);
  }

  StateGraph graph() {
    return graph;
  }

  /** The arc for the last step of a trace. */
  StateGraph.Arc add(Trace<Point<W>> trace) {
    Point<W> point = trace.state();
    Move<W> move = point.move();
    Optional<Point<W>> before = trace.before().map(Trace::state);
    return arcs.computeIfAbsent(
        new Way(
            before.map(this::node).orElse(graph.root()),
            trace.edge(),
            move,
            point.run().hits(),
            node(point)),
        way -> {
          OutputDomain<W> outputs = runs.transducer().outputs();
          List<KeyUse> keys =
              before
                  .map(own -> runs.keyUses(own.run(), way.edge.orElseThrow(), way.hits))
                  .orElse(List.of());
          Word yarn = outputs.name().equals("c") ? (Word) move.output() : Word.EMPTY;
          return graph.arc(
              way.from,
              way.to,
              new ProgramStep(
                  way.edge, move.counting().around(yarn), keys, !move.concerns().isEmpty()),
              point.run().slice().name(move.target()),
              Optional.of(move.output())
                  .filter(output -> !output.equals(outputs.empty()))
                  .map(outputs::print));
        });
  }

  private StateGraph.Node node(Point<W> point) {
    return graph.node(point.partition(), point.location());
  }
}
