package org.atx.core.decide;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.internal.util.Graphs;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Alphabet;

/** Two transducers over the same domains, and the relation that is in question. */
final class Pair<W> {
  final Machine<W> left;
  final Relation relation;
  final Machine<W> right;
  private final Set<State> hopeful = new HashSet<>();

  Pair(Transducer<W> left, Relation relation, Transducer<W> right) {
    this.left = Machine.of(left.alongside(right));
    this.relation = relation;
    this.right = Machine.of(right.alongside(left));
    if (!this.left.transducer().keying().slicesLike(this.right.transducer().keying())) {
      throw new LimitExceededException("the two take their keys from different events or fields");
    }
    if (relation == Relation.SAME_RESULT) {
      hopeful.addAll(canAccept(left));
      hopeful.addAll(canAccept(right));
    }
  }

  private static <W> Set<State> canAccept(Transducer<W> transducer) {

    return Graphs.reachable(
        transducer.states().stream().filter(State::isAccepting).toList(),
        Graphs.predecessors(
            transducer.transitions().stream(), Transition::source, Transition::target));
  }

  Alphabet alphabet() {
    return left.transducer().alphabet();
  }

  OutputDomain<W> outputs() {
    return left.transducer().outputs();
  }

  Both<W> initial() {
    return new Both<>(
        Configuration.initial(left.transducer()), Configuration.initial(right.transducer()));
  }

  /** The initial outputs, in the order of {@link Both#places()}. */
  List<W> initialOutputs() {
    return Stream.of(left, right)
        .flatMap(
            machine ->
                Closure.regular(machine.transducer()).initial().values().stream()
                    .map(machine::withUnknownKey))
        .toList();
  }

  /** The step of both, unless the case is impossible or no difference can show after it. */
  Optional<Both.Advance<W>> advance(Both<W> both, Turn turn) {
    return Optional.of(both.advance(this, turn))
        .filter(advance -> !turn.isImpossible() && !isOver(advance.next()));
  }

  private boolean isOver(Both<W> both) {
    return switch (relation) {
      case EQUIVALENT -> both.places().isEmpty();
      case REFINES -> both.left().places().isEmpty();
      case SAME_RESULT ->
          both.places().stream().noneMatch(place -> hopeful.contains(place.state()));
    };
  }
}
