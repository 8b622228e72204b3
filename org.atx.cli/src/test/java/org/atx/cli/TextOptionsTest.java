package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library, expressions and malformed bytes on the command line. */
class TextOptionsTest {
  private String copy = "";

  @BeforeEach
  void writeSpec(@TempDir Path folder) throws IOException {
    String spec = "transducer Copy : text -> text { accepting state q { else emit it } }";
    copy = Files.writeString(folder.resolve("copy.atx"), spec).toString();
  }

  @Test
  void runsTheLibraryAndExpressions() {
    assertThat(Outcome.withInput("é/", "run", "atx:url#EncodeUrl"))
        .isEqualTo(Outcome.fine("%C3%A9%2F"));
    assertThat(Outcome.withInput("<", "run", "atx:html#compose(EscapeHtml, EscapeHtml)"))
        .isEqualTo(Outcome.fine("&amp;lt;"));
    assertThat(Outcome.withInput("ab\n%zz", "run", "atx:url#DecodeUrl").err())
        .contains("<stdin>:2", "stuck");
  }

  @Test
  void comparesAnExpressionWithIdentity() {
    assertThat(
            Outcome.withInput(
                "",
                "equiv",
                "atx:html#compose(EscapeHtml, UnescapeHtml)",
                "atx:html#identity",
                "--same-result"))
        .isEqualTo(
            Outcome.fine(
                "yes: compose(EscapeHtml, UnescapeHtml) has the same result as identity\n"));
  }

  @Test
  void aCompositionHasNoSteps() {
    Outcome outcome = Outcome.withInput("a", "run", copy + "#compose(Copy, Copy)", "--steps");
    assertThat(outcome.err()).contains("follow one of its stages");
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void replacesMalformedBytesAndSaysSo() {
    byte[] input = HexFormat.of().parseHex("61ffc3a9e282");
    assertThat(Outcome.withInput(input, "run", copy, "--malformed", "replace"))
        .isEqualTo(
            new Outcome(
                0,
                "a\uFFFDé\uFFFD",
                "atx: <stdin>: warning: replaced 2 malformed sequences with U+FFFD\n"));
  }

  /** On a table, and on the general engine. */
  @ParameterizedTest
  @ValueSource(strings = {"--format=raw", "--lines"})
  void keepsAnyBytes(String option) {
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    input.writeBytes("a\uDBFF\uDF80\uDBFF\uDFFF\uDBFF\uDF7F".getBytes(StandardCharsets.UTF_8));
    byte[] noise = new byte[200_000];
    new Random(1).nextBytes(noise);
    input.writeBytes(noise);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int status =
        new Main(new ByteArrayInputStream(input.toByteArray()), out, new ByteArrayOutputStream())
            .execute("run", copy, "--malformed", "keep", option);
    assertThat(status).isZero();
    assertThat(out.toByteArray()).isEqualTo(input.toByteArray());
  }
}
