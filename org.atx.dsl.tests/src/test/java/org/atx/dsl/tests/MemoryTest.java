package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.atx.core.LimitExceededException;
import org.atx.core.run.Run;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.term.Value;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.atx.dsl.print.SpecPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** States with parameters, time, partial keys, and concerns on transitions. */
public class MemoryTest {
  private static final String EVENTS =
      "event a(k: int, at: time) event b(k: int, at: time) event n(v: int) event ab(k: int, j: int) event o(v: decimal) ";

  /** Specs with a transducer T, whose tests must pass. */
  public static List<String> specs() {
    return Stream.of(
            """
            transducer T : text -> text { state out { on ["'] as $q -> in($q) else } \
            state in($q) { on $q -> out else emit it } } test T on "a'b\\"c'd\\"'\\"" gives "b\\"c'"
            transducer T : text -> text { state out { take "<" ([a-z]+ as $t) ">" -> in($t) } \
            accepting ordered state in($t) { take "</" $t ">" emit $t -> out else } } test T on "<ab></a></ab><c></c>" gives "abc"
            transducer T : text -> text { start -> last("") ordered state last($c) { on any as $c else emit it -> last(it) } } test T on "aabccca" gives "abca"
            transducer T : text -> text { start -> c(0) state c($n) emits "${n}" { on "+" -> c($n + 1) on "=" } } test T on "++=" gives "0122"
            transducer T : text -> text { start -> c(1) state c($n) { eps emit "${n}," -> d($n * 2) } state d($m) { on "x" -> c($m) } } test T on "xx" gives "1,2,4,"
            transducer T : events -> events { start -> sum(0) state sum($s) { on n($v) -> sum($s + $v / 4.0) on end emit o($s) } } test T on n(1) n(2) gives o(0.75)
            transducer T : events -> events { start -> s(0, 0) state s($last, $gap) { on a(_, $t) where $t > $last -> s($t, $t - $last) on end emit o($gap) } } test T on a(1, 5) a(1, 6.5) gives o(1.5)
            transducer T : events -> text { state s { on a(_, $t) where $t >= "2026-03-03" && $t < "2026-03-03" + 1d emit "${t}" } } test T on a(1, "2026-03-03T12:00+01:00") gives "2026-03-03T11:00:00Z"
            transducer T : events -> events { state s { on a(_, $t) a(_, $u) where $u - $t <= 500ms emit n(1) else } } test T on a(1, 0) a(1, 0.5) a(1, 1.001) gives n(1)
            word tick($t, $d) = after($t, $d) stuttering transducer T : events -> events { state s { on a(_, $t) -> w($t, 1s) } \
            state w($t, $d) { on tick($t, $d) emit o($d) -> w($t, $d * 2) } } test T on a(1, 0) b(1, 8) gives o(1) o(2) o(4) test T on a(1, 0) gives ""
            stuttering transducer T : events -> events per $k { start -> c(0) state c($n) { on a($k, _) b($k, _) emit n($n) -> c($n + 1) } } \
            test T on a(1, 0) a(2, 0) b(1, 0) a(1, 0) b(1, 0) b(2, 0) gives n(0) n(0) n(1)
            stuttering transducer T : events -> events per $k, $j { state s { on a($k, _) -> t } state t { on b($j, _) -> t on n emit ab($k, $j) } } \
            test T on b(7, 0) a(1, 0) n(0) gives ab(1, 7) test T on a(1, 0) n(0) b(7, 0) gives ""
            transducer A : text -> text { start -> c(0) accepting state c($n) { on "a" concern Seen -> c($n + 1) } } transducer T = union(A, A) test T on "a" reaches Seen
            event after(time: int) word s = after(1) transducer T : events -> events { state m { on s emit after(2) } } test T on s gives after(2)
            """)
        .flatMap(String::lines)
        .map(line -> EVENTS + line)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("specs")
  void passesItsTestsAlsoWhenPrintedAndFormatted(String text) {
    Spec spec = Specs.parse(text);
    Specs.assertTestsPass(spec);
    Specs.assertTestsPass(Specs.parse(spec.formatted()));
    String tests = text.substring(text.indexOf("test T")).replace("on s ", "on after(1) ");
    Specs.assertTestsPass(Specs.parse(SpecPrinter.print(spec.transducer("T")) + tests));
  }

  static Stream<Arguments> faults() {
    return Specs.rows(
        """
        { state s { on n($v) -> «t» } state t($x) {} } ¦ arity ¦ takes 1 value, not 0
        { state s(«$x») { on n } } ¦ unbound-parameter ¦ nothing gives values
        { state «s»($x) { on n } state t { on n -> s(1) } } ¦ misplaced ¦ needs values for its parameters ($x)
        { state s { on n($v) -> t($v) on a -> t(«true») } state t($x) {} } ¦ type-mismatch ¦ an int elsewhere
        { state s { on n as $e -> t(«$e») } state t($x) {} } ¦ type-mismatch ¦ cannot remember a word of events
        per $k { state s { on n($k) -> t(1) } state t(«$k») {} } ¦ duplicate-name ¦ $k is declared twice
        { state s { on a(_, «"noon"») } } ¦ bad-literal ¦ is not a time
        { state s { on a(_, $t) where «$t + $t» > $t } } ¦ type-mismatch ¦ two times have a difference
        { state s { on n($v) -> t($v) } state t($x) { on after(«$x», 1s) -> s } } ¦ type-mismatch ¦ expected a time
        { state s { on a(_, $t) -> t($t) } state t($x) { «on after($x, 1s)» } } ¦ misplaced ¦ another state or to other values
        { state s { on n «after(0, 1s)» } } ¦ misplaced ¦ stands alone
        { state s { «on n n» on after(0, 1s) -> trap } } ¦ misplaced ¦ cannot look ahead
        per $k, $j { state s { on ab($k, $j) «on n($k) n($k)» } } ¦ misplaced ¦ cannot look ahead
        per $k, $j { state s { on ab($k, $j) «on n($k) where $j > 0» } } ¦ misplaced ¦ before any event has carried $j
        { start -> s(0) state «s»($x) { eps -> s($x + 1) on n } } ¦ misplaced ¦ loop of epsilon moves
        { state s { «eps concern C -> trap» } } ¦ misplaced ¦ has no concern
        { state s { on n«{2s}» } } ¦ bad-literal ¦ a whole number
        { state s { on n concern C } } transducer R = «reduce(T)» ¦ misplaced ¦ concerns on transitions
        """);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void reportsAFault(String rest, String code, String message) {
    Specs.assertError(EVENTS + "transducer T : events -> events " + rest, code, message);
  }

  static Stream<Arguments> findings() {
    return Specs.rows(
        """
        { start -> s(0) state s($x) { on n($v) where $v > $x -> s($v) on n($v) where $v <= $x -> s($x + 1) } } ¦ ¦
        { start -> s(0) state s($x) { on n where $x <= 2 -> s($x + 1) on n where $x >= 2 -> s(0) } } ¦ nondeterministic ¦ s(0) and s(3) are both active after letter 3
        { state s { on ab($x, _) -> t($x) on ab(_, $x) -> t($x) } state t($x) {} } ¦ nondeterministic ¦ t(0) and t(1)
        { start -> s(0) state s($x) { on n -> s($x + 2) on n where $x % 2 == 1 -> s(0) } } ¦ undecided ¦ no short input
        { start -> s(0) state s($x) { on n where $x > 1 && $x < 2 on a } } ¦ dead-transition ¦ no input fires
        { state s { on n concern A } } transducer U : events -> events { state s { on n concern B } } assert T equiv U ¦ assertion-failed ¦ n(0)
        { state s { on a(_, $t) -> w($t) } state w($t) { on after($t, 1h) emit n(1) -> s else } } \
        transducer U : events -> events { state s { on a(_, $t) -> w($t) } state w($t) { on after($t, 2h) emit n(1) -> s else } } assert T equiv U ¦ assertion-failed ¦ 01:00:01Z
        { start -> s(0) state s($x) { on n -> s($x + 1) } } transducer U : events -> events { start -> t(0) state t($x) { on n -> t($x + 1) } } assert T equiv U ¦ ¦
        per $k { state s { on a($k, _) a($k, _) emit o(1) else } } ¦ held-back-output fragile-lookahead ¦ 'b' goes to the run of every key
        per $k, $j { state s { on n($k) -> t else } state t { on a($j, _) -> u else } state u { on a($j, _) concern C else } } ¦ multiplying-runs ¦ shares no part
        per $k, $j { state s { on n($k) concern C on ab($k, $j) else } } ¦ multiplying-runs ¦ before its events have carried the whole key
        """);
  }

  @ParameterizedTest
  @MethodSource("findings")
  void checksTakeAParameterAsAnyValue(String rest, String codes, String message) {
    var found = Specs.parse(EVENTS + "transducer T : events -> events " + rest).diagnostics();
    assertThat(found.stream().map(each -> each.code().id()))
        .as(found.toString())
        .containsExactlyInAnyOrder(codes.isEmpty() ? new String[0] : codes.split(" "));
    assertThat(found.toString()).contains(message);
  }

  @Test
  void deadlinesFireEarliestFirstAndTheirRunsAreForgotten() {
    Transducer<?> transducer =
        Specs.parse(
                EVENTS
                    + "stuttering transducer T : events -> events per $k { state s { on ab($k, $j) -> w($j) } state w($j) { on after(0, $j) emit n($j) -> s on n($k) -> s } }")
            .transducer();
    EventType set = transducer.alphabet().types().get(3);
    EventType cancel = transducer.alphabet().types().get(2);
    List<Long> fired = new ArrayList<>();
    List<Long> expected = new ArrayList<>();
    Run<?> run =
        Runner.of(transducer)
            .streamingTo(
                word ->
                    fired.add(
                        ((Value.Int) ((Word.Literal) word).letters().get(0).fields().get(0))
                            .value()))
            .start();
    List<Long> waits = new Random(1).longs(3_000, 0, 10_000).boxed().toList();
    for (int key = 0; key < waits.size(); key++) {
      run.feed(set.with(Value.of(key), Value.of(waits.get(key))));
    }
    for (int key = 0; key < waits.size(); key++) {
      if (key % 3 == 0) {
        run.feed(cancel.with(Value.of(key)));
      } else {
        expected.add(waits.get(key));
      }
    }
    run.advanceTo(Instant.ofEpochSecond(10_000));
    assertThat(fired).isEqualTo(expected.stream().sorted().toList());
    assertThat(run.checkpoint().runs()).isEmpty();
  }

  @Test
  void partsOfKeysMakeNoRunsThatAreNotNeeded() throws IOException {
    Transducer<?> transducer = Spec.load(Specs.EXAMPLES.resolve("logs/iterators.atx")).transducer();
    List<EventType> types = transducer.alphabet().types();
    Run<?> run = Runner.of(transducer).start();
    for (int i = 0; i < 100; i++) {
      run.feed(types.get(1).with(Value.of(i)));
      run.feed(types.get(2).with(Value.of(i)));
      run.feed(types.get(0).with(Value.of(i), Value.of(i)));
    }
    assertThat(run.checkpoint().runs()).hasSize(100);
    for (int i = 0; i < 100; i++) {
      run.feed(types.get(3).with(Value.of(i)));
    }
    assertThat(run.checkpoint().runs()).isEmpty();
  }

  static Stream<Arguments> failures() {
    return Specs.rows(
        """
        start -> s(9223372036854775807) state s($x) { on a -> s($x + 1) } ¦ $x of state s has no value: 9223372036854775808 does not fit
        start -> s(0) state s($x) { on a -> s(1 / $x) } ¦ divided by zero
        state s { on after(0, 1s) -> t } state t { on after(0, 1s) -> s } ¦ fire without end
        """);
  }

  @ParameterizedTest
  @MethodSource("failures")
  void aRunThatCannotGoOnSaysWhy(String body, String message) {
    Transducer<?> transducer =
        Specs.parse(EVENTS + "transducer T : events -> events { " + body + " }").transducer();
    Run<?> run = Runner.of(transducer).start();
    assertThatThrownBy(
            () -> run.feed(transducer.alphabet().types().get(0).with(Value.of(1), Value.of(5))))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining(message);
  }
}
