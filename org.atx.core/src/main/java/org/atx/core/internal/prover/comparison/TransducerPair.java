package org.atx.core.internal.prover.comparison;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.util.Graphs;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;

/** Two transducers over the same domains, and the relation that is in question. */
public final class TransducerPair<W> {
  final Machine<W> left;
  public final ComparisonKind relation;
  final Machine<W> right;
  private final Set<State> hopeful = new HashSet<>();

  public TransducerPair(Transducer<W> left, ComparisonKind relation, Transducer<W> right) {
    for (Transducer<W> side : List.of(left, right)) {
      side.extension()
          .ifPresent(
              what -> {
                throw new LimitExceededException(side + " has " + what);
              });
    }
    this.left = Machine.of(left.alongside(right));
    this.relation = relation;
    this.right = Machine.of(right.alongside(left));
    if (!this.left.transducer().keying().slicesLike(this.right.transducer().keying())) {
      throw new LimitExceededException("the two take their keys from different events or fields");
    }
    if (relation == ComparisonKind.SAME_RESULT) {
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

  /** The left and the right transducer, each over the events of both. */
  public List<Transducer<W>> transducers() {
    return List.of(left.transducer(), right.transducer());
  }

  public OutputDomain<W> outputs() {
    return left.transducer().outputs();
  }

  ProductState<W> initial() {
    return new ProductState<>(
        Configuration.initial(left.transducer()), Configuration.initial(right.transducer()));
  }

  /** The initial outputs, in the order of {@link ProductState#locations()}. */
  List<W> initialOutputs() {
    return Stream.of(left, right)
        .flatMap(
            machine ->
                Closure.regular(machine.transducer()).initial().values().stream()
                    .map(machine::withUnknownKey))
        .toList();
  }

  /** The step of both, unless the case is impossible or no difference can show after it. */
  Optional<ProductState.Advance<W>> advance(ProductState<W> product, Branch branch) {
    return Optional.of(product.advance(this, branch))
        .filter(advance -> !branch.isImpossible() && !isOver(advance.next()));
  }

  private boolean isOver(ProductState<W> product) {
    return switch (relation) {
      case EQUIVALENT -> product.locations().isEmpty();
      case REFINES -> product.left().locations().isEmpty();
      case SAME_RESULT ->
          product.locations().stream().noneMatch(location -> hopeful.contains(location.state()));
    };
  }
}
