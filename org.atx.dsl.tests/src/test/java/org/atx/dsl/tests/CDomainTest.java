package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Relation;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.print.SpecPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CDomainTest {
  private static String choice(String first, String second) {
    return "transducer T : c -> c { state q { on %s -> a on %s -> b } state a { on any emit `a;` } state b {} }"
        .formatted(first, second);
  }

  static Stream<Arguments> pairs() {
    return Specs.rows(
        """
        `$r = lock($m)` ¦ `lock($m)` ¦ true
        `$x = $y` ¦ `i++` ¦ true
        `$x = $y` ¦ `lock($m)` ¦ true
        `$x = $x + $_` ¦ `i += 2` ¦ true
        `log(...)` ¦ `$f(1, &$x)` ¦ true
        `f($x, $x)` ¦ `f(a->b, $y)` ¦ true
        assume(`$p`) ¦ assume(`NULL == q`) ¦ true
        assume(`!$p`) ¦ assume(`q == 0`) ¦ true
        `$r = lock($m)` ¦ not `lock($m)` ¦ true
        `lock($m)` ¦ `unlock($m)` ¦ false
        `f($_)` ¦ `f($_, $_, ...)` ¦ false
        `f(&$x)` ¦ `f(a)` ¦ false
        `$x = $x + 1` ¦ `i = j + 1` ¦ false
        `$x = $a * $b` ¦ `i = i + 1` ¦ false
        `$x = $x` ¦ `$p = malloc($n)` ¦ false
        `return` ¦ `return $x` ¦ false
        exit($f) ¦ `exit($f)` ¦ false
        """);
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void twoPatternsOverlapIfAnOperationFitsBoth(String first, String second, boolean overlap) {
    List<Diagnostic> found = Specs.parse(choice(first, second)).diagnostics();
    assertThat(found)
        .extracting(Diagnostic::code)
        .isEqualTo(overlap ? List.of(Code.NONDETERMINISTIC) : List.of());
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aPrintedTransducerReadsBack(String first, String second) {
    Transducer<Word> original = Specs.parse(choice(first, second)).wordTransducer("T");
    Transducer<Word> again = Specs.parse(SpecPrinter.print(original)).wordTransducer("T");
    assertThat(Decider.standard().compare(original, Relation.EQUIVALENT, again).isYes()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "not `;`",
        "not `a = a`",
        "not `$x = $e` and not `*$p` and not `;`",
        "`f($a, $b)` where $a != $b",
        "`$x = $a + $b` where $a != $x && $b != $x && $a != $b",
        "assume(`$c`)",
        "`$p = realloc($p, $n)` and `*$q = $e`",
        "`lock($m)` `unlock($m)` and `lock(&$x)`"
      })
  void aWitnessDoesWhatItIsSaidToWhenItIsReadBack(String pattern) {
    String spec =
        "transducer T : c -> c { state q { on any -> trap  on %s -> r } accepting state r { else } }\n"
            .formatted(pattern);
    String witness = Specs.parse(spec).diagnostics().get(0).witness().orElseThrow();
    Specs.assertTestsPass(Specs.parse(spec + "test T on " + witness + " accepts"));
  }

  @Test
  void aWitnessIsAnOperation() {
    assertThat(
            Specs.parse(choice("`$r = lock(m)`", "`lock($m)`"))
                .diagnostics()
                .get(0)
                .witness()
                .orElseThrow())
        .matches("`\\w+ = lock\\(m\\)`");
  }

  @Test
  void specsThatLookAtDifferentPartsCanBeCompared() {
    Transducer<Word> whole =
        Specs.parse(Specs.oneState("c -> c", "on `f(&a)`")).wordTransducer("T");
    Transducer<Word> parts =
        Specs.parse(Specs.oneState("c -> c", "on `f(&$x)`")).wordTransducer("T");
    assertThat(Decider.standard().compare(whole, Relation.REFINES, parts).isYes()).isTrue();
    assertThat(Decider.standard().compare(parts, Relation.REFINES, whole).counterexample())
        .isPresent();
  }

  @Test
  void holesAreFilledByWordsAndKeepTheirPrecedence() {
    Specs.assertTestsPass(
        Specs.parse(
            """
        word takes($f, $x) = `$f($x)`
        stuttering transducer T : c -> c per $v {
          state q {
            on takes(`use`, $v) emit `n=$v*2;` `log($v);`
            on label(`out`) emit assume(`!$v`)
          }
        }
        test T on `use(a + b)` `other(c)` label(`out`) gives `n = (a + b) * 2;` `log(a + b);` assume(`!(a + b)`)
        test T on `r = use((char *) p)` gives `n = p * 2;` `log(p);`
        """));
  }

  @Test
  void anOperationWithoutTheKeyReachesEveryRunInAProof() {
    String spec =
        "transducer T : c -> c per $m { state q { on `lock($m)` -> r } state r { on `wait()` -> q on `wait()` } }";
    assertThat(Specs.parse(spec).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.NONDETERMINISTIC);
  }

  static Stream<Arguments> faults() {
    return Specs.rows(
        """
        on `f($x «$y»)` ¦ bad-literal ¦ expected ')', but found '$y'
        on `x = «`» ¦ bad-literal ¦ the C ends here
        on `f(«@»)` ¦ bad-literal ¦ no meaning in C
        on `«x > 1»` ¦ bad-literal ¦ a branch is assume
        on `«f(g($x))»` ¦ bad-literal ¦ 'g($x)' has an edge of its own
        on assume(`«a && b»`) ¦ bad-literal ¦ several edges
        on entry(`«a + b»`) ¦ bad-literal ¦ expected a name
        on `f($x)` emit `g(«$y»);` ¦ unbound-parameter ¦ $y has no value
        on `f($x)` emit `g($x)«`» ¦ bad-literal ¦ ends with ';'
        on any emit `if «(»x { y; }` ¦ bad-literal ¦ is not closed
        on any emit `g(«$_»);` ¦ misplaced ¦ only in patterns
        on any emit «it» ¦ type-mismatch ¦ the letters here are C
        on «"text"» ¦ type-mismatch ¦ the letters here are C
        """);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void reportsAFaultInsideTheBackticks(String transition, String code, String message) {
    Specs.assertError(Specs.oneState("c -> c", transition), code, message);
  }
}
