package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.term.Syntax;
import org.atx.dsl.AtxStandaloneSetup;
import org.atx.dsl.syntax.ContextualKeywords;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxErrorTest {
  static Stream<Arguments> faults() {
    return Specs.rows(
        """
        «transduce» T : text -> text {} ¦ expected a declaration or a test, but found 'transduce'; did you mean 'transducer'?
        transducer T «text» -> text {} ¦ expected '(', '=' or ':', but found 'text'
        transducer T : text -> «{» } ¦ expected a domain (text, events, c, set), but found '{'
        transducer T : text -> text { state «start» {} } ¦ which is a keyword; to use it as a name, write ^start
        transducer T : text -> text { state q { on "a" -> «end» } } ¦ write ^end
        transducer T : text -> text { state q { on «->» q } } ¦ expected a pattern, but found '->'
        transducer T : text -> text { state q { on "a" emit «}» } ¦ expected an output, but found '}'
        transducer T : text -> text { state q { on "a" «state» r {} } ¦ is a '}' missing before it?
        transducer T : text -> text { state q { «emit» "a" } } ¦ expected a transition ('on', 'take', 'eps', 'else') or '}'
        transducer T : text -> text { state q { on any where $x «=» 1 } } ¦ to compare, write ==
        transducer T : text -> text { state q {}«» ¦ but found the end of the file
        word w = ("a" "b"«» ¦ expected ')'
        word w = «"abc» ¦ this string has no closing "
        word w = «"abc\\"» ¦ this string has no closing "
        word w = «"abc”» ¦ the curly quote ” does not close it
        word w = «[a-z» ¦ this class has no closing ]
        word w = «“»a” ¦ curly quote
        word w = «'»a' ¦ strings stand in double quotes
        word w = "a"«;» ¦ semicolon
        word w =«\u00a0»"a" ¦ U+00A0 (no-break space)
        word gr«ö»sse = "a" ¦ ASCII letters
        word w = «😀» ¦ found '😀'
        «#» note ¦ a comment starts with //
        word w = "a" «/* note» ¦ no closing */
        event e(«from»: int) ¦ write ^from
        """);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesThePlaceAndTheCause(String marked, String message) {
    Specs.assertError(marked, "syntax", message);
  }

  @Test
  void showsTheLineWithCaretsAndCountsColumnsInCodePoints() {
    assertThat(Specs.errors("// one\r\nword w = \"😀\" | | \"b\"").get(0))
        .hasToString(
            """
            test.atx:2:16: error: expected a word, but found '|' [syntax]
             2 | word w = "😀" | | "b"
               |                ^""");
  }

  @Test
  void reportsOneErrorForEachDeclaration() {
    assertThat(Specs.errors("word a = | | |\nword b = \"b\"\nword c = ) )\n"))
        .extracting(error -> error.range().line())
        .containsExactly(1, 3);
  }

  @Test
  void keywordsAreNamesAfterACaret() {
    Specs.assertTestsPass(
        Specs.parse(
            """
            event ^end(^from: int, then: int)
            transducer ^test : events -> text {
              start -> ^start
              state ^start { on ^end(then: $t, ^from: 1) emit $t -> then }
              state then {}
            }
            test ^test on ^end(1, 2) gives "2"
            """));
  }

  @Test
  void coreEscapesExactlyTheKeywordsOfTheGrammar() {
    IGrammarAccess access =
        new AtxStandaloneSetup()
            .createInjectorAndDoEMFRegistration()
            .getInstance(IGrammarAccess.class);
    List<String> keywords =
        access.getGrammar().getRules().stream()
            .filter(rule -> !GrammarUtil.allTerminalRules(access.getGrammar()).contains(rule))
            .flatMap(rule -> GrammarUtil.containedKeywords(rule).stream())
            .map(keyword -> keyword.getValue())
            .filter(
                keyword -> keyword.matches("\\w+") && !ContextualKeywords.WORDS.contains(keyword))
            .toList();
    assertThat(Syntax.KEYWORDS).hasSameElementsAs(keywords);
  }
}
