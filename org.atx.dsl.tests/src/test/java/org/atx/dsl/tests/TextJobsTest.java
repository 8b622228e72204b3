package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.draw.DiagramLayout;
import org.atx.dsl.draw.SvgWriter;
import org.atx.dsl.print.SpecPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compositions, context, conversions, classes, and the claims about outputs. */
class TextJobsTest {
  private static final String STAGES =
      """
      event amount(value: int) event large
      transducer Twice : text -> text { accepting state q { else emit it it } }
      transducer Lex : text -> events {
        accepting state q { take [0-9]+ emit amount(number(it)) else }
      }
      transducer Watch : events -> events {
        accepting state q { on amount emit large concern Seen else }
      }
      transducer Guess : text -> text { accepting state q { else emit "a" | "b" } }
      """;

  static Stream<Arguments> results() {
    return Specs.rows(
        """
        take "<" until("->") ¦ a<b->c<d-->e ¦ ace
        take anycase("straße") emit "x" ¦ STRAßE Straße ¦ x x
        take notBehind(any) "a" emit "^" ¦ aa ¦ ^a
        take "a"+ ahead("ab") emit length(it) ¦ aaaab ¦ 3ab
        take "a" notAhead(any) emit "." ¦ aa ¦ a.
        take [0-9]+ emit $(number(it) * 2 + 1) ¦ 20, 7 ¦ 41, 15
        take [0-9]+ emit digits(number(it), 2, 4) ¦ 5 17 ¦ 0101 10001
        take [a-z]+ as $w where length($w) % 2 == 0 emit upper($w) ¦ ab c ¦ AB c
        on [a-y] emit letter($(code(it) + 1)) ¦ hal ¦ ibm
        on "x" emit letter(55296) number("z") code("ab") ¦ x ¦ \uFFFD-1-1
        on [^a] emit length(utf8(it)) fromUtf8(utf8(it)) ¦ é😀 ¦ 2é4😀
        take "(" ([^)]* as $x) ")" emit apply(Twice, $x) ¦ a(bc) ¦ abbcc
        on [\\p{Greek}&&\\p{Lu}] emit "." ¦ ΑαA ¦ .αA
        on [a-z--[aeiou]] emit "." ¦ seal ¦ .ea.
        on [\\p{Alphabetic}--\\p{Latin}] emit "." ¦ aж1 ¦ a.1
        on [\\p{Emoji_Presentation}\\p{White_Space}] emit "." ¦ a😀 b ¦ a..b
        on [[:upper:]] emit "." ¦ aB ¦ a.
        on [a&&b+--] emit "." ¦ a&,c ¦ ...c
        on [\\p{Script=Garay}] emit "." ¦ a\\u{10D4A} ¦ a.
        """);
  }

  @ParameterizedTest
  @MethodSource("results")
  void gives(String rule, String input, String output) {
    Specs.assertTestsPass(
        Specs.parse(
            STAGES
                + Specs.oneState("text -> text", rule + " else emit it")
                + "test T on \"%s\" gives \"%s\"".formatted(input, output)));
  }

  @Test
  void textBecomesEvents() {
    Specs.assertTestsPass(
        Specs.parse(
            STAGES
                + """
                transducer All = compose(identity, Twice, Lex, identity, Watch)
                test All on "1 2" gives large large
                test All on "1" reaches Seen
                assert deterministic All
                test compose(Twice, Guess) on "x" gives [ab]{2}
                """));
  }

  static Stream<Arguments> faults() {
    return Specs.rows(
        """
        transducer X = compose(«Lex», Twice) ¦ type-mismatch ¦ emits events, but Twice reads text
        transducer X = compose(«Guess», Twice) ¦ type-mismatch ¦ not proved to be a function
        transducer X = «reduce(compose(Twice, Twice))» ¦ misplaced ¦ takes no composition
        «assert compose(Twice, Twice) equiv Twice» ¦ misplaced ¦ 'sameresult'
        transducer X : text -> text { state q { else emit apply(«Guess», it) } } ¦ type-mismatch ¦ takes a function
        transducer X : text -> text { state q { else emit letter(«it») } } ¦ type-mismatch ¦ takes an int
        transducer X : text -> text { state q { else emit digits(1, «99») } } ¦ type-mismatch ¦ from 2 to 36
        «assert Twice avoids "aa"» ¦ assertion-failed ¦ on "a", it gives "aa"
        «assert Twice emits any+» ¦ assertion-failed ¦ on the empty input
        «assert Twice avoids "a"*» ¦ assertion-failed ¦ on the empty input
        transducer X : text -> text { state q { else } } «assert total X» ¦ assertion-failed ¦ no accepting state
        """);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void reportsAFault(String rest, String code, String message) {
    Specs.assertError(STAGES + rest, code, message);
  }

  @Test
  void aVacuousAssertionHoldsWithAWarning() {
    Spec spec =
        Specs.parse(
            "transducer T : text -> text { state q { else emit it } } assert T avoids \"a\"");
    Specs.assertTestsPass(spec);
    assertThat(spec.diagnostics()).extracting(Diagnostic::code).containsExactly(Code.VACUOUS);
  }

  @Test
  void aCompositionIsPrintedAndDrawnAsItsStages() {
    Spec spec = Specs.parse(STAGES + "transducer All = compose(Twice, Lex, Watch)");
    Specs.assertTestsPass(
        Specs.parse(
            SpecPrinter.print(spec.transducer("All")) + "test All on \"1 2\" gives large large"));
    assertThat(SvgWriter.write(DiagramLayout.of(spec.transducer("All"))))
        .containsSubsequence("1. Twice", "2. Lex", "3. Watch");
  }

  @Test
  void whatWouldNotReadBackIsNotPrinted() {
    Spec spec = Specs.parse(STAGES + Specs.oneState("text -> text", "else emit apply(Twice, it)"));
    assertThatIllegalArgumentException().isThrownBy(() -> SpecPrinter.print(spec.transducer("T")));
  }

  @Test
  void manyRulesAreDrawnAsOneLine() {
    StringBuilder rules = new StringBuilder();
    for (int i = 100; i < 130; i++) {
      rules.append("take \"%d\" emit \"x\" ".formatted(i));
    }
    Spec spec = Specs.parse(Specs.oneState("text -> text", rules + "else emit it"));
    assertThat(SvgWriter.write(DiagramLayout.of(spec.transducer("T"))))
        .contains("30 rules", "else")
        .doesNotContain("\"129\"");
  }
}
