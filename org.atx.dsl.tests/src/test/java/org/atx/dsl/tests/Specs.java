package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Diagnostic;
import org.junit.jupiter.params.provider.Arguments;

/** Short ways to state what a spec does. */
public final class Specs {
  static final Path EXAMPLES = Path.of("..", "examples");

  /** Events for the specs that need some. */
  static final String EVENTS =
      "event open(fd: int, path: string) event close(fd: int) event price(v: decimal, final: bool) event tick ";

  private Specs() {}

  static Spec parse(String text) {
    return Spec.parse(text, Path.of("test.atx"));
  }

  /** A transducer T with one accepting state. */
  static String oneState(String domains, String transitions) {
    return "transducer T : " + domains + " { accepting state q { " + transitions + " } }\n";
  }

  static List<Diagnostic> errors(String text) {
    return parse(text).diagnostics().stream().filter(Diagnostic::isError).toList();
  }

  /** Asserts that a spec has one error, exactly between its « and ». */
  static Diagnostic assertError(String marked, String code, String messagePart) {
    List<Diagnostic> errors = errors(marked.replace("«", "").replace("»", ""));
    assertThat(errors).hasSize(1);
    Diagnostic error = errors.get(0);
    String text = error.range().source().text();
    String actual =
        text.substring(0, error.range().start())
            + "«"
            + error.range().text()
            + "»"
            + text.substring(error.range().end());
    assertThat(error.code().id() + " " + actual).as(error.message()).isEqualTo(code + " " + marked);
    assertThat(error.message()).contains(messagePart);
    return error;
  }

  /** Asserts that a spec has tests, and that all of them pass. */
  static void assertTestsPass(Spec spec) {
    assertThat(spec.test())
        .isNotEmpty()
        .allSatisfy(result -> assertThat(result.problem()).isEmpty());
  }

  public static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLES)) {
      return files.filter(file -> file.toString().endsWith(".atx")).sorted().toList();
    }
  }

  /** The rows of a table whose cells are separated by ¦. */
  static Stream<Arguments> rows(String table) {
    return table.lines().map(line -> arguments((Object[]) line.split("\\s*¦\\s*", -1)));
  }
}
