package org.atx.core.testing;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.decide.Relation;
import org.atx.core.domain.Domains;
import org.atx.core.domain.Precision;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.transform.ClosureKind;
import org.atx.core.transform.Operations;
import org.atx.core.word.Word;

/** Each operation, with seeded arguments, and the law that it obeys. */
public enum RandomOperation {
  ELIMINATE(Relation.EQUIVALENT),
  ELIMINATE_JOINING(Relation.REFINES),
  MERGE(Relation.REFINES),
  MERGE_EQUIVALENT_STATES(Relation.EQUIVALENT),
  WIDEN_INPUTS(Relation.REFINES),
  WIDEN_OUTPUTS(Relation.REFINES),
  REDUCE(Relation.EQUIVALENT),
  MOORE(Relation.EQUIVALENT),
  MEALY(Relation.EQUIVALENT);

  private final Relation law;

  RandomOperation(Relation law) {
    this.law = law;
  }

  /** How a transducer relates to its result. */
  public Relation law() {
    return law;
  }

  public Transducer<Word> apply(Transducer<Word> transducer, RandomWords words, long seed) {
    Random random = new Random(new Random(seed).nextLong());
    Budget budget = Budget.standard();
    boolean all = random.nextBoolean();
    Set<Transition<Word>> chosen =
        transducer.transitions().stream()
            .filter(each -> all || random.nextBoolean())
            .collect(Collectors.toSet());
    Supplier<State> state = () -> RandomWords.pick(random, transducer.states());
    return switch (this) {
      case ELIMINATE -> Operations.eliminate(transducer, budget);
      case ELIMINATE_JOINING -> Operations.eliminate(transducer, ClosureKind.JOINING, budget);
      case MERGE ->
          Operations.merge(
              transducer,
              Stream.generate(() -> List.of(state.get(), state.get())).limit(2).toList(),
              budget);
      case MERGE_EQUIVALENT_STATES ->
          Operations.merge(transducer, Operations.equivalentStates(transducer, budget), budget);
      case WIDEN_INPUTS ->
          Operations.widenInputs(
              transducer,
              RandomWords.pick(
                  random,
                  List.of(
                      Precision.TOP,
                      new Precision.Lookahead(0),
                      new Precision.Lookahead(1),
                      new Precision.Fields(RandomWords.Events.GET, Set.of("key")),
                      Precision.including(words.pattern(random)))),
              chosen::contains,
              budget);
      case WIDEN_OUTPUTS -> {
        Precision precision =
            RandomWords.pick(
                random,
                List.of(
                    Precision.TOP,
                    Precision.UNORDERED,
                    Precision.including(words.output(random, Optional.empty(), false))));
        yield all
            ? Operations.widenOutputs(transducer, precision, budget)
            : Operations.widenOutputs(transducer, precision, chosen::contains, budget);
      }
      case REDUCE -> Operations.reduce(transducer, budget);
      case MOORE -> Operations.moore(transducer, budget);
      case MEALY -> Operations.mealy(transducer, budget);
    };
  }

  /**
   * The transducer with two copies of each state, between which its transitions choose at random,
   * and sometimes lead to both. It has many states with equal pasts or equal futures.
   */
  public static Transducer<Word> doubled(Transducer<Word> transducer, long seed) {
    Random random = new Random(new Random(seed).nextLong());
    boolean forking = random.nextBoolean();
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.input(transducer.alphabet()), transducer.outputs());
    Function<State, List<StateBuilder<Word, Word>>> copies =
        state ->
            state.kind() == State.Kind.ORDINARY
                ? List.of(builder.state(state + "a"), builder.state(state + "b"))
                : List.of(builder.state(state.name()));
    Function<State, List<StateBuilder<Word, Word>>> targets =
        state ->
            forking && random.nextInt(3) == 0
                ? copies.apply(state)
                : List.of(RandomWords.pick(random, copies.apply(state)));
    transducer
        .starts()
        .forEach(
            start ->
                targets.apply(start.state()).forEach(copy -> builder.start(copy, start.output())));
    for (State state : transducer.states()) {
      for (StateBuilder<Word, Word> copy : copies.apply(state)) {
        copy.emits(transducer.entryOutput(state));
        if (state.isAccepting()) {
          state.concerns().forEach(copy.accepting()::concern);
        }
        for (Transition<Word> each : transducer.transitions(state)) {
          if (!each.isImplied()) {
            targets
                .apply(each.target())
                .forEach(
                    target ->
                        copy.when(each.trigger())
                            .emit(each.output())
                            .then(each.lastOutput())
                            .to(target));
          }
        }
      }
    }
    return builder.build();
  }
}
