package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EquivCommandTest {
  private String file = "";

  @BeforeEach
  void writeSpec(@TempDir Path folder) throws IOException {
    file =
        Files.writeString(
                folder.resolve("spec.atx"),
                """
        transducer Letters : text -> text { accepting state q { on [a-z] emit it } }
        transducer Words : text -> text { accepting state q { take [a-z]+ emit it } }
        transducer Any : text -> text { accepting state q { on any emit any } }
        transducer Set : text -> set { state q {} }
        """)
            .toString();
  }

  private Outcome compare(String left, String right, String... options) {
    return Outcome.of(
        Stream.concat(Stream.of("equiv", file + "#" + left, file + "#" + right), Stream.of(options))
            .toArray(String[]::new));
  }

  @Test
  void answersYesNoAndUnknownWithTheirStatuses() {
    assertThat(compare("Letters", "Words", "--same-result"))
        .isEqualTo(Outcome.fine("yes: Letters has the same result as Words\n"));
    assertThat(compare("Letters", "Any", "--refines"))
        .isEqualTo(Outcome.fine("yes: Letters refines Any\n"));
    assertThat(compare("Letters", "Words"))
        .isEqualTo(
            new Outcome(
                1,
                "no: Letters is not equivalent to Words: on \"aa\", after letter 1, Letters has emitted \"a\", but Words has emitted \"aa\"\n",
                ""));
    Outcome starved = compare("Letters", "Words", "--same-result", "--effort", "0.000001");
    assertThat(starved.status()).isEqualTo(3);
    assertThat(starved.out())
        .startsWith(
            "unknown: cannot decide whether Letters has the same result as Words: it needs more than");
  }

  @Test
  void jsonHoldsTheWitness() {
    assertThat(compare("Letters", "Words", "--format", "json").out())
        .startsWith("{\"answer\":\"no\",")
        .endsWith("\"witness\":\"aa\"}\n");
  }

  @Test
  void refusesDifferentDomains() {
    assertThat(compare("Letters", "Set"))
        .isEqualTo(
            new Outcome(
                2,
                "",
                "atx: cannot compare Letters with Set: Letters emits text, but Set emits set\n"));
  }
}
