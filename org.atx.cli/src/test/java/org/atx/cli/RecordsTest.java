package org.atx.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Events that {@code from {...}} selects among objects and rows. */
class RecordsTest {
  private static final String LOGIN = "login(\"ann\", \"2026-03-03T10:00:00Z\", 0)\n";

  @TempDir private static Path folder;

  @BeforeAll
  static void writeSpecs() throws IOException {
    String copy = "transducer Copy : events -> events { state q { else emit it } }\n";
    Files.writeString(
        folder.resolve("logins.atx"),
        """
        event quit
        event login(user: string from "user.name", at: time from "@timestamp", took: decimal = 0)
          from { "event.action": "login" }
          from { "EventID": 4624, "ok": true }
          from { "_COMM": "sshd", "MESSAGE": `Accepted \\w+ for (?<user>\\S+)$` }
        event first(id: int from "items.0.id") from { "kind": "list" }
        """
            + copy);
    Files.writeString(
        folder.resolve("all.atx"),
        "event ping event request(status: int, user: string = \"?\") from {}" + copy);
    Files.writeString(folder.resolve("named.atx"), "event login(user: string, n: int = 1)" + copy);
  }

  private static Outcome atx(String command, String spec, byte[] input, String... options) {
    return Outcome.withInput(
        input,
        Stream.concat(
                Stream.of(command, folder.resolve(spec + ".atx").toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  private static Outcome run(String spec, String input, String... options) {
    return atx("run", spec, input.getBytes(UTF_8), options);
  }

  static Stream<String> logins() {
    return """
        {"@timestamp":"2026-03-03T10:00:00Z","event":{"action":"login"},"user":{"id":[1],"name":"ann"}}
        {"event.action":"start"}⏎{"User.Name":"ann","took":null,"EVENT":{"Action":"login"},"@timestamp":1772532000000}
        {"event":{"action":["start","login"]},"user":{"_name":"x","name":"ann","Name":"y"},"@timestamp":1772532000,"took":"-"}
        {"Records":[{"EventID":4625},⏎{"EventID":"4624","ok":true,"user.name":"ann","@timestamp":"2026/03/03 10:00"}]}⏎{"Records":[]}
        {"_COMM":"sshd","MESSAGE":"Accepted key for \\u001b[1mann\\u001b[0m\\n","@timestamp":"1772532000000000"}
        {"_COMM":"sshd","MESSAGE":[65,99,99,101,112,116,101,100,32,120,32,102,111,114,32,97,110,110],"@timestamp":1772532000}
        Logins of March⏎@timestamp;Event.Action;user.name;took⏎2026-03-03 09:00;start;;⏎2026-03-03 10:00:00;login;ann;
        user.name,EventID,OK,@timestamp⏎bob,4624,no,0⏎ann,4624.0,TRUE,"Tue, 03 Mar 2026 10:00:00 GMT"
        """
        .lines()
        .map(line -> line.replace('⏎', '\n'));
  }

  @ParameterizedTest
  @MethodSource("logins")
  void everyShapeGivesTheSameEvent(String input) {
    assertThat(run("logins", input)).isEqualTo(Outcome.fine(LOGIN));
    assertThat(atx("run", "logins", input.getBytes(UTF_16), "--skip-bad"))
        .isEqualTo(Outcome.fine(LOGIN));
    assertThat(run("logins", "\0".repeat(40) + input)).isEqualTo(Outcome.fine(LOGIN));
  }

  @Test
  void theFirstDeclaredEventThatFitsWins() {
    assertThat(
            run(
                "all",
                "{\"event\":\"ping\",\"status\":1} {\"event\":\"x\",\"status\":\"2\",\"user\":\"\"}"))
        .isEqualTo(Outcome.fine("ping\nrequest(2, \"?\")\n"));
    assertThat(run("all", "status\n200\n")).isEqualTo(Outcome.fine("request(200, \"?\")\n"));
    assertThat(
            run(
                "logins",
                "{\"event\":\"login\"} {\"kind\":\"list\",\"items\":[{\"id\":7},{\"id\":8}]} {\"event\":\"quit\"}"))
        .isEqualTo(Outcome.fine("first(7)\nquit\n"));
  }

  @Test
  void defaultsAndExactNamesCountWithoutAnySelection() {
    for (String input :
        List.of(
            "{\"event\":\"login\",\"_user\":\"sys\",\"user\":\"-\"}",
            "login,-",
            "event,user\nlogin,-",
            "login(\"-\")")) {
      assertThat(run("named", input)).isEqualTo(Outcome.fine("login(\"-\", 1)\n"));
    }
  }

  @Test
  void anArrayThatIsNotAllOfItsObjectNeedsTheOption() {
    String page = "{\"total\":1,\"hits\":{\"hits\":[{\"event\":\"quit\"}]}}";
    assertThat(run("logins", page).err()).contains("no event", "--records hits.hits");
    assertThat(run("named", page).err()).contains("--records hits.hits");
    assertThat(run("logins", page, "--records", "hits.hits")).isEqualTo(Outcome.fine("quit\n"));
    assertThat(run("logins", page, "--records", "total").err()).contains("has no array \"total\"");
    assertThat(run("logins", "{\"tags\":[{\"event\":\"x\"}],\"event\":\"quit\"}"))
        .isEqualTo(Outcome.fine("quit\n"));
    String unwrapped = "{\"tags\":[{}]}\n{\"event\":\"quit\"}";
    assertThat(run("logins", unwrapped).err()).contains("<stdin>:2:", "--records ''");
    assertThat(run("logins", unwrapped, "--records", "")).isEqualTo(Outcome.fine("quit\n"));
  }

  @Test
  void whatWasProbablyMeantOtherwiseIsWarnedOf() {
    String rows =
        "event.action,user.name,@timestamp\nLogin,a,1\nLOGIN,a,1\nlogin,ann,46084.416666667\n";
    assertThat(run("logins", rows).err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains(":2: warning: ", "is \"Login\", not \"login\""),
            line -> assertThat(line).contains(":4: warning: ", "--time-format days"));
    assertThat(run("logins", rows, "--time-format", "days").out()).isEqualTo(LOGIN);
  }

  @Test
  void aLargeWrapperIsStreamed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("trail.json"),
            "{\"Records\":[" + "{\"status\":1},".repeat(90_000) + "{\"status\":2}]}");
    assertThat(run("all", "", file.toString()).out()).hasLineCount(90_001);
  }

  static Stream<Object[]> faults() {
    return """
        {"event.action":"login","@timestamp":1} ¦ 1: field 'user' of login: it has no value at "user.name"; '= value'
        {"event.action":"login","event":{"action":"x"}} ¦ 1: member 'event.action' is given twice
        {"event.action":"login","user.name":"a","@timestamp":"03/04/2026"} ¦ 1: field 'at' of login: "03/04/2026" may have the day or the month first
        {"event":"quit"}⏎Listening on 80 ¦ 2: this is not JSON: 'Listening' is no value; --skip-bad goes on
        Listening on 80⏎{"event":"quit"} ¦ 1: this is not JSON
        event.action,@timestamp⏎login,1 ¦ 2: the header has no column 'user.name'
        user.name,event.action⏎a,b,login ¦ 2: the row has 3 cells
        EventID,ok,OK,ok⏎1,1,1,1 ¦ 1: the header has more than one column 'ok'
        """
        .lines()
        .map(line -> line.replace('⏎', '\n').split(" ¦ ", -1));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void whatCannotBeReadForSureIsRefusedWithItsPlace(String input, String message) {
    Outcome outcome = run("logins", input);
    assertThat(outcome.err()).startsWith("atx: <stdin>:" + message);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void theEventsCommandSaysWhatBecomesOfEachRecord() {
    String input =
        """
        {"event":"quit"}
        {"event":{"action":"logout"}}
        {"_COMM":"sshd","MESSAGE":"Accepted key of ann"}
        {"kind":"list"
        """;
    assertThat(atx("events", "logins", input.getBytes(UTF_8)))
        .isEqualTo(
            new Outcome(
                1,
                """
                <stdin>:1: quit
                <stdin>:2: skipped: for login, "event.action" is "logout", not "login"
                <stdin>:3: skipped: for login, the expression for "MESSAGE" fits up to "Accepted key ", but not "of ann"
                <stdin>:4: error: this is not JSON: it ends too early
                """,
                """
                atx: <stdin>: read as json: 1 quit, 0 login, 0 first; 3 without an event
                atx: <stdin>: skipped 1 bad record
                """));
    assertThat(atx("events", "named", "logni,a".getBytes(UTF_8)).out())
        .isEqualTo(
            "<stdin>:1: skipped: the spec declares no event \"logni\"; did you mean 'login'?\n");
  }

  @Test
  void mangledInputGivesMessageAndNeverAnInternalError() {
    List<String> inputs = logins().toList();
    Random random = new Random(1);
    for (int i = 0; i < 5 * Integer.getInteger("seeds", 40); i++) {
      byte[] input = inputs.get(random.nextInt(inputs.size())).getBytes(UTF_8);
      input[random.nextInt(input.length)] =
          i % 5 == 0 ? (byte) random.nextInt(256) : (byte) "\"\n,;{}[]\\".charAt(random.nextInt(9));
      assertThat(atx(i % 2 == 0 ? "run" : "events", "logins", input).err())
          .doesNotContain("internal error");
    }
  }
}
