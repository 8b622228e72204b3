package org.atx.core.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.decide.Relation.EQUIVALENT;
import static org.atx.core.decide.Relation.REFINES;
import static org.atx.core.word.Words.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.atx.core.domain.Precision;
import org.atx.core.testing.Fixtures;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

/** The cases in which the obvious way to do an operation breaks its law. */
class TrapsTest extends Written {
  private Transducer<Word> merged(String... names) {
    return proved(
        REFINES,
        before ->
            Operations.merge(
                before,
                List.of(Stream.of(names).map(name -> before.state(name).orElseThrow()).toList()),
                budget));
  }

  @Test
  void eliminationKeepsTheInitialOutputInSeveralInitialStates() {
    builder.start(start, text("i"));
    eps("start", "x", "p");
    eps("start", "y", "q");
    Transducer<Word> result = proved(EQUIVALENT, before -> Operations.eliminate(before, budget));
    assertThat(result.starts())
        .extracting(Transducer.Start::output)
        .containsExactly(text("ix"), text("iy"));
    assertThat(names(result)).containsExactly("p", "q");
  }

  @Test
  void eliminationKeepsTheTransitionIntoNothingAtTheEnd() {
    start.accepting().on(Word.END).to(state("p").emits(Word.NONE));
    assertThat(outcome(proved(EQUIVALENT, before -> Operations.eliminate(before, budget)), ""))
        .isEmpty();
    assertThat(outcome(proved(EQUIVALENT, before -> Operations.reduce(before, budget)), ""))
        .isEmpty();
  }

  @Test
  void eliminationEmitsAClosureWithTheLastLetterOfATake() {
    start.take(text("ab")).emit(text("x")).to(state("p"));
    eps("p", "y", "start");
    Transition<Word> take =
        proved(EQUIVALENT, before -> Operations.eliminate(before, budget)).transitions().get(0);
    assertThat(List.of(take.output(), take.lastOutput())).containsExactly(text("x"), text("y"));
  }

  @Test
  void joiningClosureRepeatsItsJoinAndForBottomForever() {
    eps("start", "x", "p");
    eps("p", "y", "q");
    eps("start", "z", "loop");
    eps("loop", "z", "loop");
    assertThat(
            outcome(
                proved(
                    REFINES, before -> Operations.eliminate(before, ClosureKind.JOINING, budget)),
                ""))
        .containsExactly("q (\"x\" | \"y\")*", "bottom \"z\"* | forever(\"z\")");
  }

  @Test
  void unionSharesNeitherTrapNorBottom() {
    List<Transducer<Word>> operands = new ArrayList<>();
    for (String output : List.of("x", "y")) {
      TransducerBuilder<Word, Word> operand = Fixtures.textBuilder();
      StateBuilder<Word, Word> first = operand.state("q");
      first.on(text("a")).emit(text(output)).to(operand.trap());
      first.on(text("b")).to(operand.state("loop"));
      operand.state("loop").eps().emit(text(output));
      operands.add(operand.build());
    }
    Transducer<Word> union = Operations.union(operands, budget);
    assertThat(outcome(union, "aa")).containsExactly("trap \"x\"", "T_trap \"y\"");
    assertThat(outcome(union, "b"))
        .containsExactly("bottom forever(\"x\")", "T_bottom forever(\"y\")");
  }

  @Test
  void mergeKeepsARestState() {
    on("start", "a", "x", "rest");
    on("start", "b", "", "passing");
    eps("passing", "y", "last");
    assertThat(outcome(merged("rest", "passing"), "a"))
        .containsExactly("rest \"x\"", "last \"xy\"");
  }

  @Test
  void mergeKeepsTheOutputOfALoopThatGetsAnExit() {
    on("start", "a", "", "loop");
    eps("loop", "x", "loop");
    assertThat(outcome(merged("start", "loop"), ""))
        .containsExactly("start \"x\"*", "bottom forever(\"x\")");
  }

  @Test
  void mergeWithBottomReceivesWhatDiverges() {
    on("start", "a", "", "loop");
    eps("loop", "x", "loop");
    assertThat(outcome(merged("start", "bottom"), "a")).containsExactly("start forever(\"x\")");
  }

  @Test
  void mergeKeepsStayingAtTheEnd() {
    start.accepting().concern("Red").emits(text("m"));
    state("p")
        .accepting()
        .concern("Blue")
        .emits(text("m"))
        .on(Word.END)
        .emit(text("x"))
        .to(state("q"));
    Transducer<Word> result = merged("p", "start");
    assertThat(outcome(result, "")).containsExactly("start \"m\"", "q \"mx\"");
    assertThat(result.states().get(0).concerns()).containsExactly("Red", "Blue");
  }

  @Test
  void wideningOnePatternNarrowsNoOther() {
    start.ordered();
    on("start", "ab", "1", "first");
    on("start", "ac", "2", "second");
    start.otherwise().emit(text("3")).to(state("third"));
    Stream.of("first", "second", "third").forEach(name -> state(name).otherwise());
    Transducer<Word> result =
        proved(
            REFINES,
            before ->
                Operations.widenInputs(
                    before, Precision.TOP, each -> each.target().name().equals("first"), budget));
    assertThat(outcome(result, "ac")).containsExactly("first \"1\"", "second \"2\"");
    assertThat(outcome(result, "c")).containsExactly("first \"1\"", "third \"3\"");
  }

  @Test
  void cuttingLookaheadCutsItInExceptionsAndTakesToo() {
    start.take(Words.concat(text("a"), Words.plus(text("b")))).emit(Fixtures.IT).then(text("x"));
    start.otherwise();
    assertThat(
            proved(
                    REFINES,
                    before -> Operations.widenInputs(before, new Precision.Lookahead(0), budget))
                .lookahead())
        .hasValue(0);
  }

  @Test
  void wideningKeepsStayingAtTheEnd() {
    on("start", "a", "x", "p");
    assertThat(
            outcome(
                proved(
                    REFINES,
                    before ->
                        Operations.widenInputs(before, Precision.including(Word.END), budget)),
                ""))
        .containsExactly("start \"\"", "p \"x\"");
  }

  @Test
  void reductionDoesNotJoinOutputsThatWereApart() {
    on("start", "a", "x", "p");
    on("start", "a", "y", "q");
    assertThat(outcome(proved(EQUIVALENT, before -> Operations.reduce(before, budget)), "a"))
        .containsExactly("p \"x\"", "q \"y\"");
    assertThat(Operations.equivalentStates(builder.build(), budget)).isEmpty();
  }

  @Test
  void reductionDoesNotJoinTakesThatStartedApart() {
    on("start", "a", "x", "p");
    on("start", "a", "y", "later");
    on("later", "a", "", "q");
    Stream.of("p", "q")
        .forEach(name -> state(name).take(Words.plus(text("a"))).to(builder.bottom()));
    assertThat(names(proved(EQUIVALENT, before -> Operations.reduce(before, budget))))
        .contains("p", "q");
  }

  @Test
  void reductionKeepsApartAStateThatStaysAndOneThatMoves() {
    on("start", "a", "", "stays");
    on("start", "a", "", "moves");
    state("moves").accepting().on(Word.END).emit(text("x")).to(builder.trap());
    assertThat(outcome(proved(EQUIVALENT, before -> Operations.reduce(before, budget)), "a"))
        .containsExactly("stays \"\"", "trap \"x\"");
  }

  @Test
  void mooreFormDoesNotSplitTwoStartsOfOneState() {
    builder.start(start, text("x")).start(start, text("y"));
    assertThat(outcome(proved(EQUIVALENT, before -> Operations.moore(before, budget)), ""))
        .containsExactly("start \"x\" | \"y\"");
  }

  @Test
  void mooreFormDoesNotSplitRunsThatWereJoined() {
    on("start", "a", "x", "p");
    on("start", "a", "y", "p");
    Transducer<Word> result = proved(EQUIVALENT, before -> Operations.moore(before, budget));
    assertThat(outcome(result, "a")).containsExactly("p \"x\" | \"y\"");
    assertThat(result.transitions()).allMatch(each -> each.output().equals(Word.EMPTY));
  }
}
