package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Validation must refuse whatever core cannot take: a spec either has errors, or runs. */
class RandomSpecTest {
  private static final List<String> SHARED =
      List.of("any", "end", "it", "none", "\"\"", "$x", "$y");
  private static final List<String> TEXT =
      List.of("\"a\"", "\"b\"", "\"ab\"", "[ab]", "[^a]", "\"${x}\"", "upper($x)", "hex(it, 2)");
  private static final List<String> EVENTS =
      List.of(
          "tick",
          "open",
          "close(1)",
          "close($n)",
          "close($m)",
          "open($n, $s)",
          "open(1, it)",
          "price($n)");
  private static final List<String> OPERATORS =
      List.of(
          "%s %s",
          "%s %s",
          "%s | %s",
          "%s and %s",
          "not %s",
          "%s*",
          "%s+",
          "%s?",
          "%s{2}",
          "%s as $x",
          "forever(%s)",
          "twice(%s)",
          "%s where $n > 1",
          "%s where $x != $y",
          "%s where $x matches `a*`");

  private final Random random = new Random(1);

  private String word(String domain, int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return pick(random.nextInt(3) == 0 ? SHARED : domain.equals("events") ? EVENTS : TEXT);
    }
    return "(" + pick(OPERATORS).formatted(word(domain, depth - 1), word(domain, depth - 1)) + ")";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @ParameterizedTest
  @CsvSource({
    "text, text",
    "text, events",
    "text, set",
    "events, text",
    "events, events",
    "events, set"
  })
  void hasErrorsOrRuns(String in, String out) {
    String input = in.equals("text") ? "\"aabab\"" : "open(2, \"a\") close(2) tick close(1)";
    int ran = 0;
    for (int i = 0; i < 300; i++) {
      String transition = pick(List.of("on ", "take ")) + word(in, 3) + " emit " + word(out, i % 3);
      String spec =
          Specs.EVENTS
              + "word twice($w) = $w $w "
              + Specs.oneState(in + " -> " + out, transition + " else")
              + "test T on "
              + input
              + " gives \"\"";
      try {
        List<Diagnostic> errors = Specs.errors(spec);
        ran += errors.stream().allMatch(error -> error.code() == Code.TEST_FAILED) ? 1 : 0;
      } catch (RuntimeException e) {
        throw new AssertionError(transition, e);
      }
    }
    assertThat(ran).isGreaterThan(10);
  }
}
