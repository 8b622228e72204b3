package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransformAndDrawTest {
  private static final String ABSTRACTION = "../examples/abstraction.atx";

  @TempDir Path folder;

  @Test
  void transformReachesTheLastStepOfTheReportsFigure() {
    assertThat(Outcome.of("transform", ABSTRACTION, "CoarserOutputs", "--name", "start"))
        .isEqualTo(
            Outcome.fine(
                """
        transducer ^start : text -> set {
          start emit "i == 0" -> q0
          state q0 { on any emit "i < n" | "i == n" }
        }
        """));
  }

  @Test
  void transformWritesAFileThatIsEquivalent() {
    String file = folder.resolve("small.atx").toString();
    assertThat(Outcome.of("transform", ABSTRACTION, "reduce(moore(Exact))", "-o", file))
        .isEqualTo(Outcome.fine(""));
    assertThat(Outcome.of("equiv", file, ABSTRACTION + "#Exact").status()).isZero();
  }

  @Test
  void faultInTheExpressionIsShownThereAndLeavesTheFile() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.atx"), "old");
    Outcome outcome = Outcome.of("transform", ABSTRACTION, "reduce(Exakt)", "-o", file.toString());
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("<expression>:1:8: error:").contains("Exact");
    assertThat(file).hasContent("old");
  }

  @Test
  void drawChoosesItsFormatByOptionOrByFileName() {
    String spec = ABSTRACTION + "#Exact";
    assertThat(Outcome.of("draw", spec).out()).startsWith("<svg");
    assertThat(Outcome.of("draw", spec, "--format", "dot").out()).startsWith("digraph");
    Path file = folder.resolve("exact.gv");
    assertThat(Outcome.of("draw", spec, "-o", file.toString())).isEqualTo(Outcome.fine(""));
    assertThat(file).content().startsWith("digraph");
    assertThat(Outcome.of("draw", spec, "-o", folder.resolve("exact.png").toString()).err())
        .contains("not .png");
  }
}
