package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Times in the input, and several transducers in one pass. */
class MonitorsTest {
  @TempDir private Path folder;
  private String spec = "";

  @BeforeEach
  void writeSpec() throws IOException {
    String text =
        """
        event ping(id: int, at: time)
        event pong(id: int, at: time)
        event lost(id: int, since: time)
        stuttering transducer Lost : events -> events per $id {
          state idle { on ping($id, $t) -> waiting($t) }
          state waiting($t) { on pong($id, _) -> idle  on after($t, 200ms) emit lost($id, $t) -> idle }
        }
        stuttering transducer Unasked : events -> text per $id {
          state idle { on ping($id, _) -> asked  on pong($id, _) emit "pong ${id}\\n" concern Unasked }
          state asked { on pong($id, _) -> idle }
        }
        transducer Copy : text -> text { state s { else emit it } }
        """;
    spec = Files.writeString(folder.resolve("pings.atx"), text).toString();
  }

  @Test
  void readsTimesAsIsoOrSecondsAndWritesThemInUtc() {
    String json =
        "{\"event\":\"ping\",\"id\":1,\"at\":\"1970-01-01T01:00:00.5+01:00\"}\n{\"event\":\"pong\",\"id\":1,\"at\":1.25}\n";
    assertThat(Outcome.withInput(json, "run", spec + "#Lost", "--output-format", "jsonl"))
        .isEqualTo(
            Outcome.fine("{\"event\":\"lost\",\"id\":1,\"since\":\"1970-01-01T00:00:00.500Z\"}\n"));
    assertThat(
            Outcome.withInput("ping,1,1970-01-02\npong,1,yesterday\n", "run", spec + "#Lost").err())
        .contains("<stdin>:2", "'at'", "\"yesterday\" is not a time");
  }

  @Test
  void sortsEventsThatComeWithinTheLateness() {
    String input = "ping(1, 10)\nping(2, 12)\npong(1, 10.1)\npong(2, 12)\n";
    Outcome unsorted = Outcome.withInput(input, "run", spec + "#Lost");
    assertThat(unsorted.out()).isEqualTo("lost(1, \"1970-01-01T00:00:10Z\")\n");
    assertThat(unsorted.err()).contains("1 event came late, first on line 3", "--lateness");
    assertThat(Outcome.withInput(input, "run", spec + "#Lost", "--lateness", "1900ms"))
        .isEqualTo(Outcome.fine(""));
    assertThat(Outcome.withInput(input, "run", spec + "#Lost", "--lateness", "1s").err())
        .contains("a larger --lateness");
    assertThat(Outcome.withInput(input, "run", spec + "#Lost", "--lateness", "soon").err())
        .contains("takes a duration");
  }

  @Test
  @Timeout(60)
  void theWallClockFiresDeadlinesWhileTheInputPauses() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InputStream pause =
        new InputStream() {
          @Override
          public int read() {
            while (out.size() == 0) {
              LockSupport.parkNanos(10_000_000);
            }
            return -1;
          }
        };
    InputStream in =
        new SequenceInputStream(
            new ByteArrayInputStream("ping(1, 10)\n".getBytes(StandardCharsets.UTF_8)), pause);
    assertThat(
            new Main(in, out, new ByteArrayOutputStream())
                .execute("run", spec + "#Lost", "--wall-clock"))
        .isZero();
    assertThat(out.toString(StandardCharsets.UTF_8))
        .isEqualTo("lost(1, \"1970-01-01T00:00:10Z\")\n");
  }

  @Test
  void severalTransducersShareOnePassAndSayWhoReported() {
    String input = "ping(1, 0) pong(2, 1) pong(2, 1)";
    Outcome both = Outcome.withInput(input, "run", spec + "#Lost,Unasked");
    assertThat(both.out())
        .isEqualTo("lost(1, \"1970-01-01T00:00:00Z\") // Lost\nUnasked: pong 2\nUnasked: pong 2\n");
    assertThat(both.err().lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("Unasked: <stdin>:1: event "));
    assertThat(both.status()).isEqualTo(1);
    assertThat(
            Outcome.withInput(input, "run", spec + "#Lost,Unasked", "--format", "json")
                .out()
                .lines())
        .satisfiesExactly(
            first -> assertThat(first).startsWith("{\"transducer\":\"Lost\",\"stuck\":false"),
            second ->
                assertThat(second)
                    .startsWith("{\"transducer\":\"Unasked\",")
                    .contains("\"position\":3"));
    assertThat(Outcome.withInput(input, "run", spec + "#Lost,Copy").err())
        .contains("cannot share an input");
  }

  @Test
  void stepsShowValues() {
    assertThat(Outcome.withInput("ping(1, 0)", "run", spec + "#Lost", "--steps").out())
        .contains("=> {waiting(\"1970-01-01T00:00:00Z\")}");
  }

  @Test
  void analyzeFollowsParametersAndConcernsOnTransitions() throws IOException {
    Path program = Files.writeString(folder.resolve("a.c"), "void f(int); int main() { f(1); }");
    for (String body :
        new String[] {
          "state s { on `f($x)` concern Called }",
          "state s { on `f($x)` -> t($x) } accepting state t($x) concern Called {}"
        }) {
      Path file =
          Files.writeString(
              folder.resolve("c.atx"), "stuttering transducer T : c -> c { " + body + " }");
      Outcome outcome = Outcome.of("analyze", file.toString(), program.toString());
      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.out()).contains(":1: Called (T)");
    }
  }
}
