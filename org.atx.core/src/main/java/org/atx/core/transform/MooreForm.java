package org.atx.core.transform;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.atx.core.Budget;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;

/**
 * Moves outputs from transitions onto states. The textbook way makes a copy of a state for each
 * output that enters it. That would keep apart runs that used to be joined, so where there can be
 * several, an output gets a passing state instead.
 */
final class MooreForm<W> {
  private final Draft<W> draft;
  private final boolean copies;

  /** For each node and each output that enters it, the node that emits that. */
  private final Map<Draft.Node<W>, Map<W, Draft.Node<W>>> entrances = new LinkedHashMap<>();

  MooreForm(Transducer<W> mealy, Budget budget) {
    draft = Draft.copyOf(mealy, budget);
    copies =
        mealy.starts().size() == 1
            && mealy.transitions().stream().noneMatch(Transition::isEpsilon)
            && new Coactivity<>(Graph.of(mealy, budget), budget).hasOneRun();
  }

  Transducer<W> build() {
    draft.replaceEdges(
        edge -> {
          entrances
              .computeIfAbsent(edge.target(), node -> new LinkedHashMap<>())
              .put(movable(edge.label()), edge.target());
          return edge;
        });
    entrances.forEach(this::makeEntrances);
    draft.replaceEdges(this::redirected);
    return draft.build();
  }

  private void makeEntrances(Draft.Node<W> node, Map<W, Draft.Node<W>> byOutput) {
    W empty = draft.outputs.empty();
    if (!byOutput.containsKey(empty) && !node.isPredeclared() && (copies || byOutput.size() == 1)) {
      node.entry = byOutput.keySet().iterator().next();
    }
    byOutput.replaceAll(
        (output, same) -> output.equals(node.entry) ? node : entrance(node, output));
  }

  private Draft.Node<W> entrance(Draft.Node<W> node, W output) {
    Draft.Node<W> entrance = draft.add(draft.freshName(node.name), node.origin);
    draft.budget.hold(draft.nodes.size());
    entrance.entry = output;
    if (copies) {
      entrance.accepting = node.accepting;
      entrance.concerns = node.concerns;
      entrance.edges.addAll(node.edges);
    } else {
      entrance.edges.add(
          new Draft.Edge<>(draft.label(Trigger.EPSILON, draft.outputs.empty()), node, node.origin));
    }
    return entrance;
  }

  private Draft.Edge<W> redirected(Draft.Edge<W> edge) {
    W empty = draft.outputs.empty();
    Label<W> label = edge.label();
    W moved = movable(label);
    if (moved.equals(empty)) {
      return edge;
    }
    Draft.Node<W> entrance = entrances.getOrDefault(edge.target(), Map.of()).get(moved);
    W kept = label.isLongTake() || isTemplate(label.output()) ? label.output() : empty;
    return new Draft.Edge<>(
        draft.label(label.trigger(), kept), Objects.requireNonNull(entrance), edge.origin());
  }

  /** The part of a label's output that a state can emit instead. */
  private W movable(Label<W> label) {
    return label.isLongTake() || isTemplate(label.output())
        ? label.last()
        : draft.outputs.concat(label.output(), label.last());
  }

  private boolean isTemplate(W output) {
    return !draft.outputs.parameters(output).isEmpty();
  }
}
