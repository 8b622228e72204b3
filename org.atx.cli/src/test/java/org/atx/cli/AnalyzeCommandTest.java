package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on graphs, which need no C compiler. The end-to-end scripts have the programs. */
class AnalyzeCommandTest {
  private static final String PEERS = "../examples/c/handshake.atx";
  private static final String HANDSHAKE = "../examples/c/handshake.dot";

  @TempDir private Path folder;

  private String file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content).toString();
  }

  @Test
  void reportsInEachFormatAndDraws() throws IOException {
    Path picture = folder.resolve("explored.svg");
    Outcome text = Outcome.of("analyze", PEERS, HANDSHAKE, "--graph", picture.toString());
    assertThat(text.status()).isEqualTo(1);
    assertThat(text.out())
        .startsWith(HANDSHAKE + ":3: Reconnect for db (Peers)\n")
        .contains(":4  timeout\n");
    assertThat(Files.readString(picture)).contains("! Reconnect", "4: timeout");
    assertThat(Outcome.of("analyze", PEERS, HANDSHAKE, "--format", "json").out())
        .startsWith(
            "{\"answer\":\"some\",\"concerns\":[{\"concern\":\"Reconnect\",\"transducer\":\"Peers\",\"key\":\"db\"");
    assertThat(Outcome.of("analyze", PEERS, HANDSHAKE, "--format", "sarif").out())
        .contains("\"ruleId\":\"Reconnect\"", "\"threadFlows\"", "\"startLine\":4");
  }

  @Test
  void theStatusTellsNoneFromUnknown() {
    assertThat(Outcome.of("analyze", PEERS, HANDSHAKE, "--entry", "ready"))
        .isEqualTo(Outcome.fine("no concern can be reached\n"));
    assertThat(Outcome.of("analyze", PEERS, HANDSHAKE, "--limit", "1").status()).isEqualTo(3);
  }

  @Test
  void sharesAlongAGraphOfOperations() throws IOException {
    String graph =
        file(
            "g.json",
            """
        {"edges": [{"from": 2, "to": 3, "label": "i++"},
                   {"from": 1, "to": 2, "label": "i = 0"}], "start": 1}
        """);
    assertThat(
            Outcome.of("share", "../examples/c/counter.atx#Exact", graph).out().replace(graph, ""))
        .isEqualTo(":1: after i = i + 1: \"i == 1\"\n:2: after i = 0: \"i == 0\"\n");
  }

  static Stream<Arguments> badGraphs() {
    return Stream.of(
        Arguments.of(
            "g.dot",
            "digraph {\na -> b [label=unheard] }",
            ":2: in the label 'unheard' of a -> b: expected exactly one event"),
        Arguments.of("g.dot", "digraph { a -> b }", "expected exactly one event"),
        Arguments.of("g.dot", "graph { a -- b }", ":1: this graph is undirected"),
        Arguments.of("g.dot", "digraph { a -> b [label=timeout]", "but found the end"),
        Arguments.of("g.dot", "digraph { root = c; a -> b [label=timeout] }", "has no node 'c'"),
        Arguments.of(
            "g.json", "{\"edges\": [{\"from\": 1, \"to\": 2}]}", "expected \"label\" in this edge"),
        Arguments.of("g.json", "{\"edges\": [", "this is not JSON"));
  }

  @ParameterizedTest
  @MethodSource("badGraphs")
  void namesTheFaultOfAGraph(String name, String content, String message) throws IOException {
    Outcome outcome = Outcome.of("analyze", PEERS, file(name, content));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void saysWhichCommandOrTransducerFits() {
    assertThat(Outcome.of("run", "../examples/c/locks.atx", "--input", "").err())
        .contains("atx analyze SPEC PROGRAM.c");
    assertThat(Outcome.of("weave", "../examples/c/counter.atx", "../examples/c/counter.c").err())
        .contains("has no transducer that reads and emits c");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "weave SPEC PROGRAM -o PROGRAM",
        "weave SPEC PROGRAM -o SPEC",
        "analyze SPEC PROGRAM -o PROGRAM",
        "analyze SPEC#Locks PROGRAM --graph SPEC",
        "share SPEC PROGRAM -o PROGRAM",
        "draw SPEC --format dot -o SPEC"
      })
  void neverWritesOverItsInput(String command) throws IOException {
    String rules = Files.readString(Path.of("../examples/c/locks.atx"));
    String spec = file("s.atx", rules);
    String program = file("p.c", "int main(void) {}");
    Outcome outcome =
        Outcome.of(
            Stream.of(command.split(" "))
                .map(word -> word.replace("SPEC", spec).replace("PROGRAM", program))
                .toArray(String[]::new));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("would replace");
    assertThat(Path.of(program)).hasContent("int main(void) {}");
    assertThat(Path.of(spec)).hasContent(rules);
  }
}
