package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.scoping.Library;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  @ParameterizedTest
  @MethodSource("org.atx.dsl.tests.Specs#examples")
  void passesItsTestsAndIsCleanAndFormatted(Path example) throws IOException {
    Spec spec = Spec.load(example);
    assertThat(spec.diagnostics()).isEmpty();
    Specs.assertTestsPass(spec);
    assertThat(spec.formatted()).isEqualTo(spec.source().text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/language.md",
        "docs/logs.md",
        "docs/text.md",
        "docs/tutorial.md",
        "docs/c-programs.md",
        "docs/operations.md"
      })
  void specsInTheManualPassTheirTests(String page) throws IOException {
    Matcher blocks =
        Pattern.compile("(?s)```atx\n(.*?)```").matcher(Files.readString(Path.of("..", page)));
    List<String> specs = blocks.results().map(block -> block.group(1)).toList();
    assertThat(specs).isNotEmpty().allSatisfy(text -> Specs.assertTestsPass(Specs.parse(text)));
  }

  @Test
  void manualListsEveryCode() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "language.md"));
    assertThat(Code.values()).allSatisfy(code -> assertThat(page).contains("`" + code.id() + "`"));
  }

  @Test
  void halfTypedAndMangledSpecsGetDiagnosticsAndNoException() throws IOException {
    Random random = new Random(1);
    List<String> texts = new ArrayList<>();
    for (Path example : Specs.examples()) {
      texts.add(Files.readString(example));
    }
    // The library has the conversions. Proving its claims each time would take minutes.
    Library.NAMES.forEach(name -> texts.add(Library.text(name).replaceAll("(?m)^assert .*$", "")));
    for (String text : texts) {

      List<String> tokens = List.of(text.split("\\b"));
      for (int i = 0; i < 60; i++) {
        List<String> mangled = new ArrayList<>(tokens);
        mangled.set(
            random.nextInt(tokens.size()),
            i % 2 == 0 ? "" : tokens.get(random.nextInt(tokens.size())));
        String edited =
            i % 3 == 0
                ? text.substring(0, random.nextInt(text.length()))
                : String.join("", mangled);
        assertThat(Specs.parse(edited).diagnostics())
            .allSatisfy(
                each ->
                    assertThat(each.toString())
                        .contains("^")
                        .doesNotContain("RULE_", "cannot read this"));
      }
    }
  }
}
