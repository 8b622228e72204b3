package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  private static final String SPEC =
      "// é\n"
          + Specs.oneState("text -> text", "\non \"é\" emit \"😀\"\n")
          + "test T on \"é\" gives \"\\u{1F600}\"\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Diagnostic onlyError(String text) throws IOException {
    List<Diagnostic> found = Spec.load(write("main.atx", text)).diagnostics();
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsUnicodeWithAndWithoutAMarkAndWithAnyLineEnd(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        byte[] bytes = (mark + SPEC.replace("\n", lineEnd)).getBytes(charset);
        Spec spec = Spec.load(Files.write(folder.resolve("spec.txt"), bytes));
        Specs.assertTestsPass(spec);
        assertThat(spec.test().get(0).range().line()).isEqualTo(5);
        assertThat(spec.encoding().encode(spec.source().text())).isEqualTo(bytes);
      }
    }
  }

  @Test
  void namesALegacyCodePage() throws IOException {
    Spec spec = Spec.load(Files.write(folder.resolve("old.atx"), SPEC.getBytes("windows-1252")));
    assertThat(spec.diagnostics())
        .singleElement()
        .asString()
        .contains("old.atx:1:4", "0xE9 at offset 3", "legacy code page", "[encoding]");
  }

  @Test
  void importsAreRelativeAndTransitiveAndOwnNamesComeFirst() throws IOException {
    write("base.atx", "word x = \"base\" word y = x");
    write(
        "my lib #1/a.atx",
        "import \"../base.atx\" transducer A : text -> text { start emit y -> q state q {} }");
    write("b.atx", "import \"./base.atx\"");
    Spec spec =
        Spec.load(
            write(
                "main.atx",
                """
        import "my lib #1/a.atx"
        import "b.atx"
        word x = "main"
        transducer M : text -> text { start emit x y -> q state q {} }
        test A on "" gives "base"
        test M on "" gives "mainbase"
        """));
    Specs.assertTestsPass(spec);
    assertThat(spec.transducer().name()).isEqualTo("M");
    assertThat(spec.transducer("A").name()).isEqualTo("A");
  }

  @Test
  void refusesWhatIsNoSpecFile() throws IOException {
    Files.createDirectory(folder.resolve("folder.atx"));
    assertThat(onlyError("import \"gone.atx\" word w = missing").toString())
        .contains("there is no file", "gone.atx", "[bad-import]");
    assertThat(onlyError("import \"folder.atx\"").message()).contains("there is no file");
    assertThat(onlyError("import \"notes.txt\"").message()).contains("ends in .atx");
    assertThat(onlyError("import \"file:///lib.atx\"").message()).contains("is the path of a file");
  }

  @Test
  void refusesCycles() throws IOException {
    write("a.atx", "import \"main.atx\"");
    write("b.atx", "import \"c.atx\"");
    write("c.atx", "import \"b.atx\"");
    for (String file : List.of("main", "a", "b")) {
      assertThat(onlyError("import \"" + file + ".atx\"").code()).isEqualTo(Code.CYCLIC_IMPORT);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"word w = )", "word w = w", "word w = missing"})
  void pointsIntoAFaultyImport(String library) throws IOException {
    write("lib.atx", library);
    Diagnostic error = onlyError("import \"lib.atx\" word v = w");
    assertThat(error.code()).isEqualTo(Code.BAD_IMPORT);
    assertThat(error.notes().get(0).range().toString()).endsWith("lib.atx:1:10");
  }

  @Test
  void refusesNamesOnWhichImportsDisagree() throws IOException {
    write("a.atx", "word w = \"a\" event e(x: int)");
    write("b.atx", "word w = \"b\" event e(x: int)");
    assertThat(onlyError("import \"a.atx\" import \"b.atx\" word v = w e").code())
        .isEqualTo(Code.AMBIGUOUS_NAME);
    assertThat(onlyError("import \"a.atx\" event e(x: string)").message())
        .contains("different fields");
  }
}
