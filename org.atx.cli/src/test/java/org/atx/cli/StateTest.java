package org.atx.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --state} and {@code --follow}. e2e/logs.sh kills the packaged product. */
@Timeout(60)
class StateTest {
  private static final String SPEC =
      """
      event hit(n: int, at: time) from `hit (?<n>\\d+) at (?<at>.*)`
      event pair(first: int, second: int)
      transducer Pairs : events -> events {
        state even { on hit($n, _) -> odd($n) }
        state odd($first) {
          on hit($n, _) emit pair($first, $n) -> even
          on end emit pair($first, -1)
        }
      }
      """;

  @TempDir private Path folder;
  private Path spec;
  private Path log;
  private Path state;
  private Instant now = Instant.parse("2026-03-03T10:00:00Z");

  @BeforeEach
  void writeSpec() throws IOException {
    spec = Files.writeString(folder.resolve("pairs.atx"), SPEC);
    log = folder.resolve("app.log");
    state = folder.resolve("state");
  }

  private Outcome resume(String... options) {
    return Outcome.of(
        Stream.concat(
                Stream.of("run", spec, log, "--state", state).map(Object::toString),
                Stream.of(options))
            .toArray(String[]::new));
  }

  /** Each write gets a later date, whatever the grain of the file system's clock. */
  private void append(String text) throws IOException {
    Files.writeString(log, text, CREATE, APPEND);
    now = now.plusSeconds(2);
    Files.setLastModifiedTime(log, FileTime.from(now));
  }

  private static String hit(int number) {
    return "hit " + number + " at " + number + "\n";
  }

  private Path rotated(int number, String suffix) {
    return folder.resolve("app.log." + number + suffix);
  }

  private void rotate(boolean copies, boolean compresses) throws IOException {
    for (int number = 60; number > 0; number--) {
      for (String suffix : List.of("", ".gz")) {
        if (Files.exists(rotated(number, suffix))) {
          Files.move(rotated(number, suffix), rotated(number + 1, suffix));
        }
      }
    }
    FileTime written = Files.getLastModifiedTime(log);
    Path target = rotated(1, compresses ? ".gz" : "");
    if (copies || compresses) {
      try (OutputStream out =
          compresses
              ? new GZIPOutputStream(Files.newOutputStream(target))
              : Files.newOutputStream(target)) {
        Files.copy(log, out);
      }
      Files.setLastModifiedTime(target, written);
    } else {
      Files.move(log, target);
    }
    if (!copies) {
      Files.deleteIfExists(log);
    }
    Files.writeString(log, "");
    Files.setLastModifiedTime(log, written);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''           | noise⏎hit %1$d at %1$d
          ''           | {"event":"hit","n":%1$d,"at":%1$d}
          event;n;at⏎  | hit;%1$d;"%1$d"
          // events⏎   | hit(%1$d,⏎%1$d)
          """)
  void noEventIsLostOrRepeatedWhereverARunStops(String header, String record) throws IOException {
    for (int seed = 0; seed < Integer.getInteger("seeds", 1); seed++) {
      folder = Files.createDirectory(folder.resolve("seed" + seed));
      writeSpec();
      Random random = new Random(seed + 31L * record.length());
      StringBuilder output = new StringBuilder();
      StringBuilder expected = new StringBuilder();
      append("");
      output.append(resume().out());
      for (int n = 0; n < 40; n++) {
        String text =
            ((Files.size(log) == 0 ? header : "") + record.formatted(n) + "⏎")
                .replace("⏎", n % 2 == 0 ? "\n" : "\r\n");
        int cut = random.nextInt(text.length());
        append(text.substring(0, cut));
        if (random.nextInt(3) == 0) {
          Outcome outcome = resume();
          assertThat(outcome.status()).as(outcome.err()).isZero();
          assertThat(outcome.err()).doesNotContain("lost");
          output.append(outcome.out());
        }
        append(text.substring(cut));
        if (random.nextInt(4) == 0) {
          rotate(random.nextBoolean(), random.nextInt(3) == 0);
        }
        expected.append(n % 2 == 1 ? "pair(" + (n - 1) + ", " + n + ")\n" : "");
      }
      assertThat(output + resume().out()).as("seed " + seed).isEqualTo(expected.toString());
    }
  }

  @Test
  void aFollowedFileIsReadAcrossRotationAndTruncation() throws Exception {
    Path output = folder.resolve("out");
    append(hit(1));
    FutureTask<Outcome> run = new FutureTask<>(() -> resume("--follow", "-o", output.toString()));
    Thread thread = new Thread(run);
    thread.start();
    append(hit(2));
    await(output, "pair(1, 2)\n");
    assertThat(resume().err()).contains("another run of atx is using");
    rotate(false, false);
    Files.setLastModifiedTime(
        Files.writeString(rotated(1, ""), hit(3), APPEND), FileTime.from(now));
    append(hit(4));
    await(output, "pair(3, 4)\n");
    append(hit(5));
    rotate(true, false);
    append(hit(6));
    await(output, "pair(5, 6)\n");
    Files.writeString(log, hit(77) + hit(88));
    await(output, "pair(77, 88)\n");
    thread.interrupt();
    assertThat(run.get().err()).contains("it was truncated").hasLineCount(1);
    assertThat(output).hasContent("pair(1, 2)\npair(3, 4)\npair(5, 6)\npair(77, 88)\n");
  }

  private static void await(Path file, String end) throws IOException, InterruptedException {
    while (!Files.exists(file) || !Files.readString(file).endsWith(end)) {
      Thread.sleep(20);
    }
  }

  @Test
  void aBadRecordIsMetAgainAndWhatCameBeforeIsNot() throws IOException {
    append(hit(1) + hit(2) + "hit 3 at noon\n" + hit(4) + hit(5));
    assertThat(resume().out()).isEqualTo("pair(1, 2)\n");
    assertThat(resume().err()).contains("app.log:3: field 'at'");
    assertThat(resume("--skip-bad").out()).isEqualTo("pair(4, 5)\n");
    assertThat(resume()).isEqualTo(Outcome.fine(""));
  }

  @Test
  void eventsThatWaitForLaterOnesAndTheYearAreKept() throws IOException {
    append("hit 2 at Dec 31 23:59:59\n");
    assertThat(resume("--lateness", "5s", "--year", "2020")).isEqualTo(Outcome.fine(""));
    append("hit 1 at Dec 31 23:59:58\nhit 3 at Jan  1 00:00:09\n");
    assertThat(resume("--lateness", "5s")).isEqualTo(Outcome.fine("pair(1, 2)\n"));
    assertThat(state).content().contains("2021-01-01T00:00:09Z");
  }

  @Test
  void joinedFilesAreNotReadAgainAndAPipeOnlyKeepsTheRuns() throws IOException {
    append(hit(1));
    rotate(false, true);
    append(hit(2) + hit(3));
    String[] joined = {
      "run",
      spec.toString(),
      "--join",
      rotated(1, ".gz").toString(),
      log.toString(),
      "--state",
      state.toString()
    };
    assertThat(Outcome.of(joined)).isEqualTo(Outcome.fine("pair(1, 2)\n"));
    append(hit(4) + hit(5));
    rotate(false, true);
    assertThat(Outcome.of(joined)).isEqualTo(Outcome.fine("pair(3, 4)\n"));
    assertThat(Outcome.withInput(hit(6), "run", spec.toString(), "--state", state.toString()))
        .isEqualTo(Outcome.fine("pair(5, 6)\n"));
  }

  @Test
  void aFileThatIsGoneIsWarnedOf() throws IOException {
    append(hit(1));
    resume();
    Files.delete(log);
    append(hit(2));
    assertThat(resume()).extracting(Outcome::out).isEqualTo("pair(1, 2)\n");
    Files.delete(log);
    assertThat(resume().err()).contains("no file holds the place where the last run stopped");
  }

  @Test
  void aStateOfVersion1GoesOnAndCutsTheOutputThatItWillRepeat() throws IOException {
    Path output = Files.writeString(folder.resolve("out"), "pair(1, 2)\npair(3, 4").toRealPath();
    String saved =
        new String(StateTest.class.getResourceAsStream("state-1.json").readAllBytes(), UTF_8);
    Files.writeString(state, saved.replace("OUTPUT", output.toString().replace("\\", "\\\\")));
    append(hit(1) + hit(2) + hit(3) + hit(4));
    assertThat(resume("-o", output.toString())).isEqualTo(Outcome.fine(""));
    assertThat(output).hasContent("pair(1, 2)\npair(3, 4)\n");
  }

  @Test
  void aStateThatDoesNotFitIsRefusedAndLeftAlone() throws IOException {
    append(hit(1));
    resume();
    String saved = Files.readString(state);
    for (List<String> misfit :
        List.of(
            List.of(saved.replace("\"version\":1", "\"version\":2"), "needs a newer atx"),
            List.of(saved.replace("Pairs", "Other"), "holds the runs of Other, not of Pairs"),
            List.of(saved.substring(0, 50), "damaged"),
            List.of("{}", "not a state of atx"))) {
      Files.writeString(state, misfit.get(0));
      assertThat(resume().err()).contains("cannot go on from", misfit.get(1));
      assertThat(state).hasContent(misfit.get(0));
    }
    Files.writeString(state, saved);
    Files.writeString(spec, SPEC.replace("odd", "half"));
    assertThat(resume().err()).contains("a run in state odd");
  }

  @Test
  void aMangledStateGivesMessageAndNeverAnInternalError() throws IOException {
    append(hit(1) + hit(9));
    resume("--lateness", "5s");
    byte[] saved = Files.readAllBytes(state);
    Random random = new Random(1);
    for (int i = 0; i < 2 * Integer.getInteger("seeds", 40); i++) {
      byte[] mangled = saved.clone();
      mangled[random.nextInt(saved.length)] = (byte) "\"9-.[{x".charAt(random.nextInt(7));
      Files.write(state, mangled);
      assertThat(resume().err()).doesNotContain("internal error");
    }
  }
}
