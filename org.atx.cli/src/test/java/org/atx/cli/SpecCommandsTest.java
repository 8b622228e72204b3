package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class SpecCommandsTest {
  private static final String COPY =
      "transducer T : text -> text {\n  state q { else emit it }\n}\n";
  private static final String FAILING =
      COPY + "test T on \"a\" gives \"a\"\ntest T on \"b\" gives \"c\"\n";

  @TempDir Path folder;

  private String spec(String text) throws IOException {
    return Files.writeString(folder.resolve("my spec.atx"), text).toString();
  }

  @Test
  void checkIsSilentOnACleanSpec() throws IOException {
    assertThat(Outcome.of("check", spec(COPY))).isEqualTo(Outcome.fine(""));
    assertThat(Outcome.of("check", spec(COPY), "--format", "json")).isEqualTo(Outcome.fine("[]\n"));
  }

  @Test
  void warningsFailOnlyAStrictCheckAndRunShowsNone() throws IOException {
    String spec = spec(COPY + "word w = any");
    assertThat(Outcome.of("check", spec).status()).isZero();
    assertThat(Outcome.of("check", spec).out()).contains(":4:6: warning: ", "[unused]");
    assertThat(Outcome.of("check", spec, "--strict").status()).isEqualTo(1);
    assertThat(Outcome.of("run", spec, "--input", "a")).isEqualTo(Outcome.fine("a"));
  }

  @Test
  void testListsTheTransitionsThatNoTestFires() throws IOException {
    String spec = spec(COPY.replace("else", "on \"z\" else") + "test T on \"a\" gives \"a\"");
    Outcome outcome = Outcome.of("test", spec, "--coverage");
    assertThat(outcome.status()).isZero();
    assertThat(outcome.out())
        .startsWith(spec + ":2:13: note: no test fires this transition")
        .endsWith(": 1 passed, 0 failed; 1 of 2 transitions fired\n");
  }

  @Test
  void testWritesJUnitXmlInWhichTextStaysText() throws Exception {
    String spec =
        spec(
            COPY
                + "test T on \"<a>&\u0001]]>\" gives \"\"\ntest T on \"\" rejects\nassert T avoids \"b\"");
    Path xml = folder.resolve("reports/atx.xml");
    Outcome.of("test", spec, "missing.atx", "--junit", xml.toString(), "--effort", "1e-9");
    Document report =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(xml.toFile());
    XPath path = XPathFactory.newDefaultInstance().newXPath();
    assertThat(path.evaluate("//testcase[failure]/@name", report))
        .isEqualTo("test T on \"<a>&\\u{1}]]>\" gives \"\"");
    assertThat(path.evaluate("concat(//@tests, //@failures, //@errors, //error/@type)", report))
        .isEqualTo("311undecided");
    assertThat(path.evaluate("//testsuite[@name='missing.atx']//error/@message", report))
        .contains("no such file");
  }

  @Test
  void checkWritesJson() throws IOException {
    Outcome outcome = Outcome.of("check", spec(FAILING), "--format", "json");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out())
        .startsWith("[{\"file\":\"")
        .endsWith(
            """
        my spec.atx","line":5,"column":1,"severity":"error","code":"test-failed",\
        "message":"T gives \\"b\\", but the test expects \\"c\\"","witness":"b"}]
        """);
  }

  @Test
  void checkWritesSarif() throws IOException {
    assertThat(Outcome.of("check", spec("word w = \"😀\" missing"), "--format", "sarif").out())
        .contains(
            "\"version\":\"2.1.0\"",
            "\"rules\":[{\"id\":\"unknown-name\"",
            "\"ruleId\":\"unknown-name\",\"level\":\"error\"",
            "/my%20spec.atx\"},\"region\":{\"startLine\":1,\"startColumn\":14,\"endLine\":1,\"endColumn\":21}");
  }

  @Test
  void textOfTheSpecIsNoPlaceholderOrLinkInSarif() throws IOException {
    String failing =
        "transducer T : text -> text { state q { else emit it } } test T on \"{0}[a](1)\" gives \"\"";
    assertThat(Outcome.of("check", spec(failing), "--format", "sarif").out())
        .contains("\"text\":\"T gives \\\"{{0}}[a\\\\](1)\\\"", "\"witness\":\"{0}[a](1)\"");
  }

  @Test
  void checkGoesOnAfterAFileThatItCannotRead() throws IOException {
    Outcome outcome = Outcome.of("check", "gone.atx", spec(FAILING));
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.out()).contains("[test-failed]");
  }

  @Test
  void testCountsAndAFailedTestDoesNotStopARun() throws IOException {
    Outcome outcome = Outcome.of("test", spec(FAILING));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("[test-failed]").endsWith("1 passed, 1 failed\n");
    assertThat(Outcome.of("run", spec(FAILING), "--input", "a")).isEqualTo(Outcome.fine("a"));
  }

  @ParameterizedTest
  @CsvSource({"check, 1", "test, 2", "run, 2"})
  void statusTellsAnErrorFromALimit(String command, int status) throws IOException {
    assertThat(Outcome.of(command, spec(COPY + "word w =")).status()).isEqualTo(status);
    assertThat(Outcome.of(command, spec(COPY + "word w = any{1001}")).status()).isEqualTo(3);
  }

  @Test
  void fmtKeepsTheEncodingAndCheckChangesNothing() throws IOException {
    byte[] messy = "\uFEFFword  w=\"é\"\r\n".getBytes(StandardCharsets.UTF_16LE);
    Path file = Files.write(folder.resolve("a.atx"), messy);
    assertThat(Outcome.of("fmt", "--check", file.toString()))
        .isEqualTo(new Outcome(1, file + "\n", ""));
    assertThat(file).hasBinaryContent(messy);
    assertThat(Outcome.of("fmt", file.toString())).isEqualTo(Outcome.fine(""));
    assertThat(file)
        .hasBinaryContent("\uFEFFword w = \"é\"\r\n".getBytes(StandardCharsets.UTF_16LE));
    assertThat(Outcome.of("fmt", "--check", file.toString())).isEqualTo(Outcome.fine(""));
  }

  @Test
  void helpsWithUsage() {
    assertThat(Outcome.of("--help").out()).contains("run", "check", "test", "Exit status");
    assertThat(Outcome.of("run", "--help").out()).contains("--lines");
    assertThat(Outcome.of("--version").out()).startsWith("atx ");
    assertThat(Outcome.of().status()).isEqualTo(2);
    assertThat(Outcome.of("chek").err()).contains("atx check");
  }
}
