package org.atx.core.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.decide.Relation.EQUIVALENT;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.Domains;
import org.atx.core.domain.Precision;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The operations do their work, beyond obeying their laws, which doing nothing would too. */
class OperationsTest extends Written {
  private Transducer<Word> reduced() {
    return proved(EQUIVALENT, before -> Operations.reduce(before, budget));
  }

  @Test
  void reduceMergesEqualPasts() {
    on("start", "a", "x", "p");
    on("start", "a", "x", "q");
    on("p", "b", "y", "start");
    state("q").accepting().concern("Red").on(text("c")).to(start);
    Transducer<Word> result = reduced();
    assertThat(names(result)).containsExactly("start", "p");
    assertThat(result.states().get(1).concerns()).containsExactly("Red");
  }

  @Test
  void reduceMergesEqualFuturesAndJoinsParallelTransitions() {
    Origin origin = new Origin() {};
    start.on(text("a")).emit(text("x")).to(state("p").origin(origin)).origin(origin);
    on("start", "b", "x", "q");
    on("p", "a", "", "p");
    on("p", "b", "", "q");
    state("q").on(Fixtures.letters("[ab]"));
    Transducer<Word> result = reduced();
    assertThat(result.transitions())
        .extracting(Object::toString)
        .containsExactly("start: on [ab] -> p", "p: on [ab] -> p");
    assertThat(List.of(result.states().get(1).origin(), result.transitions().get(0).origin()))
        .containsOnly(origin);
  }

  @Test
  void reduceNeedsNoDeepStackForALongChainOrCycle() {
    int length = 50_000;
    for (int i = 0; i < length; i++) {
      on("chain" + i, "a", "", "chain" + (i + 1));
      on("cycle" + i, "a", i % (length / 2) == 0 ? "x" : "", "cycle" + (i + 1) % length);
    }
    on("start", "a", "", "chain0");
    on("start", "b", "", "cycle0");
    assertThat(Operations.reduce(builder.build(), budget).states())
        .hasSize(1 + (length + 1) + length / 2);
  }

  @Test
  void statesAreEquivalentThoughTheirLookaheadIsWrittenDifferently() {
    on("start", "a", "x", "p");
    on("start", "b", "y", "q");
    state("p").on(Words.concat(text("a"), Fixtures.letters("[bc]"))).emit(text("z")).to(start);
    state("p").otherwise();
    on("q", "ab", "z", "start");
    on("q", "ac", "z", "start");
    state("q").otherwise();
    assertThat(Operations.equivalentStates(builder.build(), budget)).hasToString("[[p, q]]");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5})
  void statesAreEquivalentOnlyIfTheirConditionsAre(int least) {
    TransducerBuilder<Word, Artifacts> events =
        Transducer.builder("T", Domains.input(RandomWords.EVENTS.alphabet()), Domains.set());
    BiFunction<Term.Relation, Integer, Word> get =
        (relation, bound) ->
            Words.where(
                Words.event(RandomWords.Events.GET, Terms.parameter("k" + bound)),
                Terms.compare(Terms.parameter("k" + bound), relation, Value.of(bound)));
    events
        .state("p")
        .on(get.apply(Term.Relation.GREATER, 3))
        .emit(Artifacts.of("big"))
        .to(events.state("q"));
    events
        .state("q")
        .on(get.apply(Term.Relation.AT_LEAST, least))
        .emit(Artifacts.of("big"))
        .to(events.state("p"));
    assertThat(Operations.equivalentStates(events.build(), budget))
        .hasToString(least == 4 ? "[[p, q]]" : "[]");
  }

  @Test
  void mooreFormOfADeterministicTransducerHasNoEpsilonMoveAndMealyUndoesIt() {
    on("start", "a", "x", "start");
    on("start", "b", "y", "start");
    Transducer<Word> moore = proved(EQUIVALENT, before -> Operations.moore(before, budget));
    assertThat(moore.states())
        .extracting(moore::entryOutput)
        .containsExactly(Word.EMPTY, text("x"), text("y"));
    assertThat(moore.transitions())
        .noneMatch(Transition::isEpsilon)
        .allMatch(each -> each.output().equals(Word.EMPTY));
    Transducer<Word> mealy = Operations.mealy(moore, budget);
    assertThat(mealy.states()).extracting(mealy::entryOutput).containsOnly(Word.EMPTY);
    assertThat(names(Operations.reduce(mealy, budget))).containsExactly("start");
  }

  @Test
  void outputsAreWidenedOnChosenTransitionsOnly() {
    on("start", "a", "xy", "start");
    on("start", "b", "xy", "p");
    Transducer<Word> result =
        Operations.widenOutputs(
            builder.build(), Precision.UNORDERED, each -> each.target().name().equals("p"), budget);
    assertThat(outcome(result, "ab")).containsExactly("p \"xy\" (\"x\" | \"y\")*");
  }

  @Test
  void unionReadsTheEventsOfAllOperands() {
    List<Transducer<Word>> operands =
        Stream.of(RandomWords.Events.TICK, RandomWords.Events.GET)
            .map(
                event ->
                    Fixtures.oneState(
                        Alphabet.events(event), Alphabet.TEXT, StateBuilder::otherwise))
            .toList();
    assertThat(Operations.union(operands, budget).alphabet().types())
        .containsExactly(RandomWords.Events.TICK, RandomWords.Events.GET);
  }

  @Test
  void mergeRefusesAStateOfAnotherTransducer() {
    assertThatThrownBy(
            () -> Operations.merge(builder.build(), List.of(builder.build().states()), budget))
        .hasMessageContaining("belongs to another transducer");
  }

  @Test
  void eachOperationStopsAtItsBudgetAndWhenCancelled() {
    IntStream.range(0, 20).forEach(i -> on("q" + i, "a", "x", "start"));
    Transducer<Word> some = builder.build();
    List<Consumer<Budget>> operations =
        List.of(
            limit -> Operations.eliminate(some, limit),
            limit -> Operations.union(List.of(some, some), limit),
            limit -> Operations.merge(some, List.of(some.states()), limit),
            limit -> Operations.widenInputs(some, Precision.TOP, limit),
            limit -> Operations.widenOutputs(some, Precision.TOP, limit),
            limit -> Operations.reduce(some, limit),
            limit -> Operations.moore(some, limit),
            limit -> Operations.mealy(some, limit),
            limit -> Operations.equivalentStates(some, limit));
    for (Consumer<Budget> operation : operations) {
      assertThatThrownBy(() -> operation.accept(Budget.of(10, 10)))
          .isInstanceOf(LimitExceededException.class);
      assertThatThrownBy(() -> operation.accept(budget.cancelledBy(() -> true)))
          .isInstanceOf(CancellationException.class);
    }
  }
}
