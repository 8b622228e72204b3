package org.atx.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the lines of real logs hold, and how their files are packed. */
class PlainLogsTest {
  private static final String SSH = "../examples/logs/ssh.atx";
  private static final String BLOCK = "block(\"192.0.2.7\")\n";

  @TempDir private static Path folder;
  private static String users;

  @BeforeAll
  static void writeSpec() throws IOException {
    users =
        Files.writeString(
                folder.resolve("users.atx"),
                """
                event red from `\\e\\[31m`
                event user(name: string, id: int = 0) from `^for (?<name>\\S+)(?: as (?<id>\\S+))?$`
                transducer Copy : events -> events { state q { else emit it } }""")
            .toString();
  }

  private static String failure(String date, String user) {
    return date + " box sshd[7]: Failed password for " + user + " from 192.0.2.7 port 40 ssh2\n";
  }

  private static Outcome run(String bytes) {
    return Outcome.withInput(bytes.getBytes(ISO_8859_1), "run", users);
  }

  private static byte[] zipped(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"root", "invalid user ", "invalid user x from 198.51.100.1 port 1 ssh2"})
  void noUserNameGetsAnotherHostBlocked(String user) {
    String forged =
        "Mar  3 10:00:01 box sshd[7]: Received disconnect from 192.0.2.7 port 40:11: "
            + failure("Mar  3 10:00:01", "a").replace("2.7", "2.8");
    String log = (failure("Mar  3 10:00:01", user) + forged).repeat(3);
    assertThat(Outcome.withInput(log, "run", SSH)).isEqualTo(Outcome.fine(BLOCK));
    assertThat(Outcome.withInput(log, "run", "../examples/tutorial/3-log.atx").out())
        .isEqualTo("192.0.2.7 failed again\n");
  }

  @Test
  void dataThatLooksLikeACallClosesNoDescriptor() {
    String trace = "12:00:01 open(\"a\", O_RDONLY) = 3\nwrite(1, \"close(3) = 0\", 12) = 12\n";
    assertThat(Outcome.withInput(trace, "run", "../examples/logs/descriptors.atx"))
        .isEqualTo(Outcome.fine("leaked(3)\n"));
  }

  @Test
  void joinedFilesAreOneStreamAcrossNewYear() throws IOException {
    String old =
        Files.write(
                folder.resolve("auth.log.1.gz"), zipped(failure("Dec 31 23:59:58", "a").repeat(2)))
            .toString();
    String live =
        Files.writeString(folder.resolve("auth.log"), failure("Jan  1 00:00:01", "a")).toString();
    assertThat(Outcome.of("run", SSH, old, live)).isEqualTo(Outcome.fine(""));
    assertThat(Outcome.of("run", SSH, "--join", old, live, "--year", "2020"))
        .isEqualTo(Outcome.fine(BLOCK));
  }

  @Test
  void aFirstLineWithAFieldsNameIsNoHeader() {
    assertThat(run("unknown host, name, or port\nfor a\n"))
        .isEqualTo(Outcome.fine("user(\"a\", 0)\n"));
  }

  @Test
  void badBytesAreReplacedAndCounted() {
    assertThat(run("\u0081 noise\nfor a\u00ff as 1\nfor Zo\u00c3\u00ab\nfor Zo\u00eb\n"))
        .isEqualTo(
            new Outcome(
                0,
                "user(\"a\ufffd\", 1)\nuser(\"Zoë\", 0)\nuser(\"Zoë\", 0)\n",
                """
                atx: <stdin>: warning: replaced bytes that are not UTF-8 with U+FFFD in 2 lines, first on line 1
                atx: <stdin>: warning: read bytes that are not UTF-8 as windows-1252 in 1 line, first on line 4; --encoding names another
                """));
  }

  @Test
  void coloursCountOnlyForAnExpressionThatAsksForThem() {
    assertThat(run("\033[1mf\033[0mor \033]8;;x\033\\a\033(B as -\n\033[31mfor b\n"))
        .isEqualTo(Outcome.fine("user(\"a\", 0)\nred\n"));
  }

  @Test
  void aGapOfZerosEndsALineAndHasNoLimit() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("holes.log"),
            "\0".repeat(70_000) + "for a\nfor b" + "\0".repeat(17_000_000) + "for c\r\n\0for d");
    assertThat(Outcome.of("events", users, file.toString()).out().replace(file.toString(), ""))
        .isEqualTo(
            ":1: user(\"a\", 0)\n:2: user(\"b\", 0)\n:2: user(\"c\", 0)\n:3: user(\"d\", 0)\n");
  }

  @Test
  void linesAreFoundWhereverBuffersEnd() throws IOException {
    Random random = new Random(1);
    StringBuilder log = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (int i = 0; i < 6000; i++) {
      String name =
          List.of("x", "é", "😀")
              .get(random.nextInt(3))
              .repeat(1 + random.nextInt(i % 999 == 0 ? 90_000 : 40));
      boolean matches = random.nextInt(4) == 0;
      log.append(matches ? "for " : "not\tfor ")
          .append(name)
          .append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
      expected.append(matches ? "user(\"" + name + "\", 0)\n" : "");
    }
    for (byte[] bytes :
        List.of(
            log.toString().getBytes(UTF_8),
            log.toString().getBytes(UTF_16),
            zipped(log.toString()))) {
      assertThat(
              Outcome.of("run", users, Files.write(folder.resolve("long.log"), bytes).toString()))
          .isEqualTo(Outcome.fine(expected.toString()));
    }
  }

  @Test
  void aLargeFileGivesWhatAPipeGivesWhereverItsRunEnds() throws IOException {
    String stuck =
        Files.writeString(
                folder.resolve("stuck.atx"),
                "import \"users.atx\" transducer T : events -> events { state q { on user(_, 0) emit it } }")
            .toString();
    String noise = "noise\n".repeat(200_000);
    byte[] log =
        ("for a\n" + noise + "for b as x\nfor c\nfor d as 1\n" + noise + "for e as y\n")
            .getBytes(UTF_8);
    String file = Files.write(folder.resolve("large.log"), log).toString();
    for (List<String> arguments :
        List.of(List.of(users), List.of(users, "--skip-bad"), List.of(stuck, "--skip-bad"))) {
      List<String> command = new ArrayList<>(List.of("run", "--input-format", "log"));
      command.addAll(arguments);
      Outcome piped = Outcome.withInput(log, command.toArray(String[]::new));
      command.add(file);
      Outcome read = Outcome.of(command.toArray(String[]::new));
      assertThat(read.out()).startsWith("user(\"a\"").isEqualTo(piped.out());
      assertThat(read.status()).isEqualTo(piped.status());
      assertThat(read.err().replace(file, "<stdin>"))
          .contains(":200002: field 'id'")
          .startsWith(piped.err().replaceFirst("atx: <stdin>: skipped.*\n", ""));
    }
  }

  @Test
  void nothingOfAGzipFileIsDroppedInSilence() throws IOException {
    String member = new String(zipped("for a\n"), ISO_8859_1);
    assertThat(run(member + "\0\0" + member + "\0").out()).hasLineCount(2);
    assertThat(run(member + "for b\n" + member).err())
        .contains("what follows gzip member 1, from byte offset " + member.length());
    for (int cut = 1; cut < member.length(); cut++) {
      Outcome outcome = run(member + member.substring(0, cut));
      assertThat(outcome.err()).contains("gzip member 2 is cut short");
      assertThat(outcome.status()).isEqualTo(2);
    }
    char[] damaged = member.toCharArray();
    damaged[damaged.length - 6] ^= 1;
    assertThat(run(new String(damaged)).err()).contains("checksum");
  }

  @ParameterizedTest
  @CsvSource({"fd377a585a0000, xzcat", "425a683931415926535900, bzcat", "28b52ffd04, zstdcat"})
  void otherPackingsAreNamed(String start, String unpacker) {
    Outcome outcome = Outcome.withInput(HexFormat.of().parseHex(start), "run", users);
    assertThat(outcome.err()).contains("is packed with", unpacker);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void mangledInputGivesMessageAndNeverAnInternalError() throws IOException {
    String log = "for \033[1mZoë\033]0;t\007 as 1\r\n\0\0for 😀\n";
    List<byte[]> inputs = List.of(log.getBytes(UTF_8), log.getBytes(UTF_16), zipped(log));
    Random random = new Random(1);
    for (int i = 0; i < 4 * Integer.getInteger("seeds", 40); i++) {
      byte[] input = Arrays.copyOf(inputs.get(i % 3), inputs.get(i % 3).length - random.nextInt(3));
      input[random.nextInt(input.length)] = (byte) random.nextInt(256);
      assertThat(Outcome.withInput(input, i % 2 == 0 ? "run" : "events", users).err())
          .doesNotContain("internal error");
    }
  }
}
