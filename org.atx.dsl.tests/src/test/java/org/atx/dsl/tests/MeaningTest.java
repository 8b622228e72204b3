package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.dsl.tests.Specs.EVENTS;
import static org.atx.dsl.tests.Specs.assertTestsPass;
import static org.atx.dsl.tests.Specs.oneState;

import java.util.stream.Stream;
import org.atx.core.run.Runner;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.SourceRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeaningTest {
  private static final String WORDS =
      """
      word quoted($q) = $q (not $q)* $q
      word double = $c $c
      word number($n) = [0-9]+ as $n
      word size($n) = "size " $n "/${n}"
      word fits($s, $regex) = any+ as $s where $s matches $regex
      word big($fd) = close($fd) where $fd > 9
      word root = "/root"
      """;

  static Stream<Arguments> cases() {
    return Specs.rows(
        """
        text -> text ¦ on any emit "\\t\\u00e9\\u{1F600}\\uD83D\\uDE00\\101\\$\\s$" ¦ "a" ¦ "\té😀😀A$ $"
        text -> text ¦ take quoted("'") emit "Q" else emit it ¦ "a'b'c" ¦ "aQc"
        text -> text ¦ take quoted($q) emit $q else ¦ "-x-+y+" ¦ "-+"
        text -> text ¦ take double double emit "!" else emit it ¦ "aabbc" ¦ "!c"
        text -> text ¦ take $c double emit $c else ¦ "xaa" ¦ "x"
        text -> text ¦ take $c_2 double emit $c_2 else ¦ "xaa" ¦ "x"
        text -> text ¦ take number($a) "+" number($b) emit $b "+" $a ¦ "12+345" ¦ "345+12"
        text -> text ¦ take number("12") emit "!" else emit it ¦ "312" ¦ "3!"
        text -> text ¦ take number(_) emit "#" else emit it ¦ "a12" ¦ "a#"
        text -> text ¦ take fits($s, `a+b`) emit "<${s}>" else emit it ¦ "xaab" ¦ "x<aab>"
        text -> text ¦ take "a"* as $x "a"+ as $y emit $x "," $y ¦ "aaa" ¦ "aa,a"
        text -> text ¦ take [a-z]+ as $w " ${w}" emit $w else emit it ¦ "so so" ¦ "so"
        text -> text ¦ on any emit size(3) ¦ "a" ¦ "size 3/3"
        text -> text ¦ on any emit upper(it) lower("X") hex(it, 4) ¦ "ß" ¦ "SSx00df"
        text -> text ¦ take "ab" emit "<" then ">" ¦ "ab" ¦ "<>"
        text -> text ¦ on "a" and not "ab" emit "1" else emit "0" ¦ "aab" ¦ "100"
        text -> text ¦ on "a" end emit "!" else emit it ¦ "aa" ¦ "a!"
        text -> text ¦ on "a"{2,} emit "1" else emit "0" ¦ "a"{3} ¦ "110"
        text -> text ¦ on any emit [a-c] and not "b" ¦ "x" ¦ "a" | "c"
        text -> text ¦ on any emit "a"{1,2} ¦ "xx" ¦ "aa" | "aaa" | "aaaa"
        text -> text ¦ on "a" emit "x" -> trap ¦ "abc" ¦ "x"
        text -> text ¦ on "a" emit "x" -> bottom ¦ "ab" ¦ none
        events -> text ¦ on open($fd, $p) emit "${p}:${fd} " ¦ open(-3, "a") ¦ "a:-3 "
        events -> text ¦ on any emit it ¦ open(3, "a") ¦ "open(3, \\"a\\")"
        events -> text ¦ on open(path: root) emit "!" else ¦ open(1, "/root") open(1, "/") ¦ "!"
        events -> text ¦ on big($n) emit $n else ¦ close(9) close(10) ¦ "10"
        events -> text ¦ on big(12) emit "!" else ¦ close(11) close(12) ¦ "!"
        events -> text ¦ on close($n) where -$n / 2 == -3 && $n % 2 == 1 emit $n else ¦ close(6) close(7) ¦ "7"
        events -> text ¦ on close($n) where $n * 1.5 > 4 + 1 - 2 emit $n else ¦ close(2) close(3) ¦ "3"
        events -> text ¦ on price($v, $f) where $f && !($v < 1) emit $v else ¦ price(2, false) price(1.50, true) ¦ "1.5"
        events -> text ¦ on price($v, $f) where $f == ($v > 1) emit $v else ¦ price(2, false) price(0, false) ¦ "0"
        events -> events ¦ take (open($fd) close($fd)) as $pair emit $pair $pair else ¦ open(1, "") close(1) ¦ (open(1, "") close(1)){2}
        events -> events ¦ on close($fd) emit price($fd, true) ¦ close(2) ¦ price(2.0, true)
        events -> events ¦ on tick emit close(_) ¦ tick ¦ close
        events -> events ¦ on tick emit close($n) where $n > 3 ¦ tick ¦ close($m) where $m >= 4
        text -> events ¦ take [a-z]+ emit open(0, upper(it)) else ¦ "ab c" ¦ open(0, "AB") open(0, "C")
        events -> set ¦ on close($fd) emit "fd == ${fd}" | "seen" ¦ close(1) close(1) ¦ "seen" "fd == 1"
        text -> set ¦ on any emit it ¦ "aba" ¦ "a" | "b"
        """);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheOutput(String domains, String transitions, String input, String output) {
    assertTestsPass(
        Specs.parse(
            EVENTS
                + WORDS
                + oneState(domains, transitions)
                + "test T on "
                + input
                + " gives "
                + output));
  }

  @Test
  void passesOnTheSugarOfStates() {
    assertTestsPass(
        Specs.parse(
            """
            stuttering transducer T : text -> text {
              ordered state a emits "A" {
                on "x" -> b
                on "x" | "y" -> lost
              }
              accepting state b concern One, Two emits "B" {}
              trap state lost {}
            }
            test T on "-x" gives "AAB"
            test T on "x" reaches Two
            test T on "yx" rejects
            """));
  }

  @Test
  void instantiatesTemplates() {
    Spec spec =
        Specs.parse(
            """
            transducer Escape($q, $by) : text -> text {
              state s {
                on $q emit $by it
                else emit it
              }
            }
            transducer Doubling($q) = Escape($q, $q)
            transducer Sql = Doubling("'")
            test Escape([ab], "\\\\") on "abc" gives "\\\\a\\\\bc"
            test Sql on "it's" gives "it''s"
            """);
    assertTestsPass(spec);
    assertThat(spec.transducer().name()).isEqualTo("Sql");
    assertThatThrownBy(() -> spec.transducer("Escape")).hasMessageContaining("is a template");
  }

  @Test
  void keepsSourcePositionsAndRunsFromJava() {
    Transducer<Word> transducer =
        Specs.parse(oneState("text -> text", "\n on \"a\" emit \"b\"")).wordTransducer("T");
    assertThat(transducer.transitions().get(0).origin()).hasToString("test.atx:2:2");
    assertThat(((SourceRange) transducer.states().get(0).origin()).text()).isEqualTo("q");
    assertThat(Runner.of(transducer).run("aa").output()).isEqualTo(Words.text("bb"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"a\" (\"b\" | \"cd\")* forever(\"e\"+)",
        "[^\\]\\-\\n] any? \"\\${x}\\u{0}\\\"\"",
        "(\"ab\"){2,3} | [\\p{Lu}] | \"\""
      })
  void printedOutputsParseBack(String output) {
    String spec = oneState("text -> text", "on any emit " + output);
    Transducer<Word> transducer = Specs.parse(spec).wordTransducer("T");
    Word result = transducer.outputs().simplify(Runner.of(transducer).run("xx").output());
    assertTestsPass(
        Specs.parse(spec + "test T on \"xx\" gives " + transducer.outputs().print(result)));
  }
}
