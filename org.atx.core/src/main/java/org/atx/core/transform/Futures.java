package org.atx.core.transform;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.prover.Prover;
import org.atx.core.internal.util.Numbering;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;

/** Finds states with equal futures, of which no two are ever active with different outputs. */
final class Futures {
  /** What a written state has to share with another, besides its transitions. */
  private record Colour<W>(int status, W entry, boolean consumes, int loner) {}

  private Futures() {}

  /** The blocks of a graph without epsilon moves. */
  static <W> int[] of(Graph<W> graph, Budget budget) {
    Arcs arcs = new LabelSymbols<>(graph, budget).forFutures(graph.status);
    int[] blocks = Bisimulation.of(arcs, graph.status, budget);
    return Bisimulation.count(blocks) == graph.size()
        ? blocks
        : keepApart(blocks, arcs, graph, node -> node, budget);
  }

  static <W> List<List<State>> ofWrittenStates(Transducer<W> transducer, Budget budget) {
    if (transducer.states().size() < 2) {
      return List.of();
    }
    Graph<W> graph = Graph.of(transducer, budget);
    BitSet reachable = graph.reachable();
    Numbering<Colour<W>> numbering = new Numbering<>();
    int[] colours = new int[graph.size()];
    for (State state : transducer.states()) {
      int node = state.index();
      boolean alone =
          !reachable.get(node)
              || Transducer.isPredeclared(state.name())
              || hasUnalignedTakes(transducer.transitions(state));
      boolean consumes = !transducer.transitions(state).stream().allMatch(Transition::isEpsilon);
      colours[node] =
          numbering.of(
              new Colour<>(
                  graph.status[node], transducer.entryOutput(state), consumes, alone ? node : -1));
    }
    Arcs arcs = new LabelSymbols<>(graph, budget).forFutures(colours);
    int[] alike = Bisimulation.of(arcs, colours, budget);
    if (Bisimulation.count(alike) == graph.size()) {
      return List.of();
    }
    Graph<W> resting = Graph.of(Operations.eliminate(transducer, budget), budget);
    Map<String, Integer> indices =
        transducer.states().stream().collect(Collectors.toMap(State::name, State::index));
    int[] blocks =
        keepApart(
            alike,
            arcs,
            resting,
            node -> Objects.requireNonNull(indices.get(resting.state(node).name())),
            budget);
    return transducer.states().stream()
        .collect(
            Collectors.groupingBy(
                state -> blocks[state.index()], TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(group -> group.size() > 1)
        .map(List::copyOf)
        .toList();
  }

  /**
   * Whether {@link Draft#alignTakes} would widen one of the transitions when their state is merged.
   */
  private static <W> boolean hasUnalignedTakes(List<Transition<W>> transitions) {
    List<Trigger> takes =
        transitions.stream()
            .map(Label::of)
            .filter(Label::isLongTake)
            .map(Label::trigger)
            .filter(take -> !take.unless().contains(take.pattern()))
            .distinct()
            .toList();
    return takes.stream().map(Trigger::pattern).distinct().count() < takes.size();
  }

  /**
   * Splits blocks until no two nodes of one can hold different outputs at once.
   *
   * @param runs the same transducer without epsilon moves
   * @param nodeOf gives the node of the blocks for a node of {@code runs}
   */
  private static <W> int[] keepApart(
      int[] blocks, Arcs arcs, Graph<W> runs, IntUnaryOperator nodeOf, Budget budget) {
    BitSet emitting = Coactivity.emitting(runs);
    if (emitting.isEmpty()) {
      return blocks;
    }
    Optional<Set<Coactivity.Pair>> pairs = new Coactivity<>(runs, budget).pairs();
    SortedMap<Integer, List<Integer>> rivals = new TreeMap<>();
    for (Coactivity.Pair pair : pairs.orElse(Set.of())) {
      Coactivity.Pair nodes =
          Coactivity.Pair.of(nodeOf.applyAsInt(pair.low()), nodeOf.applyAsInt(pair.high()));
      if (blocks[nodes.low()] == blocks[nodes.high()]
          && (emitting.get(pair.low()) || emitting.get(pair.high()))) {
        rivals.computeIfAbsent(nodes.high(), key -> new ArrayList<>()).add(nodes.low());
      }
    }
    // Pairs know nothing of what lookahead has ruled out on the way, but the prover does.
    if ((pairs.isPresent() && rivals.isEmpty()) || Prover.isDeterministic(runs.model, budget)) {
      return blocks;
    }
    int[] shades = new int[blocks.length];
    if (pairs.isEmpty()) {
      emitting.stream().forEach(node -> shades[nodeOf.applyAsInt(node)] = 1 + node);
    }
    rivals.forEach(
        (node, earlier) -> {
          BitSet taken = new BitSet();
          earlier.forEach(rival -> taken.set(shades[rival]));
          shades[node] = taken.nextClearBit(0);
        });
    Numbering<List<Integer>> colours = new Numbering<>();
    return Bisimulation.of(
        arcs,
        IntStream.range(0, blocks.length)
            .map(node -> colours.of(List.of(blocks[node], shades[node])))
            .toArray(),
        budget);
  }
}
