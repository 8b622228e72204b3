package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.atx.dsl.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A number right before a name means what it did before there were durations. */
class DurationsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          word size = "x"     | 5size    | 5x
          word hours = "x"    | 1.5hours | 1.5x
          word msg = "x"      | -5msg    | -5x
          word d2 = "x"       | 5d2      | 5x
          word m = "x"        | 5m       | 5x
          word ms = "x"       | "a" 5ms  | a5x
          word s($a) = $a $a  | 5s ("x") | 5xx
          word other = "x"    | other 5m | x300
          """)
  void aNameBehindANumberIsAWord(String word, String written, String value) {
    Spec spec =
        Specs.parse(
            "event e(a: string) "
                + word
                + " "
                + Specs.oneState("events -> events", "else emit e(" + written + ")")
                + "test T on e(\"\") gives e(\"%s\")".formatted(value));
    Specs.assertTestsPass(spec);
    assertThat(spec.diagnostics()).isEmpty();
  }

  @Test
  void aKeywordBehindANumberIsAKeyword() {
    assertThat(
            Specs.errors(
                "word w = any where 1 < 5stuttering " + Specs.oneState("text -> text", "on w")))
        .isEmpty();
  }

  @Test
  void conditionsAndDeadlinesKeepTheirUnits() {
    Specs.assertTestsPass(
        Specs.parse(
            """
            event e(at: time)
            word m = "late"
            stuttering transducer T : events -> text {
              state idle { on e($t) where 2m * 1 == 120 -> waiting($t) }
              state waiting($t) { on after($t, 1m) emit m -> done }
              state done {}
            }
            test T on e(0) e(60) gives ""
            test T on e(0) e(61) gives "late"
            """));
  }
}
