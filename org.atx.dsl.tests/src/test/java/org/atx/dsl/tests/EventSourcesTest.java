package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What event declarations say about logs. */
class EventSourcesTest {
  private static final String EVENTS =
      """
      event a(user: string from "user.name" = "\\"", n: decimal = -1.5, at: time = "2026-03-03T10:00:00Z") from { "k": "v", "n": -3, "ok": true, "m": `x(?<user>.)` } from `for (?<user>.)`
      event b from {}
      """;

  @Test
  void theyArePrintedAndLaidOutAsTheyWereWritten() {
    Spec spec = Specs.parse(EVENTS + Specs.oneState("events -> events", "else"));
    assertThat(spec.print(spec.transducer())).startsWith(EVENTS);
    assertThat(spec.logExpressions()).containsOnlyKeys("a").containsValue("for (?<user>.)");
    assertThat(Specs.parse(EVENTS.replace(": ", "  :").replace("{}", "{ }")).formatted())
        .isEqualTo(EVENTS);
  }

  static Stream<Arguments> faults() {
    return Specs.rows(
        """
        event e(n: int = «"x"») ¦ type-mismatch ¦ field 'n' takes an int
        event e(n: int = «1.5») ¦ type-mismatch ¦ field 'n' takes an int
        event e(t: time = «"noon"») ¦ bad-literal ¦ is not a time
        event e(n: int from «""») ¦ bad-literal ¦ the name of a member
        event e(n: int) from `(?<n>.)` from «`x`» ¦ unbound-parameter ¦ field 'n' gets no value
        event e from { "a": `(?<n>.)`, "b": «`(?<n>.)`» } ¦ duplicate-name ¦ already has a group
        event e from { "a": `«(»` } ¦ bad-literal ¦ no closing
        event e from { «a»: 1 } ¦ syntax ¦ the name of a member in double quotes
        """);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultsAreNamed(String marked, String code, String message) {
    Specs.assertError(marked, code, message);
  }
}
