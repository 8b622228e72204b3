package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;
import org.atx.dsl.print.SpecPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class KeysTest {
  private static final String FILES =
      Specs.EVENTS
          + """
      word closing($x) = close($x)
      stuttering transducer T : events -> events per $fd {
        start emit price($fd, false) -> shut
        state shut {
          on tick where $fd > 1 emit close($fd)
          on open($fd, _) and not (any closing($fd)) -> first
        }
        state first emits open($fd, "entered") { eps emit close($fd) -> opened }
        state opened {
          on closing($fd) -> shut
          on end emit price($fd, true)
        }
      }
      """;
  private static final String TESTS =
      """
      test T on open(1, "a") gives price(1, false) open(1, "entered") close(1) price(1, true)
      test T on open(1, "a") close(1) close(2) tick gives price(1, false) price(2, false) close(2)
      """;

  @Test
  void keysAreBoundInEveryPatternAndOutput() {
    Specs.assertTestsPass(Specs.parse(FILES + TESTS));
  }

  @Test
  void aPrintedTransducerReadsBackWithItsKeys() {
    Transducer<?> original = Specs.parse(FILES).transducer("T");
    Spec again = Specs.parse(SpecPrinter.print(original) + TESTS);
    assertThat(again.transducer("T").keying()).isEqualTo(original.keying());
    Specs.assertTestsPass(again);
  }

  static Stream<Arguments> faults() {
    return Specs.rows(
        """
        events -> events per «$k» { state q { on close($j) } } ¦ unbound-parameter ¦ no event in a pattern carries the key $k
        text -> text per «$k» { state q { on $k } } ¦ misplaced ¦ reads text
        events -> events per $k { state q { on close($k) on open(_, «$k») } } ¦ type-mismatch ¦ is an int already
        events -> events per $k { state q { on close($k) on «tick where $k > 1 && $k < 1» } } ¦ empty-pattern ¦ never matches
        """);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void reportsAFaultyKey(String rest, String code, String message) {
    Specs.assertError(Specs.EVENTS + "transducer T : " + rest, code, message);
  }
}
