package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
  private static final String HTML = "../examples/html.atx#EscapeHtml";
  private static final String OPENING = "../examples/report/opening.atx";
  private static final String PAYMENTS = "../examples/payments.atx";

  @TempDir Path folder;

  private String spec(String domains, String body) throws IOException {
    String text =
        "event e(n: int, s: string) event tick transducer T : " + domains + " { " + body + " }";
    return Files.writeString(folder.resolve("t.atx"), text).toString();
  }

  private String onlyLetters() throws IOException {
    return spec("text -> text", "state q { on [a-z\\n] emit upper(it) }");
  }

  @Test
  void passesLineEndsAndMarksThroughUnchanged() {
    assertThat(Outcome.withInput("\uFEFFa<\r\n😀\r\n\n&", "run", HTML))
        .isEqualTo(Outcome.fine("\uFEFFa&lt;\r\n😀\r\n\n&amp;"));
  }

  @Test
  void runsEachLineOnItsOwnAndKeepsItsEnd() {
    assertThat(Outcome.withInput("a\r\n\nb\rc", "run", "../examples/json.atx", "--lines"))
        .isEqualTo(Outcome.fine("\"a\"\r\n\"\"\n\"b\\rc\""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--lines", "@pom.xml", "run", ""})
  void takesAnyTextAsInput(String text) {
    assertThat(Outcome.of("run", HTML, "--input", text)).isEqualTo(Outcome.fine(text));
  }

  @Test
  void runsEachFileOnItsOwn() throws IOException {
    String file = Files.writeString(folder.resolve("in.txt"), "a").toString();
    assertThat(Outcome.withInput("b", "run", "../examples/json.atx", file, "-"))
        .isEqualTo(Outcome.fine("\"a\"\"b\""));
  }

  @Test
  void writesOutputBeforeItWaitsForMoreInput() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> seen = new ArrayList<>();
    InputStream in =
        new ByteArrayInputStream(new byte[] {'<'}) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            seen.add(out.toString(StandardCharsets.UTF_8));
            return super.read(into, offset, length);
          }
        };
    new Main(in, out, new ByteArrayOutputStream()).execute("run", HTML);
    assertThat(seen).containsExactly("", "&lt;");
  }

  @Test
  void namesTheByteOffsetOfMalformedInput() {
    Outcome outcome =
        Outcome.withInput(
            new byte[] {(byte) 0xC3, (byte) 0xA9, '\n', (byte) 0xE2, (byte) 0x82}, "run", HTML);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("atx: <stdin>:2: malformed UTF-8 at byte offset 3 (0xE2)");
  }

  @Test
  void showsStatesWhereOutputsAreLanguages() {
    assertThat(Outcome.of("run", OPENING, "--input", "abc"))
        .isEqualTo(Outcome.fine("afterC: \"ps\" \"tuv\"* \"wx\"\n"));
  }

  @Test
  void showsStatesWhereTheTransducerIsNondeterministic() throws IOException {
    String spec =
        spec(
            "text -> text",
            "state q { on any emit \"1\" -> a on \"x\" emit \"2\" -> b } accepting state a {} state b {}");
    assertThat(Outcome.of("run", spec, "--input", "x"))
        .isEqualTo(Outcome.fine("a (accepting): \"1\"\nb: \"2\"\n"));
    assertThat(Outcome.of("run", spec, "--input", "x", "--format", "raw"))
        .isEqualTo(Outcome.fine("1"));
  }

  @Test
  void refusesRawOutputOfSeveralWords() {
    Outcome outcome = Outcome.of("run", OPENING, "--input", "abc", "--format", "raw");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("not one finite word", "--format states");
  }

  @Test
  void writesJsonWithWords() {
    assertThat(
            Outcome.withInput(
                    "abc\nx\n", "run", OPENING, "--lines", "--format", "json", "--words", "7")
                .out())
        .isEqualTo(
            """
            {"stuck":false,"accepted":false,"concerns":[],"states":[{"state":"afterC","accepting":false,\
            "output":"\\"ps\\" \\"tuv\\"* \\"wx\\"","endless":false,"words":["pswx","pstuvwx"]}]}
            {"stuck":true,"accepted":false,"concerns":[],"states":[]}
            """);
    assertThat(Outcome.of("run", "../examples/report/divergence.atx", "--format", "json").out())
        .contains("forever(\\\"cfd\\\")\",\"endless\":true}");
  }

  @Test
  void saysWhereAndWhyARunIsStuck() throws IOException {
    assertThat(Outcome.withInput("ab\nc1d", "run", onlyLetters()))
        .isEqualTo(
            new Outcome(
                1,
                "AB\nC",
                "<stdin>:2:2: letter 5: stuck at \"1\" in state q; expected [\\na-z]\n"));
  }

  @Test
  void goesOnAfterAStuckLine() throws IOException {
    Outcome outcome = Outcome.withInput("a\n12\nb\n", "run", onlyLetters(), "--lines");
    assertThat(outcome.out()).isEqualTo("A\n\nB\n");
    assertThat(outcome.err()).startsWith("<stdin>:2:1: letter 1: stuck");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void replacesTheOutputFileOnlyOnSuccess() throws IOException {
    Path file = Files.writeString(folder.resolve("out.txt"), "old");
    assertThat(Outcome.withInput("a1", "run", onlyLetters(), "-o", file.toString()).status())
        .isEqualTo(1);
    assertThat(
            Outcome.withInput(new byte[] {'a', -1}, "run", onlyLetters(), "-o", file.toString())
                .status())
        .isEqualTo(2);
    assertThat(file).hasContent("old");
    assertThat(Outcome.of("run", onlyLetters(), file.toString(), "-o", file.toString()))
        .isEqualTo(Outcome.fine(""));
    assertThat(file).hasContent("OLD");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.txt", "t.atx");
  }

  @Test
  void showsSteps() {
    assertThat(Outcome.of("run", OPENING, "--input", "ab", "--steps").out())
        .isEqualTo(
            """
            0 start => {first}
              start, reaches first, emits "p"
            1 "a" => {afterA}
              first: on "a" -> afterA
            2 "b" => {afterLoop}
              afterA: on "b" -> loop, reaches afterLoop, emits "s" "tuv"* "w"
            3 end => {afterLoop}
            """);
    assertThat(Outcome.of("run", OPENING, "--steps", "--format", "json").out())
        .startsWith(
            "{\"position\":0,\"fired\":[{\"reached\":\"first\",\"output\":\"\\\"p\\\"\"}],\"active\":[\"first\"],\"taking\":[]}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void readsEventsAsItWritesThem(String charset) throws IOException {
    String copy = spec("events -> events", "state q { else emit it }");
    String written = "e(-1, \"é\\n\\${x}\")\ntick\ntick\n";
    String typed = "e (s: \"é\\n${x}\",\r\n n: -1) // note\r\ntick() tick";
    assertThat(Outcome.withInput(typed.getBytes(charset), "run", copy))
        .isEqualTo(Outcome.fine(written));
    assertThat(Outcome.withInput(written, "run", copy)).isEqualTo(Outcome.fine(written));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tik(1                       | expected ')', but found the end
      e(1)                        | e has no value for its field 's'
      e(1, "a", 2)                | e has 2 fields, but more are given
      e(1.5, "a")                 | expected an int of 64 bits for field 'n', but found "1.5"
      e(9223372036854775808, "a") | expected an int of 64 bits
      e(1, “a”)                   | curly quote
      e(1, "a                     | a string has no closing
      e(1, "a"                    | expected ',' or ')', but found the end
      e(1, n: 2)                  | field 'n' is given twice
      tick, tick                  | expected an event
      """)
  void namesTheLineOfAMalformedEvent(String event, String message) throws IOException {
    Outcome outcome =
        Outcome.withInput("tick\n" + event, "run", spec("events -> text", "state q { else }"));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("atx: <stdin>:2: ").contains(message);
  }

  @Test
  void reportsConcerns() {
    String log = "logout\n\npay(\"shop\", 1)\n";
    assertThat(Outcome.withInput(log, "run", PAYMENTS, "--format", "raw"))
        .isEqualTo(
            new Outcome(
                1,
                "",
                "<stdin>:3: event 2: concern PaymentWithoutLogin in state breach, at pay(\"shop\", 1), by outside: on pay -> breach ("
                    + PAYMENTS
                    + ":10:5)\n"));
    assertThat(Outcome.withInput(log, "run", PAYMENTS, "--format", "json").out())
        .contains("{\"concern\":\"PaymentWithoutLogin\",\"position\":2,");
  }

  @Test
  void writesEachArtifactOfASetOnce() throws IOException {
    assertThat(
            Outcome.withInput(
                "aba", "run", spec("text -> set", "state q { else emit it }"), "--format", "raw"))
        .isEqualTo(Outcome.fine("a\nb\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run                                       | Missing required parameter: 'SPEC'
      run gone.atx                              | cannot read gone.atx: there is no such file
      run ../examples/html.atx                  | choose EscapeHtml or UnescapeHtml
      run ../examples/json.atx#Quote            | has no transducer 'Quote'; choose QuoteJson
      run ../examples/json.atx gone.txt         | cannot read gone.txt
      run ../examples/json.atx ..               | cannot read ..
      run ../examples/json.atx -o gone/out      | cannot write gone/out
      run ../examples/json.atx x --input y      | not both
      run ../examples/json.atx --words 3        | needs --format json
      """)
  void explainsWrongUsage(String command, String message) {
    Outcome outcome = Outcome.of(command.split(" "));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(message);
  }
}
