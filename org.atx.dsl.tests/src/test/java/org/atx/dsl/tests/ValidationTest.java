package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.Specs.EVENTS;
import static org.atx.dsl.tests.Specs.assertError;
import static org.atx.dsl.tests.Specs.oneState;

import java.util.stream.Stream;
import org.atx.dsl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ValidationTest {
  static Stream<Arguments> declarations() {
    return Specs.rows(
        """
        word digit = "0" word w = «digti» ¦ unknown-name ¦ there is no word or event 'digti'; did you mean 'digit'?
        word w = "a" word «w» = "b" ¦ duplicate-name ¦ declared twice
        event w word «w» = "b" ¦ duplicate-name ¦ declared twice
        word w($a, «$a») = $a ¦ duplicate-name ¦ parameter $a
        event e(a: int, «a»: int) ¦ duplicate-name ¦ field 'a'
        event e(a: «integer») ¦ unknown-name ¦ bool, decimal, int, string or time
        event e(a: string) from `a«)»` ¦ bad-literal ¦
        word w = "a" «w»? ¦ recursion ¦ 'w' is defined by itself
        word a = b word b = «a» ¦ recursion ¦ through 'b'
        transducer A = reduce(«A») ¦ recursion ¦ defined by itself
        word d = "0" word w = «d ("a")» ¦ arity ¦ write d() before them
        word d($x) = $x word w = «d» ¦ arity ¦ takes 1 argument, not 0
        word d($x) = $x word w = d(«x»: "a") ¦ misplaced ¦ only the fields of an event
        word w = «hex()» ¦ arity ¦ at least 1 argument
        word w = "a«\\q»" ¦ bad-literal ¦ no such escape
        word w = "«\\u{D800}»" ¦ bad-literal ¦ not a Unicode character
        word w = "«\\u{110000}»" ¦ bad-literal ¦ not a Unicode character
        word w = "«${» x}" ¦ bad-literal ¦ dollar sign
        word w = "a"«{5,2}» ¦ bad-literal ¦ {2,5}
        @allow(«epsilon-lop») word w = "a" ¦ unknown-name ¦ did you mean 'epsilon-loop'?
        @allow(«test-failed») word w = "a" ¦ misplaced ¦ errors cannot be allowed
        transducer T : «set» -> text { state q {} } ¦ unknown-name ¦ text, events or c
        transducer «T» : text -> text {} ¦ misplaced ¦ at least one state
        transducer T : text -> text { state q {} state «q» {} } ¦ duplicate-name ¦ state 'q'
        transducer T : text -> text { state «^trap» {} } ¦ duplicate-name ¦ already
        transducer T : text -> text { state q concern «Leak» {} } ¦ misplaced ¦ accepting
        transducer T : text -> text { trap state q { «else» } } ¦ misplaced ¦ no transitions
        transducer T : text -> text { accepting «bottom» state q {} } ¦ misplaced ¦ does not accept
        transducer T : text -> text { start emit «it» -> q state q {} } ¦ misplaced ¦ 'it' has no value
        transducer T : text -> text { state q emits «it» {} } ¦ misplaced ¦ 'it' has no value
        transducer T : text -> text { state q {} } test T on "" reaches «Leak» ¦ unknown-name ¦ no concern 'Leak'
        transducer T : text -> text { state q {} } test T on «"a"*» accepts ¦ type-mismatch ¦ one word
        transducer T : text -> text { state q {} } transducer M = merge(T, «"q"») ¦ type-mismatch ¦ set of states
        transducer T : text -> text { state q {} } transducer M = eliminate(T, «join») ¦ unknown-name ¦ no closure 'join'
        transducer E($q) : text -> text { state q { on $q } } transducer A = «E("")» ¦ empty-pattern ¦ never matches
        """);
  }

  static Stream<Arguments> textTransitions() {
    return Specs.rows(
        """
        on "a" -> «r» ¦ unknown-name ¦ no state 'r'
        «eps» emit "a" ¦ misplaced ¦ needs a target
        eps emit «it» -> q ¦ misplaced ¦ 'it' has no value
        on "a" then «"b"» ¦ misplaced ¦ only in 'take'
        take $x "b" then «$x» ¦ unbound-parameter ¦ after 'then'
        on «it» ¦ misplaced ¦ only in outputs
        on «forever("a")» ¦ misplaced ¦ only in outputs
        on any emit «end» ¦ misplaced ¦ only in patterns
        on any emit «"a" as $x» ¦ misplaced ¦ in patterns
        on any emit «$x» ¦ unbound-parameter ¦ $x has no value
        on any emit "a«${x}»" ¦ unbound-parameter ¦ $x has no value
        on not ("a" $x) emit «$x» ¦ unbound-parameter ¦ $x has no value
        on (any where «$x» == "a") $x ¦ unbound-parameter ¦ $x has no value
        on "a" as $x | "b" emit «$x» ¦ partly-bound-parameter ¦ some matches
        on "a" $x? emit «$x» ¦ partly-bound-parameter ¦ some matches
        on "a" (not «"bc"») ¦ misplaced ¦ only at the top
        on any+ as $x (not «$x») ¦ misplaced ¦ only at the top
        on any emit not «"bc"» ¦ misplaced ¦ one letter only
        on $x emit «[a-c] and not $x» ¦ misplaced ¦ cannot depend on $x
        on $x emit «"a" where $x == "b"» ¦ misplaced ¦ belongs to the pattern
        on «tick» ¦ type-mismatch ¦ is an event
        on «3» ¦ type-mismatch ¦ as text, it is "3"
        on «_» ¦ type-mismatch ¦ 'any'
        on $x where «$x < "b"» ¦ type-mismatch ¦ only numbers have an order
        on $x where «$x == 1» ¦ type-mismatch ¦ cannot compare a string with an int
        on $x where «$x» ¦ type-mismatch ¦ expected a condition
        on $x where $x matches «"a"» ¦ type-mismatch ¦ backticks
        on any emit hex(it, «99») ¦ type-mismatch ¦ width
        on «""» ¦ empty-pattern ¦ never matches
        on «"a" and "b"» ¦ empty-pattern ¦ never matches
        on «end "a"» ¦ empty-pattern ¦ never matches
        on «not any» ¦ empty-pattern ¦ never matches
        on «"a" where 1 > 2» ¦ empty-pattern ¦ never matches
        """);
  }

  static Stream<Arguments> eventTransitions() {
    return Specs.rows(
        """
        on «close(1, 2)» ¦ arity ¦ has 1 field, not 2
        on open(«paht»: $p) ¦ unknown-name ¦ did you mean 'path'?
        on open(1, «fd: 2») ¦ duplicate-name ¦ given twice
        on open(path: "a", «2») ¦ misplaced ¦ need their names
        on open(«"3"») ¦ type-mismatch ¦ field 'fd' takes an int, but this is a string
        on open(«1.5») ¦ type-mismatch ¦ but this is a decimal
        on open($x, «$x») ¦ type-mismatch ¦ an int already
        on «open(_, $x) | close($x)» ¦ type-mismatch ¦ in one alternative
        on open($fd) emit open(1, «$fd») ¦ type-mismatch ¦ write "${fd}"
        on open($fd) emit «$fd» ¦ type-mismatch ¦ the letters here are events
        on price($v) emit close(«$v») ¦ type-mismatch ¦ takes an int
        on «"a"» ¦ type-mismatch ¦ the letters here are events
        on close($n) emit «close($m) where $m > $n» ¦ misplaced ¦ cannot depend on $n
        on any emit «not open(_, it)» ¦ misplaced ¦ cannot depend on it
        on «[a]» ¦ type-mismatch ¦ the letters here are events
        on open(_, $p) where «$p» + 1 > 2 ¦ type-mismatch ¦ needs numbers
        on open(_, $p) open(_, «"${p}x"») ¦ misplaced ¦ after 'where'
        on close($n) where $n > «9223372036854775808» ¦ type-mismatch ¦ 64 bits
        on «close($n) where $n > 2 && $n < 3» ¦ empty-pattern ¦ never matches
        """);
  }

  @ParameterizedTest
  @MethodSource("declarations")
  void findsFaultsInDeclarations(String marked, String code, String message) {
    assertError(marked, code, message);
  }

  @ParameterizedTest
  @MethodSource("textTransitions")
  void findsFaultsInTransitionsOnText(String marked, String code, String message) {
    assertError(EVENTS + oneState("text -> text", marked), code, message);
  }

  @ParameterizedTest
  @MethodSource("eventTransitions")
  void findsFaultsInTransitionsOnEvents(String marked, String code, String message) {
    assertError(EVENTS + oneState("events -> events", marked), code, message);
  }

  @Test
  void showsAFaultInsideAWordAtItsUseWithANote() {
    Diagnostic error =
        assertError(
            "word inner = \"a\" end word outer = inner "
                + oneState("text -> text", "on any emit «outer»"),
            "misplaced",
            "'end'");
    assertThat(error.notes()).extracting(note -> note.range().text()).containsExactly("end");
  }

  @Test
  void showsAFaultInAnArgumentAtTheArgument() {
    assertError(
        EVENTS
            + "word inner($n) = close($n) word outer($n) = inner($n) "
            + oneState("events -> text", "on outer(«\"a\"»)"),
        "type-mismatch",
        "takes an int");
  }

  @Test
  void reportsEachFaultyTransitionOnce() {
    String spec =
        oneState("text -> text", "on \"a\" emit $x on \"b\" emit $y")
            + "transducer U = T test U on \"a\" accepts";
    assertThat(Specs.errors(spec))
        .extracting(error -> error.range().text())
        .containsExactly("$x", "$y");
  }

  @Test
  void allowSilencesAWarningOnItsDeclarationOnly() {
    String spec =
        "@allow(unused) word a = \"a\" word b = \"b\" " + oneState("text -> text", "else");
    assertThat(Specs.parse(spec).diagnostics())
        .extracting(each -> each.code().id() + " " + each.range().text())
        .containsExactly("unused b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      «test T on "a" gives "c"»  ¦ T gives "b", but the test expects "c"
      «test T on "a" gives "b"+» ¦ T gives "b", but the test expects "b"+
      «test T on "a" rejects»    ¦ T accepts this input, ending in q
      «test T on "ax" accepts»   ¦ at letter 2, it is stuck at "x" in state q; expected "a"
      """)
  void reportsAFailedTest(String test, String message) {
    assertError(oneState("text -> text", "on \"a\" emit \"b\"") + test, "test-failed", message);
  }
}
