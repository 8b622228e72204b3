package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.Specs.oneState;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.syntax.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  private static String chain(int length, String link) {
    return IntStream.range(0, length)
        .mapToObj(i -> link.formatted(i + 1, i))
        .collect(Collectors.joining("\n", "\n", "\n"));
  }

  private static String pattern(String word) {
    return oneState("text -> text", "on " + word);
  }

  static Stream<String> excesses() {
    return Stream.of(
        pattern("(".repeat(50_000) + "any" + ")".repeat(50_000)),
        pattern("not /**/ ".repeat(50_000) + "any"),
        pattern("any where " + "!".repeat(50_000) + "true"),
        pattern("any where 0 < 1" + " + 1".repeat(20_000)),
        pattern("any" + "*".repeat(20_000)),
        pattern("any{99999999999999999999}"),
        pattern("((any{1000}){1000}){1000}"),
        "word w0 = \"a\"" + chain(60, "word w%d = w%d w%2$d") + pattern("w60"),
        "word w0($x) = $x " + chain(60, "word w%d($x) = w%d($x $x)") + pattern("w60(any)"),
        "word w0 = \"a\"" + chain(5_000, "word w%d = w%d") + pattern("w5000"),
        pattern("any emit " + "hex(".repeat(40) + "\"a\"" + ", 8)".repeat(40)),
        "word w = \""
            + "a".repeat(90_000)
            + "\""
            + pattern("any emit w" + " on any emit w".repeat(99)),
        oneState("c -> c", "on `x = 1" + " + 1".repeat(200) + "`"),
        " ".repeat(Limits.FILE_BYTES + 1));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("excesses")
  void refusesWithOneShortMessage(String spec) {
    List<Diagnostic> errors = Specs.errors(spec);
    assertThat(errors).extracting(Diagnostic::code).containsExactly(Code.LIMIT);
    assertThat(errors.get(0).toString()).hasSizeLessThan(1000);
  }

  @Test
  void keepsTheTextAfterANestingThatIsTooDeep() {
    String text = "word w = " + "(".repeat(Limits.NESTING + 5) + "any\nword v = any";
    assertThat(Specs.parse(text).source().text()).isEqualTo(text);
  }

  @Test
  void acceptsWhatIsWithinTheLimits() {
    String wide =
        IntStream.range(0, 3000).mapToObj(i -> "\"w" + i + "\"").collect(Collectors.joining(" | "));
    String deep = "(".repeat(Limits.NESTING) + "\"b\"" + ")".repeat(Limits.NESTING);
    Specs.assertTestsPass(
        Specs.parse(
            oneState("text -> text", "take " + wide + " emit " + deep + "{1000}")
                + "test T on \"w2999\" gives \"bb\"{500}"));
  }
}
