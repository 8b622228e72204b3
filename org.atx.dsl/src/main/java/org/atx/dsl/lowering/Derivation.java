package org.atx.dsl.lowering;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Precision;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transform.ClosureKind;
import org.atx.core.transform.Operations;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.StatePair;
import org.atx.dsl.atx.StateReference;
import org.atx.dsl.atx.StateSet;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/**
 * Gives one call of an operation its meaning. The number and the forms of its arguments have been
 * checked.
 */
final class Derivation<W> {
  private static final int MOST_NAMES_SHOWN = 12;

  private final Predefined operation;
  private final Call call;
  private final Environment environment;
  private final Lowered<W> first;
  private final Transducer<W> operand;
  private final Budget budget;

  Derivation(Call call, Environment environment, Lowered<W> first, Budget budget) {
    this.operation = Predefined.of(call.getTarget()).orElseThrow();
    this.call = call;
    this.environment = environment;
    this.first = first;
    this.operand = first.transducer();
    this.budget = budget;
  }

  /** The result, given all arguments that are transducers. */
  Lowered<W> apply(List<Lowered<?>> operands) {
    try {
      return first.with(result(operands));
    } catch (LimitExceededException e) {
      throw new Refusal(
          Code.LIMIT,
          Ranges.of(call),
          "this '%s' cannot be computed: %s".formatted(operation.spelling(), e.getMessage()));
    } catch (IllegalArgumentException misfit) {
      throw new Refusal(Code.MISPLACED, Ranges.of(call), String.valueOf(misfit.getMessage()));
    }
  }

  private Transducer<W> result(List<Lowered<?>> operands) {
    return switch (operation) {
      case ELIMINATE -> Operations.eliminate(operand, closure(), budget);
      case UNION ->
          Operations.union(
              IntStream.range(0, operands.size())
                  .mapToObj(i -> alike(operands.get(i).transducer(), i))
                  .toList(),
              budget);
      case MERGE ->
          Operations.merge(
              operand,
              argumentsFrom(1).stream().map(set -> states((StateSet) set)).toList(),
              budget);
      case REDUCE -> Operations.reduce(operand, budget);
      case MOORE -> Operations.moore(operand, budget);
      case MEALY -> Operations.mealy(operand, budget);
      case WIDEN_INPUTS -> Operations.widenInputs(operand, precision(), chosen()::contains, budget);
      case WIDEN_OUTPUTS ->
          call.getArguments().size() == 2
              ? Operations.widenOutputs(operand, precision(), budget)
              : Operations.widenOutputs(operand, precision(), chosen()::contains, budget);
      default -> throw new IllegalStateException(operation + " is no operation");
    };
  }

  private List<Expression> argumentsFrom(int index) {
    return ValueLowering.arguments(call, index, environment);
  }

  private Precision precision() {
    return new Precisions(first, environment)
        .of((Call) argumentsFrom(1).get(0), operation == Predefined.WIDEN_INPUTS);
  }

  private ClosureKind closure() {
    boolean joining =
        argumentsFrom(1).stream()
            .anyMatch(
                name ->
                    Predefined.of(((Call) name).getTarget()).orElseThrow() == Predefined.JOINING);
    return joining ? ClosureKind.JOINING : ClosureKind.REGULAR;
  }

  private Transducer<W> alike(Transducer<?> other, int index) {
    if (!domains(other).equals(domains(operand))) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(call.getArguments().get(index)),
          "this is %s, but the first operand of 'union' is %s"
              .formatted(domains(other), domains(operand)));
    }
    @SuppressWarnings("unchecked") // Domains of one name have words of one type.
    Transducer<W> typed = (Transducer<W>) other;
    return typed;
  }

  private static String domains(Transducer<?> transducer) {
    return transducer.alphabet().domain() + " -> " + transducer.outputs().name();
  }

  private List<State> states(StateSet set) {
    return set.getStates().stream().map(this::state).toList();
  }

  /** The name has a declaration, but an earlier operation may have removed its state. */
  private State state(StateReference reference) {
    String name = reference.getState().getName();
    return operand
        .state(name)
        .orElseThrow(
            () -> {
              List<String> names = operand.states().stream().map(State::name).toList();
              return new Refusal(
                  Code.UNKNOWN_NAME,
                  Ranges.of(reference),
                  "the operand of this '%s' has no state '%s'%s"
                      .formatted(
                          operation.spelling(),
                          name,
                          names.size() > MOST_NAMES_SHOWN
                              ? ""
                              : "; its states are " + String.join(", ", names)));
            });
  }

  /** The transitions that the selectors choose; without any, all. */
  private Set<Transition<W>> chosen() {
    List<Expression> selectors = argumentsFrom(2);
    Set<Transition<W>> chosen =
        new HashSet<>(selectors.isEmpty() ? operand.transitions() : List.of());
    for (Expression selector : selectors) {
      if (selector instanceof StatePair pair) {
        State source = state(pair.getSource());
        State target = state(pair.getTarget());
        List<Transition<W>> between =
            operand.transitions(source).stream()
                .filter(each -> each.target().equals(target))
                .toList();
        if (between.isEmpty()) {
          throw new Refusal(
              Code.UNKNOWN_NAME,
              Ranges.of(pair),
              "no transition leads from '%s' to '%s'".formatted(source, target));
        }
        chosen.addAll(between);
      } else {
        states((StateSet) selector).forEach(state -> chosen.addAll(operand.transitions(state)));
      }
    }
    return chosen;
  }
}
