package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Severity;
import org.junit.jupiter.api.Test;

/** The warnings about what transducers do, and {@code assert} lines. */
class BehaviourTest {
  private static final String COPY = Specs.oneState("text -> text", "else emit it");

  /** Each diagnostic as its code, its text, the texts of its notes and its witness. */
  private static List<String> found(String spec) {
    return Specs.parse(spec).diagnostics().stream()
        .map(
            each ->
                each.code().id()
                    + " «"
                    + each.range().text()
                    + "»"
                    + each.notes().stream()
                        .map(note -> " «" + note.range().text() + "»")
                        .collect(Collectors.joining())
                    + each.witness().map(input -> " on " + input).orElse(""))
        .toList();
  }

  private static String message(String spec) {
    return Specs.parse(spec).diagnostics().get(0).message();
  }

  @Test
  void nondeterminismShowsBothTransitionsAndTheInput() {
    String spec = "transducer T : text -> text { state q { on \"ab\" -> trap on [a-c] } }";
    assertThat(found(spec))
        .containsExactly("nondeterministic «on [a-c]» «on \"ab\" -> trap» on ab");
    assertThat(message(spec)).isEqualTo("on \"ab\", q and trap are both active after letter 1");
    assertThat(found("@allow(nondeterministic) " + spec)).isEmpty();
  }

  @Test
  void nondeterminismFromStartsAndEpsilonMovesIsShownThere() {
    assertThat(found("transducer T : text -> text { start -> trap start -> bottom state q {} }"))
        .contains("nondeterministic «start -> trap» «start -> bottom» on ");
    assertThat(
            found(
                "transducer T : text -> text { state q { on \"a\" -> r } state r { eps -> trap eps -> bottom } }"))
        .containsExactly("nondeterministic «eps -> trap» «eps -> bottom» on a");
  }

  @Test
  void stateThatAllowsNondeterminismDoesNotHideAnother() {
    assertThat(
            found(
                """
        transducer T : text -> text {
          @allow(nondeterministic) state q { on "a" -> trap on "a" -> bottom on "b" -> r }
          state r { on "c" -> trap on "c" -> bottom }
        }"""))
        .containsExactly("nondeterministic «on \"c\" -> trap» «on \"c\" -> bottom» on bc");
  }

  @Test
  void loopsSayWhatTheyEmit() {
    String spec =
        "transducer T : text -> text { state a { eps emit \"x\" -> b } state b { eps emit \"y\" -> a %s } }";
    assertThat(found(spec.formatted("eps -> trap")))
        .containsExactly("epsilon-loop «eps emit \"x\" -> b» «eps emit \"y\" -> a»");
    assertThat(message(spec.formatted("eps -> trap")))
        .endsWith("a -> b -> a loop, and emit \"xy\"*");
    assertThat(found(spec.formatted(""))).singleElement().asString().startsWith("divergent-loop");
    assertThat(message(spec.formatted(""))).endsWith("emit forever(\"xy\")");
  }

  @Test
  void unusedPartsAreFound() {
    assertThat(
            found(
                "transducer T : text -> text { ordered state q { on [a-z] on \"a\" -> r } state r { on any emit \"x\" } }"))
        .containsExactly("dead-transition «on \"a\" -> r»", "unreachable-state «r»");
  }

  @Test
  void statesThatCanBeOneAreFoundThoughWrittenDifferently() {
    String spec =
        "transducer T : text -> text { state p { on [ab] emit it -> q } %s state q { on \"a\" emit \"a\" -> p on \"b\" emit %s -> p } }";
    assertThat(found(spec.formatted("", "it"))).containsExactly("equivalent-states «q» «p»");
    assertThat(found(spec.formatted("@allow(equivalent-states)", "it"))).isEmpty();
    assertThat(found(spec.formatted("", "\"c\""))).isEmpty();
  }

  @Test
  void instanceOfTemplateIsCheckedWithItsArguments() {
    assertThat(
            found(
                """
        transducer Stop($c) : text -> text { state q { on "a" on $c -> trap } }
        transducer Good = Stop("b")
        transducer Bad = Stop("a")"""))
        .containsExactly("nondeterministic «Bad» «on \"a\"» «on $c -> trap» on a");
  }

  @Test
  void duplicateIsWarnedOfUnlessExplained() {
    String twins =
        COPY
            + "transducer U : text -> text { accepting state p { on \"a\" emit \"a\" on [^a] as $c emit $c } }\n";
    assertThat(found(twins)).containsExactly("equivalent-transducers «U» «T»");
    assertThat(found(twins + "assert T equiv U")).isEmpty();
    assertThat(found(COPY + "transducer Alias = T")).isEmpty();
  }

  @Test
  void failedAssertionShowsTheInputAndBothOutputs() {
    String spec =
        COPY
            + "transducer U : text -> text { accepting state p { on \"é\" emit \"e\" else emit it } }\nassert T equiv U";
    assertThat(found(spec)).containsExactly("assertion-failed «assert T equiv U» on é");
    assertThat(message(spec))
        .isEqualTo(
            "T is not equivalent to U: on \"é\", after letter 1, T has emitted \"é\", but U has emitted \"e\"");
    assertThat(found(COPY + "assert deterministic T assert T refines T assert T sameresult T"))
        .isEmpty();
  }

  @Test
  void assertionOverDifferentDomainsIsAnError() {
    Specs.assertError(
        COPY + "transducer S : text -> set { state q {} } «assert T equiv S»",
        "type-mismatch",
        "from text to set");
  }

  @Test
  void blowUpIsUndecided() {
    String spec =
        "word far = any* \"a\" any{30} transducer T : text -> text { state q { on far -> trap on not far -> bottom } }\n";
    assertThat(Specs.parse(spec).diagnostics())
        .isNotEmpty()
        .allMatch(each -> each.code() == Code.UNDECIDED && each.severity() == Severity.INFO);
    assertThat(
            Specs.parse(spec + "assert deterministic T")
                .test()
                .get(0)
                .problem()
                .orElseThrow()
                .severity())
        .isEqualTo(Severity.WARNING);
  }

  @Test
  void rememberedFindingsMoveWithTheText() {
    String spec = "transducer T : text -> text { state q { on \"z\" on \"z\" -> trap } }";
    assertThat(Spec.parse(spec, Path.of("one.atx")).diagnostics().get(0).range())
        .hasToString("one.atx:1:41");
    assertThat(Spec.parse("\n\n" + spec, Path.of("two.atx")).diagnostics().get(0).range())
        .hasToString("two.atx:3:41");
  }
}
