package org.atx.core.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.util.Numbering;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A transducer in arrays, without its Moore outputs. The symbol of an arc is the number of its
 * label. Graphs that are made from one another share their numberings.
 */
final class Graph<W> {
  /** What an observer sees of a state, besides its output. */
  record Status(boolean accepting, Set<String> concerns) {
    private static final Status PLAIN = new Status(false, Set.of());
    private static final Status ACCEPTING = new Status(true, Set.of());

    Status or(Status other) {
      Set<String> both = new LinkedHashSet<>(concerns);
      both.addAll(other.concerns);
      return new Status(accepting || other.accepting, both);
    }
  }

  /** An initial output. */
  record Start<W>(W output, Origin origin) {}

  final Transducer<W> model;
  final OutputDomain<W> outputs;
  final Numbering<Label<W>> labels;
  final Arcs arcs;

  /** For each node, the number of its status. */
  final int[] status;

  final SortedMap<Integer, Start<W>> starts = new TreeMap<>();
  private final Numbering<Status> statuses;
  private final Map<Integer, Boolean> firingAtEnd;
  private final Budget budget;

  /** For each node, the index of the model's state that it is named after. */
  private final int[] states;

  private final List<Origin> origins;

  private Graph(
      Transducer<W> model, Budget budget, int nodes, int arcCount, @Nullable Graph<W> parent) {
    this.model = model;
    this.budget = budget;
    outputs = parent == null ? model.outputs().within(budget) : parent.outputs;
    labels = parent == null ? new Numbering<>() : parent.labels;
    statuses = parent == null ? new Numbering<>() : parent.statuses;
    firingAtEnd = parent == null ? new HashMap<>() : parent.firingAtEnd;
    arcs = new Arcs(nodes, arcCount);
    status = new int[nodes];
    states = new int[nodes];
    origins = new ArrayList<>(arcCount);
  }

  /** The graph whose nodes are the indices of the states. */
  static <W> Graph<W> of(Transducer<W> transducer, Budget budget) {
    int size = transducer.states().size();
    Graph<W> graph = new Graph<>(transducer, budget, size, size, null);
    int plain = graph.statuses.of(Status.PLAIN);
    int accepting = graph.statuses.of(Status.ACCEPTING);
    for (int node = 0; node < size; node++) {
      State state = transducer.states().get(node);
      graph.states[node] = node;
      graph.status[node] =
          !state.isAccepting()
              ? plain
              : state.concerns().isEmpty()
                  ? accepting
                  : graph.statuses.of(new Status(true, new LinkedHashSet<>(state.concerns())));
      List<Transition<W>> transitions = transducer.transitions(state);
      budget.spend(1 + transitions.size());
      for (int i = 0; i < transitions.size(); i++) {
        Transition<W> transition = transitions.get(i);
        graph.add(
            graph.labels.of(Label.of(transition).withoutShortTake(graph.outputs)),
            transition.target().index(),
            transition.origin());
      }
      graph.arcs.endNode();
    }
    transducer
        .starts()
        .forEach(
            start ->
                graph.addStart(start.state().index(), new Start<>(start.output(), start.origin())));
    return graph;
  }

  int size() {
    return arcs.size();
  }

  State state(int node) {
    return model.states().get(states[node]);
  }

  Label<W> label(int arc) {
    return labels.get(arcs.symbol[arc]);
  }

  Origin origin(int arc) {
    return origins.get(arc);
  }

  boolean anyLabel(Predicate<Label<W>> test) {
    return IntStream.range(0, labels.size()).mapToObj(labels::get).anyMatch(test);
  }

  boolean firesAtEnd(int label) {
    return firingAtEnd.computeIfAbsent(label, key -> labels.get(key).trigger().firesAtEnd(model));
  }

  boolean staysAtEnd(int node) {
    return arcs.of(node).noneMatch(arc -> firesAtEnd(arcs.symbol[arc]));
  }

  BitSet reachable() {
    BitSet roots = new BitSet();
    starts.keySet().forEach(roots::set);
    return arcs.reachable(roots);
  }

  void add(int label, int target, Origin origin) {
    arcs.add(label, target);
    origins.add(origin);
  }

  private void addStart(int node, Start<W> start) {
    starts.merge(
        node,
        start,
        (first, other) -> new Start<>(outputs.join(first.output, other.output), first.origin));
  }

  /** The same nodes, with the arcs that a function adds for each. */
  Graph<W> withArcs(BiConsumer<Integer, Graph<W>> fill) {
    Graph<W> result = new Graph<>(model, budget, size(), arcs.arcCount(), this);
    System.arraycopy(states, 0, result.states, 0, size());
    System.arraycopy(status, 0, result.status, 0, size());
    result.starts.putAll(starts);
    for (int node = 0; node < size(); node++) {
      budget.spend(1 + arcs.first[node + 1] - arcs.first[node]);
      fill.accept(node, result);
      result.arcs.endNode();
    }
    return result;
  }

  /** Without the nodes that no start leads to. */
  Graph<W> trimmed() {
    BitSet reachable = reachable();
    if (reachable.cardinality() == size()) {
      return this;
    }
    int[] blocks = new int[size()];
    int count = 0;
    for (int node = 0; node < size(); node++) {
      blocks[node] = reachable.get(node) ? count++ : -1;
    }
    return quotient(blocks, false);
  }

  /**
   * One node for each block. Nodes with a negative block are left out.
   *
   * @param united whether a node gets the arcs and the status of all members, or else only of the
   *     first
   */
  Graph<W> quotient(int[] blocks, boolean united) {
    int count = Bisimulation.count(blocks);
    if (count == size()) {
      return this;
    }
    int[] firstMember = new int[count];
    int[] nextMember = new int[united ? size() : 0];
    Arrays.fill(firstMember, -1);
    for (int node = size() - 1; node >= 0; node--) {
      if (united) {
        nextMember[node] = firstMember[blocks[node]];
      }
      if (blocks[node] >= 0) {
        firstMember[blocks[node]] = node;
      }
    }
    Graph<W> result = new Graph<>(model, budget, count, 2 * count, this);
    for (int block = 0; block < count; block++) {
      result.states[block] = states[firstMember[block]];
      result.status[block] = status[firstMember[block]];
      for (int node = firstMember[block]; node >= 0; node = united ? nextMember[node] : -1) {
        if (status[node] != result.status[block]) {
          result.status[block] =
              statuses.of(statuses.get(result.status[block]).or(statuses.get(status[node])));
        }
        for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
          result.add(arcs.symbol[arc], blocks[arcs.target[arc]], origins.get(arc));
        }
      }
      result.arcs.endNode();
    }
    starts.forEach((node, start) -> result.addStart(blocks[node], start));
    return result;
  }

  Transducer<W> build() {
    Draft<W> draft = new Draft<>(model, budget);
    for (int node = 0; node < size(); node++) {
      Draft.Node<W> added = draft.add(state(node));
      Status seen = statuses.get(status[node]);
      added.accepting = seen.accepting;
      added.concerns = List.copyOf(seen.concerns);
    }
    for (int node = 0; node < size(); node++) {
      for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
        draft
            .nodes
            .get(node)
            .edges
            .add(new Draft.Edge<>(label(arc), draft.nodes.get(arcs.target[arc]), origins.get(arc)));
      }
    }
    starts.forEach((node, start) -> draft.start(draft.nodes.get(node), start.output, start.origin));
    return draft.build();
  }
}
