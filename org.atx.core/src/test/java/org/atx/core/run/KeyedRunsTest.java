package org.atx.core.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Relation;
import org.atx.core.domain.Domains;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.testing.Fixtures;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

class KeyedRunsTest {
  private static final Term KEY = Terms.parameter("k");
  private static final EventType.Field NUMBER = new EventType.Field("n", Type.INT);
  private static final EventType OPEN = EventType.of("open", NUMBER);
  private static final EventType CLOSE = EventType.of("close", NUMBER);
  private static final EventType MOVE =
      EventType.of("move", NUMBER, new EventType.Field("to", Type.INT));
  private static final EventType SWEEP = EventType.of("sweep", NUMBER);

  private final TransducerBuilder<Word, Word> builder = keyed();
  private final StateBuilder<Word, Word> closed = builder.state("closed");
  private final StateBuilder<Word, Word> opened = builder.state("opened");

  private static TransducerBuilder<Word, Word> keyed() {
    return Transducer.builder(
            "T",
            Domains.eventInput(Alphabet.events(OPEN, CLOSE, MOVE, SWEEP)),
            Domains.textOutput())
        .per(List.of("k"));
  }

  private static Word saying(String what) {
    return Words.concat(Words.text(what), Words.insert(KEY), Words.text(";"));
  }

  /** Each letter is written as o, c or s with a digit, or as m with two. */
  private static List<Letter> input(String letters) {
    Map<Character, EventType> types = Map.of('o', OPEN, 'c', CLOSE, 'm', MOVE, 's', SWEEP);
    return Stream.of(letters.split(" "))
        .map(
            letter ->
                Letter.of(
                    types.get(letter.charAt(0)),
                    letter.chars().skip(1).mapToObj(digit -> Value.of(digit - '0')).toList()))
        .toList();
  }

  private Transducer<Word> files() {
    closed.on(Words.event(OPEN, KEY)).to(opened);
    closed.on(Words.event(CLOSE, KEY)).to(builder.state("misused").accepting().concern("Misuse"));
    opened.on(Words.event(CLOSE, KEY)).to(closed);
    opened.on(Word.END).emit(saying("leak"));
    return builder.stuttering().build();
  }

  private static String output(Transducer<Word> transducer, String letters) {
    return Fixtures.spelled(
        Domains.textOutput()
            .singleWord(Runner.of(transducer).run(input(letters)).output())
            .orElseThrow());
  }

  @Test
  void endGoesToTheRunsInTheOrderOfTheirStartAndFreshRunsStartAnew() {
    Transducer<Word> files = files();
    assertThat(output(files, "o3 o1 o2 c1")).isEqualTo("leak3;leak2;");
    assertThat(output(files, "o1 c1 o2 o1")).isEqualTo("leak2;leak1;");
    assertThat(output(files, "s1")).isEmpty();
  }

  @Test
  void concernNamesItsKeyAndItsPlaceInTheWholeInput() {
    assertThat(Runner.of(files()).run(input("o1 o2 c2 c2 c2 c1")).concerns())
        .extracting(
            report ->
                report.position()
                    + " "
                    + report.key().values()
                    + " "
                    + report.letter().orElseThrow())
        .containsExactly("4 {k=Int[value=2]} close(2)");
  }

  @Test
  void letterWithoutKeyGoesToTheStartedRunsAndCanTestTheirKeys() {
    Term limit = Terms.parameter("limit");
    opened
        .on(
            Words.where(
                Words.event(SWEEP, limit), Terms.compare(KEY, Term.Relation.GREATER, limit)))
        .emit(saying("swept"))
        .to(closed);
    assertThat(output(files(), "o5 o1 o3 s2 o4")).isEqualTo("swept5;swept3;leak1;leak4;");
  }

  @Test
  void letterWithTwoKeysGoesToBoth() {
    opened.on(Words.event(MOVE, KEY, Term.WILDCARD)).to(closed);
    closed.on(Words.event(MOVE, Term.WILDCARD, KEY)).to(opened);
    assertThat(output(files(), "o1 m12 m77")).isEqualTo("leak2;leak7;");
  }

  @Test
  void lookaheadSeesOnlyItsOwnSliceAndOutputKeepsTheOrderOfTheInput() {
    closed.take(Words.repeat(Words.event(OPEN, KEY), 3, 3)).emit(saying("thrice"));
    assertThat(output(builder.stuttering().build(), "o1 o2 o1 o2 o2 o3 o1 o1"))
        .isEqualTo("thrice1;thrice2;");
  }

  @Test
  void stuckRunNamesItsKeyAndStaysStuckWhileOthersGoOn() {
    closed.on(Words.event(OPEN, KEY)).emit(saying("o")).to(opened);
    opened.on(Words.event(CLOSE, KEY)).to(closed);
    List<Stuck> stuck = new ArrayList<>();
    RunResult<Word> result =
        Runner.of(builder.build()).onStuck(stuck::add).run(input("o1 o1 o2 c1 o1"));
    assertThat(stuck)
        .extracting(Stuck::position, Stuck::key)
        .containsExactly(org.assertj.core.groups.Tuple.tuple(2L, Bindings.of("k", Value.of(1))));
    assertThat(result.output()).isEqualTo(Words.text("o1;o2;"));
  }

  @Test
  void runWithInitialOutputIsNeverForgotten() {
    builder.start(closed, saying("new"));
    assertThat(output(files(), "o1 c1 o2 o1")).isEqualTo("new1;new2;leak1;leak2;");
  }

  @Test
  void stepsTouchOnlyTheRunsThatReact() {
    List<Step<Word>> steps = new ArrayList<>();
    Runner.of(files()).onStep(steps::add).run(input("o1 o2 o3 s1 c2"));
    assertThat(steps).extracting(Step::position).containsExactly(1L, 2L, 3L, 5L, 6L, 6L);
  }

  @Test
  void checksKnowThatTheKeyIsFixed() {
    Term other = Terms.parameter("other");
    closed
        .on(Words.where(Words.event(OPEN, other), Terms.not(Terms.equal(other, KEY))))
        .to(builder.trap());
    Transducer<Word> files = files();
    assertThat(Decider.standard().determinism(files).isYes()).isTrue();
    assertThat(Decider.standard().usage(files).deadTransitions())
        .extracting(dead -> dead.target().name())
        .containsExactly("trap");
    KeyedRunsTest same = new KeyedRunsTest();
    assertThat(Decider.standard().compare(files, Relation.EQUIVALENT, same.files()).isYes())
        .isTrue();
    KeyedRunsTest sweeping = new KeyedRunsTest();
    sweeping
        .opened
        .on(Words.where(Words.event(SWEEP, Value.of(0)), Terms.equal(KEY, Value.of(9))))
        .to(sweeping.closed);
    assertThat(
            Decider.standard()
                .compare(files, Relation.EQUIVALENT, sweeping.files())
                .counterexample()
                .orElseThrow()
                .input())
        .isEqualTo(input("o9 s0"));
  }

  @Test
  void refusesKeysThatNoEventCarries() {
    closed.on(Words.event(OPEN, Term.WILDCARD));
    assertThatThrownBy(builder::build).hasMessageContaining("no run would ever start");
    closed.on(Words.event(OPEN, KEY));
    assertThatThrownBy(builder.per(List.of("k", "j"))::build)
        .hasMessageContaining("no pattern has $k, $j");
  }
}
