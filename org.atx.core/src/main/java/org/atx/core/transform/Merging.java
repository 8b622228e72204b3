package org.atx.core.transform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.util.Graphs;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;

/**
 * Unites states, and keeps what their runs could do by having no transition: rest, stay at the end,
 * and diverge.
 */
final class Merging<W> {
  private final Transducer<W> transducer;
  private final Closure<W> closure;
  private final Draft<W> draft;

  /** For each state, the node that it becomes. */
  private final List<Draft.Node<W>> images;

  Merging(Transducer<W> transducer, Budget budget) {
    this.transducer = transducer;
    this.closure = Closure.regular(transducer, budget);
    this.draft = Draft.copyOf(transducer, budget);
    this.images = new ArrayList<>(draft.nodes);
  }

  Transducer<W> merge(Collection<? extends Collection<State>> groups) {
    List<List<State>> disjoint = disjoint(groups);
    Set<Draft.Node<W>> disagreeing = new HashSet<>();
    List<Draft.Node<W>> staying = new ArrayList<>();
    for (List<State> group : disjoint) {
      if (group.stream().map(transducer::entryOutput).distinct().count() > 1) {
        group.forEach(state -> disagreeing.add(draft.node(state)));
      }
      if (group.stream()
          .anyMatch(state -> closure.isRest(state) && draft.staysAtEnd(draft.node(state)))) {
        staying.add(draft.node(group.get(0)));
      }
    }
    draft.moveEntryOutputs(disagreeing::contains);
    Map<Draft.Node<W>, Draft.Node<W>> absorbed = new HashMap<>();
    disjoint.forEach(group -> unite(group, absorbed));
    draft.nodes.removeIf(absorbed::containsKey);
    draft.replaceEdges(edge -> edge.to(absorbed.getOrDefault(edge.target(), edge.target())));
    draft.keepStaying(staying);
    keepDivergence(disjoint);
    draft.dropRepeats(draft.starts);
    draft.nodes.forEach(node -> draft.dropRepeats(node.edges));
    return draft.build();
  }

  /** The groups with overlapping ones joined, each with the state that gives the name first. */
  private List<List<State>> disjoint(Collection<? extends Collection<State>> groups) {
    Map<State, List<State>> neighbours = new LinkedHashMap<>();
    for (Collection<State> group : groups) {
      for (State state : group) {
        if (state.index() >= images.size()
            || !transducer.states().get(state.index()).equals(state)) {
          throw new IllegalArgumentException(
              "state " + state + " belongs to another transducer than " + transducer);
        }
        State first = group.iterator().next();
        neighbours.computeIfAbsent(state, key -> new ArrayList<>()).add(first);
        neighbours.computeIfAbsent(first, key -> new ArrayList<>()).add(state);
      }
    }
    Comparator<State> naming =
        Comparator.comparing((State state) -> draft.node(state).isPredeclared())
            .thenComparingInt(State::index);
    List<List<State>> disjoint = new ArrayList<>();
    Set<State> seen = new HashSet<>();
    for (State state : neighbours.keySet()) {
      if (!seen.contains(state)) {
        Set<State> group =
            Graphs.reachable(List.of(state), member -> neighbours.getOrDefault(member, List.of()));
        seen.addAll(group);
        if (group.size() > 1) {
          disjoint.add(group.stream().sorted(naming).toList());
        }
      }
    }
    return disjoint;
  }

  private void unite(List<State> group, Map<Draft.Node<W>, Draft.Node<W>> absorbed) {
    Draft.Node<W> merged = draft.node(group.get(0));
    for (State state : group.subList(1, group.size())) {
      merged.edges.addAll(draft.node(state).edges);
      absorbed.put(draft.node(state), merged);
      images.set(state.index(), merged);
    }
    merged.accepting = group.stream().anyMatch(State::isAccepting);
    merged.concerns =
        group.stream().flatMap(state -> state.concerns().stream()).distinct().toList();
    draft.alignTakes(merged);
    boolean passing =
        !merged.accepting
            && !merged.edges.isEmpty()
            && merged.edges.stream().allMatch(edge -> edge.label().isEpsilon());
    if (passing && group.stream().anyMatch(closure::isRest)) {
      // Any consuming transition makes it an exit, even one that ends the run.
      merged.edges.add(
          new Draft.Edge<>(
              draft.label(Trigger.on(Word.ANY), draft.outputs.bottom()), merged, merged.origin));
    }
  }

  /**
   * Where a loop no longer leads to the image of {@code bottom} by itself, adds a move there with
   * its endless output.
   */
  private void keepDivergence(List<List<State>> groups) {
    List<State> divergent = transducer.states().stream().filter(closure::isDivergent).toList();
    if (divergent.isEmpty()) {
      return;
    }
    State bottom = transducer.state(Transducer.BOTTOM).orElseThrow();
    boolean bottomMerged = groups.stream().anyMatch(group -> group.contains(bottom));
    Transducer<W> merged = draft.build();
    Set<Draft.Node<W>> stillDivergent =
        IntStream.range(0, draft.nodes.size())
            .filter(
                i -> !bottomMerged && Closure.regular(merged).isDivergent(merged.states().get(i)))
            .mapToObj(draft.nodes::get)
            .collect(Collectors.toSet());
    for (State state : divergent) {
      Draft.Node<W> node = images.get(state.index());
      W endless =
          stillDivergent.contains(node)
              ? draft.outputs.bottom()
              : draft.outputs.simplify(closure.endlessFrom(state));
      if (!draft.outputs.isBottom(endless)) {
        node.edges.add(
            new Draft.Edge<>(
                draft.label(Trigger.EPSILON, endless), images.get(bottom.index()), state.origin()));
      }
    }
  }
}
