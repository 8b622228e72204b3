package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Past each limit of a spec, the packaged jar refuses in a small heap, and with no stack trace. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsIT {
  private static final String SOUND = transducer("text", "else emit it");

  /** A spec past a limit, and a part of the message that names the limit. */
  private record Excess(String code, String message, String spec) {
    Excess(String message, String spec) {
      this("limit", message, spec);
    }
  }

  @TempDir private Path folder;

  private static String transducer(String domain, String transitions) {
    return "transducer T : %1$s -> %1$s { state q { %2$s } }\n".formatted(domain, transitions);
  }

  private static String pattern(String word) {
    return transducer("text", "on " + word);
  }

  private static String event(String rest) {
    return "event e " + rest + "\n" + transducer("events", "on any");
  }

  private static String lines(int count, String line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.formatted(i + 1, i) + "\n")
        .collect(Collectors.joining());
  }

  private static List<Excess> excesses() {
    return List.of(
        new Excess("larger than the limit of 8 MiB", "word w = any\n".repeat(700_000)),
        new Excess(
            "deeper than the limit of 100",
            pattern("(".repeat(50_000) + "any" + ")".repeat(50_000))),
        new Excess("deeper than the limit of 100", pattern("not ".repeat(50_000) + "any")),
        new Excess("above the limit of 1000", pattern("any{99999999999}")),
        new Excess("at most 4 repeat signs", pattern("any" + "*".repeat(20_000))),
        new Excess("at most 1000 digits", pattern("any where 0 < " + "9".repeat(100_000))),
        new Excess(
            "at most 400 arithmetic operators", pattern("any where 0 < 1" + " + 1".repeat(20_000))),
        new Excess(
            "limit of 400 levels",
            "word w0 = any\n" + lines(5_000, "word w%d = w%d") + pattern("w5000")),
        new Excess(
            "limit of 100,000 letters",
            "word w0 = any\n" + lines(60, "word w%d = w%d w%2$d") + pattern("w60")),
        new Excess(
            "limit of 5,000,000 letters",
            "word w = \""
                + "a".repeat(90_000)
                + "\"\n"
                + transducer("text", "on any emit w ".repeat(100))),
        new Excess(
            "bad-literal", "too large", pattern("$x where $x matches `((a{1000}){1000}){1000}`")),
        new Excess(
            "at most 100 members", event("from {" + "\"a\": 1,".repeat(50_000) + "\"a\": 1}")),
        new Excess("at most 1000 letters", event("(a: int from \"" + "a.".repeat(50_000) + "\")")),
        new Excess("400 tokens", transducer("c", "on `x = 1" + " + 1".repeat(20_000) + "`")));
  }

  @Test
  void theServerRefusesAndGoesOn() throws IOException, InterruptedException {
    try (PackagedServer server = new PackagedServer(folder)) {
      for (Excess excess : excesses()) {
        assertThat(server.check(excess.spec))
            .contains("\"code\":\"" + excess.code + "\"", excess.message);
        // An editor asks for these by itself after each edit.
        for (String request :
            List.of(
                "documentSymbol",
                "foldingRange",
                "semanticTokens/full",
                "codeLens",
                "hover",
                "completion",
                "codeAction",
                "formatting")) {
          assertThat(server.ask("textDocument/" + request))
              .as(excess.message)
              .contains("\"result\":");
        }
        assertThat(server.ask("atx/trace")).contains(excess.message).doesNotContain("\\tat ");
      }
      assertThat(server.check(SOUND)).contains("\"diagnostics\":[]");
      assertThat(server.ask("atx/trace")).contains("\"frames\"");
      server.shutDown();
    }
  }

  @Test
  void theServerGoesOnAfterASpecThatDoesNotFitIntoTheHeap()
      throws IOException, InterruptedException {
    try (PackagedServer server = new PackagedServer(folder)) {
      assertThat(server.check("word w = " + "w ".repeat(4_000_000)))
          .contains("\"code\":\"limit\"", "out of memory");
      assertThat(server.check(SOUND)).contains("\"diagnostics\":[]");
      server.shutDown();
    }
  }

  @Test
  void theServerEndsWithAMessageIfAMessageDoesNotFitIntoTheHeap()
      throws IOException, InterruptedException {
    try (PackagedServer server = new PackagedServer(folder)) {
      assertThat(server.readsBlanks(600)).isFalse();
      Outcome outcome = server.outcome();
      assertThat(outcome.status()).isEqualTo(3);
      assertThat(outcome.err()).startsWith("atx: out of memory").hasLineCount(1);
    }
  }

  @Test
  void theCommandLineRefuses() throws IOException, InterruptedException {
    List<Excess> excesses = excesses();
    List<String> arguments = new ArrayList<>(List.of("check"));
    for (Excess excess : excesses) {
      arguments.add(
          Files.writeString(folder.resolve(arguments.size() + ".atx"), excess.spec).toString());
    }
    Process check =
        PackagedServer.command(arguments.toArray(String[]::new)).redirectErrorStream(true).start();
    List<String> lines =
        new String(check.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    for (int i = 0; i < excesses.size(); i++) {
      String file = arguments.get(i + 1);
      String message = excesses.get(i).message;
      String code = "[" + excesses.get(i).code + "]";
      assertThat(lines)
          .as(message)
          .anyMatch(line -> line.startsWith(file) && line.contains(message) && line.endsWith(code));
    }
    assertThat(lines).noneMatch(line -> line.startsWith("\tat "));
    assertThat(check.waitFor())
        .as("a bad literal is a finding, which counts for more than a limit")
        .isEqualTo(1);
  }
}
