package org.atx.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No state of the cache changes what {@code atx run} does. */
class TableCacheTest {
  private static final FileTime LONG_AGO = FileTime.fromMillis(0);

  @TempDir private Path folder;

  @BeforeEach
  void writeSpec() throws IOException {
    Files.writeString(folder.resolve("words.atx"), "word mark = \"1\"");
    Files.writeString(
        folder.resolve("spec.atx"),
        """
        import "words.atx"
        transducer A : text -> text { state q { take "ab" emit mark else emit it } }
        transducer B : text -> text { state q { take "ab" emit "B" else emit it } }
        """);
  }

  private Outcome run(String name, byte[] input, String... options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] arguments =
        Stream.concat(Stream.of("run", folder.resolve("spec.atx") + "#" + name), Stream.of(options))
            .toArray(String[]::new);
    int status =
        new Main(
                new ByteArrayInputStream(input),
                out,
                err,
                Optional.of(folder.resolve("cache").toFile()))
            .execute(arguments);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  private String run(String name) {
    Outcome outcome = run(name, "é ab".getBytes(UTF_8));
    assertThat(outcome).isEqualTo(Outcome.fine(outcome.out()));
    return outcome.out();
  }

  private Path onlyEntry() throws IOException {
    try (Stream<Path> entries = Files.list(folder.resolve("cache/tables"))) {
      return assertThat(entries.toList()).singleElement().actual();
    }
  }

  @Test
  void aSecondRunCompilesNothing() throws IOException {
    assertThat(run("A")).isEqualTo("é 1");
    Files.setLastModifiedTime(onlyEntry(), LONG_AGO);
    assertThat(run("A")).isEqualTo("é 1");
    assertThat(Files.getLastModifiedTime(onlyEntry())).isEqualTo(LONG_AGO);
    assertThat(run("B")).isEqualTo("é B");
    assertThat(run("A", "ab".getBytes(UTF_8), "--format", "states").out()).startsWith("q: \"1\"");
  }

  @Test
  void aChangeToAnImportIsSeenAlsoWithTheSameSizeAndTime() throws IOException {
    Path words = Files.setLastModifiedTime(folder.resolve("words.atx"), LONG_AGO);
    run("A");
    Files.setLastModifiedTime(Files.writeString(words, "word mark = \"2\""), LONG_AGO);
    assertThat(run("A")).isEqualTo("é 2");
    Files.delete(words);
    assertThat(run("A", new byte[0]).err()).contains("there is no file");
  }

  @Test
  void aDamagedEntryIsReplaced() throws IOException {
    run("A");
    byte[] sound = Files.readAllBytes(onlyEntry());
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      byte[] damaged =
          Arrays.copyOf(sound, round % 3 == 0 ? random.nextInt(sound.length) : sound.length);
      if (round % 3 > 0) {
        damaged[random.nextInt(round % 3 == 1 ? 60 : sound.length)] ^=
            (byte) (1 << random.nextInt(8));
      }
      Files.write(onlyEntry(), damaged);
      assertThat(run("A")).isEqualTo("é 1");
      assertThat(onlyEntry()).hasBinaryContent(sound);
    }
  }

  @Test
  void aCacheThatCannotBeWrittenIsPassedOver() throws IOException {
    Files.writeString(folder.resolve("cache"), "a file in place of the folder");
    assertThat(run("A")).isEqualTo("é 1");
  }

  @Test
  void malformedBytesAreReportedAsByTheGeneralEngine() {
    byte[] text = "é😀\n".repeat(20_000).getBytes(UTF_8);
    for (int at : new int[] {0, 1, 65_534, 65_535, 65_536, 65_537, text.length - 1}) {
      for (byte[] input : new byte[][] {Arrays.copyOf(text, at + 1), text.clone()}) {
        input[at] = (byte) (input.length == text.length ? 0xFF : 0xE2);
        Outcome general = run("A", input, "--format", "states");
        assertThat(general.err()).contains("malformed UTF-8");
        assertThat(run("A", input))
            .extracting(Outcome::status, Outcome::err)
            .containsExactly(general.status(), general.err());
      }
    }
  }
}
