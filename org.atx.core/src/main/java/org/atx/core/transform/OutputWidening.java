package org.atx.core.transform;

import java.util.List;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.domain.Precision;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;

/** Widens outputs. A trap's loop is left alone. */
final class OutputWidening<W> {
  private final Transducer<W> transducer;
  private final Precision precision;
  private final Draft<W> draft;

  OutputWidening(Transducer<W> transducer, Precision precision, Budget budget) {
    this.transducer = transducer;
    this.precision = precision;
    this.draft = Draft.copyOf(transducer, budget);
  }

  Transducer<W> widenAll() {
    draft.starts.replaceAll(
        start -> start.with(start.label().emitting(widenIfPresent(start.label().output()))));
    draft.nodes.forEach(node -> node.entry = widenIfPresent(node.entry));
    return widen(transition -> true);
  }

  Transducer<W> widen(Predicate<Transition<W>> chosen) {
    for (State state : transducer.states()) {
      List<Transition<W>> transitions = transducer.transitions(state);
      for (int i = 0; i < transitions.size(); i++) {
        Transition<W> transition = transitions.get(i);
        if (state.kind() == State.Kind.ORDINARY && chosen.test(transition)) {
          draft.budget.spend(1);
          Label<W> wider =
              new Label<>(
                  transition.trigger(),
                  draft.outputs.widen(transition.output(), precision),
                  widenIfPresent(transition.lastOutput()));
          draft.node(state).edges.set(i, draft.edge(transition).with(wider));
        }
      }
    }
    return draft.build();
  }

  private W widenIfPresent(W output) {
    return output.equals(draft.outputs.empty()) ? output : draft.outputs.widen(output, precision);
  }
}
