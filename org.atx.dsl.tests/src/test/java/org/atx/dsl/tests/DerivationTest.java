package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.atx.dsl.SpecException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Derived transducers, and the faults in them. */
class DerivationTest {
  private static final String OPERANDS =
      Specs.EVENTS
          + """
      transducer T : text -> text {
        state p { on "ab" emit "xy" -> passing }
        state passing { eps emit "z" -> q }
        accepting state q { on "b" -> p }
      }
      transducer E : events -> events { accepting state e { on open(3, "a") emit close(3) } }
      transducer Cut($k, $more) = widenOutputs(widenInputs(T, lookahead($k)), including($more), p -> passing)
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert eliminate(T) equiv T  assert eliminate(T, regular) equiv mealy(moore(T))",
        "test eliminate(eliminate(T), joining) on \"ab\" gives \"xyz\"  assert T refines eliminate(T, joining)",
        "assert reduce(union(T, T, eliminate(T))) equiv T",
        "test T on \"\" rejects  test merge(T, {p, q}) on \"\" accepts",
        "test T on \"a\" rejects  test Cut(0, \"w\") on \"a\" gives (\"xy\" | \"w\") \"z\"",
        "test widenInputs(T, top, {q}) on \"c\" gives none  test widenInputs(T, top, {p}) on \"c\" accepts",
        "test widenInputs(T, including(\"c\"), p -> passing) on \"c\" gives \"xyz\"",
        "test widenOutputs(T, unordered, p -> passing) on \"ab\" gives [xy]* \"z\"",
        "test widenInputs(E, fields(open, path)) on open(3, \"b\") accepts",
        "test widenInputs(E, fields(open, path)) on open(4, \"a\") rejects",
        "test widenInputs(E, fields(open)) on open(4, \"b\") accepts",
        "test widenOutputs(E, fields(close)) on open(3, \"a\") gives close"
      })
  void operationsMeanWhatTheySay(String claims) {
    Specs.assertTestsPass(Specs.parse(OPERANDS + claims));
  }

  static Stream<Arguments> faults() {
    return Specs.rows(
        """
        union(T, «E») ¦ type-mismatch ¦ this is events -> events, but the first operand of 'union' is text -> text
        merge(eliminate(T), {p, «passing»}) ¦ unknown-name ¦ has no state 'passing'; its states are p, q
        merge(T, {p, «trap»}) ¦ unknown-name ¦ has no state 'trap'
        widenInputs(T, top, «p -> q») ¦ unknown-name ¦ no transition leads from 'p' to 'q'
        widenInputs(T, «unordered») ¦ type-mismatch ¦ a precision for outputs
        widenOutputs(T, «lookahead(1)») ¦ type-mismatch ¦ a precision for inputs
        widenInputs(T, «fields(open)») ¦ type-mismatch ¦ the input here is text
        widenInputs(E, fields(«open(3)»)) ¦ misplaced ¦ only the event's name
        widenInputs(T, lookahead(«1.5»)) ¦ type-mismatch ¦ whole number
        widenInputs(T, including(«tick»)) ¦ type-mismatch ¦ is an event
        widenOutputs(T, including(«$x»)) ¦ unbound-parameter ¦ has no value
        Cut(«"k"», "") ¦ type-mismatch ¦ whole number
        """);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultIsReportedAtItsPlace(String expression, String code, String message) {
    Specs.assertError(OPERANDS + "transducer U = " + expression, code, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "reduce(", "T T", "T transducer U = T", "T test T on \"\" rejects", "Cut"})
  void anExpressionOnItsOwnIsOneTransducerAndNothingElse(String expression) {
    Spec spec = Specs.parse(OPERANDS);
    assertThatThrownBy(() -> spec.derive(expression))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("expression")
        .hasMessageNotContaining("test.atx")
        .hasMessageNotContaining("Expression_");
  }
}
