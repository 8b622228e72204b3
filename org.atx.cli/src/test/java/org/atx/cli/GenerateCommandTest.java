package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateCommandTest {
  @TempDir private Path folder;

  private Outcome generate(String packageName) {
    return Outcome.of(
        "generate", "../examples/html.atx", "-o", folder.toString(), "--package", packageName);
  }

  @Test
  void writesEachClassOnceAndLeavesCurrentOnesAlone() {
    assertThat(generate("a.b").out().lines())
        .containsExactly(
            folder.resolve("a/b/EscapeHtml.java").toString(),
            folder.resolve("a/b/UnescapeHtml.java").toString());
    assertThat(generate("a.b")).isEqualTo(Outcome.fine(""));
  }

  @Test
  void neverReplacesWhatSomeoneElseWrote() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectory(folder.resolve("a")).resolve("UnescapeHtml.java"), "mine");
    assertThat(generate("a").err()).contains("atx did not write it");
    assertThat(own).hasContent("mine");
    assertThat(own.resolveSibling("EscapeHtml.java")).doesNotExist();
  }

  @Test
  void refusesPackageThatIsNoJavaName() {
    assertThat(generate("a.class"))
        .isEqualTo(
            new Outcome(2, "", "atx: 'a.class' is not a name that Java allows for a package\n"));
  }
}
