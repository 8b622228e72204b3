package org.atx.core.transform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.util.Numbering;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;

/**
 * Merges states from the right and from the left, and joins parallel transitions, until none of it
 * helps.
 *
 * <p>That is the quotient by forward and by backward bisimulation, which on a deterministic
 * automaton is its minimization. A trie of "tap" and "top" shrinks from six states to four, and its
 * two middle transitions become {@code on [ao]}. A round takes O(m log n) for m transitions, unless
 * runs fork; see {@link Coactivity}.
 */
final class Reduction {
  /**
   * What two states with equal pasts have to share besides: a merged state cannot both stay and
   * move at the end, and its takes of one pattern are observed as one.
   */
  private record Colour<W>(Optional<W> initial, boolean staysAtEnd, Set<Label<W>> takes) {}

  private Reduction() {}

  static <W> Transducer<W> of(Transducer<W> transducer, Budget budget) {
    Graph<W> graph = Graph.of(transducer, budget);
    W empty = transducer.outputs().empty();
    if (graph.anyLabel(Label::isEpsilon)
        || !transducer.states().stream()
            .allMatch(state -> transducer.entryOutput(state).equals(empty))) {
      graph = Graph.of(Operations.eliminate(transducer, budget), budget);
    }
    graph = withoutDeadEnds(graph).trimmed();
    while (true) {
      Graph<W> right = graph.quotient(Futures.of(graph, budget), false);
      if (new Coactivity<>(right, budget).hasOneRun()) {
        // No two states have a past in common, and no two transitions a trigger.
        return Parallels.join(right).build();
      }
      Graph<W> smaller = Parallels.join(right.quotient(pasts(right, budget), true));
      if (smaller.size() == graph.size() && smaller.arcs.arcCount() == graph.arcs.arcCount()) {
        return smaller.build();
      }
      graph = smaller;
    }
  }

  /**
   * Drops the starts and transitions that emit {@code none}, unless they keep a run from staying at
   * the end.
   */
  private static <W> Graph<W> withoutDeadEnds(Graph<W> graph) {
    OutputDomain<W> outputs = graph.outputs;
    Predicate<Graph.Start<W>> stuck = start -> outputs.isBottom(start.output());
    if (graph.starts.values().stream().allMatch(stuck)) {
      graph.starts.tailMap(graph.starts.firstKey() + 1).clear();
      return graph.withArcs((node, result) -> {});
    }
    graph.starts.values().removeIf(stuck);
    BitSet silenced = new BitSet();
    IntStream.range(0, graph.labels.size())
        .filter(label -> outputs.isBottom(graph.labels.get(label).output()))
        .forEach(silenced::set);
    if (silenced.isEmpty()) {
      return graph;
    }
    Arcs arcs = graph.arcs;
    return graph.withArcs(
        (node, result) -> {
          int[] live = arcs.of(node).filter(arc -> !silenced.get(arcs.symbol[arc])).toArray();
          Arrays.stream(live)
              .forEach(arc -> result.add(arcs.symbol[arc], arcs.target[arc], graph.origin(arc)));
          if (Arrays.stream(live).noneMatch(arc -> graph.firesAtEnd(arcs.symbol[arc]))) {
            arcs.of(node)
                .filter(arc -> graph.firesAtEnd(arcs.symbol[arc]))
                .findFirst()
                .ifPresent(
                    arc ->
                        result.add(
                            graph.labels.of(
                                new Label<>(
                                    Trigger.on(Word.END), outputs.bottom(), outputs.empty())),
                            node,
                            graph.origin(arc)));
          }
        });
  }

  /** Blocks of nodes that are always active together, with equal outputs. */
  private static <W> int[] pasts(Graph<W> graph, Budget budget) {
    Numbering<Colour<W>> numbering = new Numbering<>();
    int[] colours = new int[graph.size()];
    for (int node = 0; node < colours.length; node++) {
      Optional<W> initial = Optional.ofNullable(graph.starts.get(node)).map(Graph.Start::output);
      Set<Label<W>> takes =
          graph
              .arcs
              .of(node)
              .mapToObj(graph::label)
              .filter(Label::isLongTake)
              .map(take -> new Label<>(take.trigger(), take.output(), graph.outputs.empty()))
              .collect(Collectors.toSet());
      colours[node] = numbering.of(new Colour<>(initial, graph.staysAtEnd(node), takes));
    }
    return Bisimulation.of(
        new LabelSymbols<>(graph, budget).comparable().reversed(), colours, budget);
  }
}
