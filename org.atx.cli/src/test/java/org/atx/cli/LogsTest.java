package org.atx.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading and writing events in their formats. */
class LogsTest {
  private static final String CLEAN = "pay(\"Zoë\", 1234.5, 3, true)\nquit\n";
  private static final String CSV =
      "event,payee,amount,count,final\npay,Zoë,1234.5,3,true\nquit,,,,\n";
  private static final String JSONL =
      "{\"event\":\"pay\",\"payee\":\"Zoë\",\"amount\":1234.5,\"count\":3,\"final\":true}\n{\"event\":\"quit\"}\n";

  @TempDir private static Path folder;

  @BeforeAll
  static void writeSpecs() throws IOException {
    String copy = "transducer Copy : events -> events { state q { else emit it } }\n";
    Files.writeString(
        folder.resolve("plain.atx"),
        "event pay(payee: string, amount: decimal, count: int, final: bool) event quit " + copy);
    Files.writeString(
        folder.resolve("log.atx"),
        "event root from `for root` event user(name: string, id: int) from `for (?<name>\\S+) as (?<id>\\S+)` "
            + copy);
    Files.writeString(
        folder.resolve("keys.atx"),
        """
        event open(fd: int) event close(fd: int)
        transducer T : events -> events per $fd {
          state shut { on open($fd) emit it -> up on close($fd) -> bad }
          state up { on close($fd) -> shut }
          accepting state bad concern Bad {}
        }""");
  }

  private static Outcome run(String spec, byte[] input, String... options) {
    return Outcome.withInput(
        input,
        Stream.concat(
                Stream.of("run", folder.resolve(spec + ".atx").toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  private static Outcome run(String input, String... options) {
    return run("plain", input.getBytes(UTF_8), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        CSV,
        JSONL,
        "pay,Zoë,1234.5,3,true\r\n\r\nquit\r\n",
        "pay\tZoë\t1234.5\t3\tyes\rquit",
        "Payments of May\n\n Count ;EVENT;note;Final;Payee;AMOUNT\n;;;;;\n3;Pay;x;TRUE; Zoë ;1.234,50\n;quit;;;;",
        "sep=;\n\"event\";\"payee\";\"amount\";\"count\";\"final\"\n\"pay\";\"Zoë\";\"1234,5\";\"3,0\";1\n\"quit\"",
        ",event,payee,amount,count,final,\n,pay, \"Zoë\" ,\"1,234.50\",+3,true,\n,event,payee,amount,count,final,\n,quit",
        "[\n {\"x\":{\"event\":1}, \"Event\":\"pay\", \"final\":true,\n \"payee\":\"Zo\\u00eb\", \"count\":\"3\", \"amount\":1.2345e3},\n {\"event\":\"quit\"}\n]"
      })
  void everyWayToSaveGivesTheSameEvents(String saved) throws IOException {
    assertThat(run(saved)).isEqualTo(Outcome.fine(CLEAN));
    assertThat(run("\ufeff" + saved)).isEqualTo(Outcome.fine(CLEAN));
    assertThat(run("plain", saved.getBytes(UTF_16))).isEqualTo(Outcome.fine(CLEAN));
    assertThat(run("plain", saved.getBytes(UTF_16LE))).isEqualTo(Outcome.fine(CLEAN));
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    for (String member : List.of(saved.substring(0, 9), saved.substring(9))) {
      try (OutputStream out = new GZIPOutputStream(zipped)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    assertThat(run("plain", zipped.toByteArray())).isEqualTo(Outcome.fine(CLEAN));
  }

  @Test
  void legacyCodePageIsReadWithWarningOrByOption() {
    assertThat(run("plain", CSV.getBytes(Charset.forName("windows-1252"))))
        .isEqualTo(
            new Outcome(
                0,
                CLEAN,
                "atx: <stdin>: warning: it is not UTF-8, so it is read as windows-1252; --encoding names another\n"));
    assertThat(run("plain", CSV.getBytes(Charset.forName("IBM850")), "--encoding", "cp850"))
        .isEqualTo(Outcome.fine(CLEAN));
  }

  @Test
  void codePageThatIsNotWesternIsNotGuessed() throws IOException {
    Path file =
        Files.write(
            folder.resolve("cyrillic.csv"),
            CSV.replace("Zoë", "Роман").getBytes(Charset.forName("windows-1251")));
    assertThat(run("", file.toString()).err())
        .contains("cyrillic.csv:2: malformed UTF-8", "--encoding");
  }

  static Stream<Object[]> faults() {
    return """
        quit,⏎pay,a,"1,234",3,true ¦ 2: field 'amount' of pay: "1,234" may have a decimal mark or a thousands separator
        pay;a;1.234;3;true ¦ 1: field 'amount' of pay: "1.234" may have
        pay,a,1,1.000,true ¦ 1: field 'count' of pay: "1.000" may have
        pay;a;1,5;3;true⏎pay;a;1.5;3;true ¦ 2: field 'amount' of pay: "1.5" has '.' as its decimal mark
        pay,a,1,5,3,true ¦ 1: the row has 6 cells, but pay takes 5
        pay,a,1,1.2E+11,true ¦ 1: field 'count' of pay: "1.2E+11" has an exponent
        pay,a,1,9223372036854775808,true ¦ 1: field 'count' of pay: "9223372036854775808" is not an int of 64 bits
        pay,a,1 ¦ 1: field 'count' of pay: the row ends before it
        pay,a,1,2,maybe ¦ 1: field 'final' of pay: "maybe" is neither true nor false
        type,payee,amount⏎pay,a,1 ¦ 1: the header has no column 'event'
        event,payee⏎quit,⏎pay,a ¦ 3: the header has no column 'amount' for that field of pay
        quit,⏎pay,"a,1,2,true⏎quit ¦ 2: this is not a table
        {"event":"quit"}⏎{"event":"pay","payee":"a","amount":null} ¦ 2: field 'amount' of pay: it has no value
        {"event":"pay","payee":"a","payee":"b"} ¦ 1: field 'payee' of pay: it is given twice
        {"event":"pay","payee":["a"]} ¦ 1: field 'payee' of pay: it is an object or an array
        {"event":"pay","payee":"\\ud800"} ¦ 1: field 'payee' of pay: it holds half of a surrogate pair
        {"type":"quit"} ¦ 1: the object does not have one string 'event'
        {"event":"quit"}⏎{"event": ¦ 2: this is not JSON: it ends too early
        """
        .lines()
        .map(line -> line.replace('⏎', '\n').split(" ¦ ", -1));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void whatCannotBeReadForSureIsRefusedWithItsPlace(String input, String message) {
    Outcome outcome = run(input);
    assertThat(outcome.err()).startsWith("atx: <stdin>:" + message);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void jsonMembersMayComeInAnyOrderAndUnderEverNewNames() {
    Random random = new Random(1);
    StringBuilder input = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 12_000; i++) {
      String event = List.of("pay", "PAY", "quit", "other" + i).get(random.nextInt(4));
      List<String> members =
          new ArrayList<>(
              List.of(
                  "\"event\":\"" + event + "\"",
                  "\"payee\":\"p" + i + "\"",
                  "\"amount\":1.5",
                  "\"count\":" + i,
                  "\"final\":true",
                  "\"payee" + i + "\":{\"event\":\"quit\"}",
                  "\"\":0"));
      Collections.shuffle(members.subList(0, i % 2 == 0 ? members.size() : 2), random);
      input.append("{").append(String.join(",", members)).append("}\n");
      if (!event.startsWith("other")) {
        expected.append(
            event.equals("quit") ? "quit\n" : "pay(\"p%1$d\", 1.5, %1$d, true)\n".formatted(i));
      }
    }
    assertThat(run(input.toString()).out()).isEqualTo(expected.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void malformedBytesFarIntoJsonNameTheirLine(String charset) {
    byte[] good = JSONL.repeat(5000).getBytes(Charset.forName(charset));
    byte[] input = Arrays.copyOf(good, good.length + 4);
    Arrays.fill(input, good.length, input.length, (byte) 0xdc);
    assertThat(run("plain", input).err()).contains("<stdin>:10001: malformed UTF-");
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    assertThat(run("pay;a;1,234;1.000;no", "--decimal", "comma").out())
        .isEqualTo("pay(\"a\", 1.234, 1000, false)\n");
    assertThat(run("pay;a;1,234;3;no", "--decimal", "point").out())
        .isEqualTo("pay(\"a\", 1234, 3, false)\n");
    assertThat(run(CSV.replace("event", "type"), "--event-field", "type"))
        .isEqualTo(Outcome.fine(CLEAN));
    assertThat(run("quit", "--input-format", "csv")).isEqualTo(Outcome.fine("quit\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"event\":\"quit\"}\n{\"event\":\n{\"event\":\"quit\"}",
        "quit,\npay,a,x,1,no\nquit",
        "quit\npay(1, 2) quit\nquit"
      })
  void skipBadCountsAndLosesNoGoodRecord(String input) {
    Outcome outcome = run(input, "--skip-bad");
    assertThat(outcome.out()).isEqualTo("quit\nquit\n");
    assertThat(outcome.err())
        .startsWith("atx: <stdin>:2: ")
        .endsWith("atx: <stdin>: skipped 1 bad record\n");
    assertThat(outcome.status()).isZero();
  }

  @Test
  void undeclaredEventsAreCountedAndNoMatchAtAllIsWarnedOf() {
    assertThat(run("quit,\nqiut,1\nother,2"))
        .isEqualTo(
            new Outcome(
                0,
                "quit\n",
                "atx: <stdin>: skipped 2 undeclared events (\"qiut\", \"other\"); did you mean 'quit'?\n"));
    assertThat(run("other(1, \")\") quit").out()).isEqualTo("quit\n");
    assertThat(run("a,1\nb,2").err())
        .contains("warning: read as csv, it holds no event of the spec");
    assertThat(run("log", "nothing: here\n".getBytes(UTF_8)).err())
        .contains("warning: read as log");
  }

  @Test
  void logLinesAreSearchedWithTheFirstExpressionThatFits() {
    String log =
        "[boot] ok\n12:00 login for root as 0\r\nnoise, more\n12:01 login for eve as 7, done";
    assertThat(run("log", log.replace(", done", "").getBytes(UTF_8)))
        .isEqualTo(Outcome.fine("root\nuser(\"eve\", 7)\n"));
    assertThat(run("log", log.replace("as 7", "as x").getBytes(UTF_8)).err())
        .startsWith("atx: <stdin>:4: field 'id' of user");
  }

  @Test
  void outputReadsBackAndFormulasStayText() throws IOException {
    assertThat(run(CLEAN, "--output-format", "csv")).isEqualTo(Outcome.fine(CSV));
    assertThat(run(CLEAN, "--output-format", "jsonl")).isEqualTo(Outcome.fine(JSONL));
    assertThat(run("pay(\"=1+1\", -2, -3, false)", "--output-format", "csv").out())
        .endsWith("\npay,'=1+1,-2,-3,false\n");
    String odd = "pay(\" a;\\\"b\\n\", 0.5, 1, false)\n";
    assertThat(run(odd, "-o", folder.resolve("out.csv").toString())).isEqualTo(Outcome.fine(""));
    assertThat(run(Files.readString(folder.resolve("out.csv")))).isEqualTo(Outcome.fine(odd));
  }

  @Test
  void concernAndStuckRunNameTheirKeysAndTheOthersGoOn() {
    byte[] input = "event,fd\nopen,1\n\nclose,2\nopen,1\nopen,3".getBytes(UTF_8);
    Outcome outcome = run("keys", input);
    assertThat(outcome.out()).isEqualTo("open(1)\nopen(3)\n");
    assertThat(outcome.err().replace(folder.resolve("keys.atx").toString(), "keys.atx").lines())
        .containsExactly(
            "<stdin>:4: event 2: concern Bad for $fd = 2 in state bad, at close(2), by shut: on close($fd) -> bad (keys.atx:3:43)",
            "<stdin>:5: event 3: the run for $fd = 1 is stuck at open(1) in state up; expected close($fd)");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(run("keys", input, "--format", "json").out())
        .contains("\"line\":4,\"key\":{\"fd\":2},\"transition\":\"shut: on close($fd) -> bad\"");
  }

  @Test
  void mangledInputGivesMessageAndNeverAnInternalError() {
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      byte[] input = List.of(CLEAN, CSV, JSONL).get(i % 3).getBytes(UTF_8);
      input[random.nextInt(input.length)] =
          i % 5 == 0 ? (byte) random.nextInt(256) : (byte) "\"\n,;{[(\\".charAt(random.nextInt(8));
      assertThat((i % 2 == 0 ? run("plain", input, "--skip-bad") : run("plain", input)).err())
          .doesNotContain("internal error");
    }
  }
}
