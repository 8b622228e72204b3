package org.atx.dsl.tests.ide;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a server without a workspace folder, and a folder with an awkward name. */
abstract class ServerTest {
  static final String OVERLAP =
      """
      transducer T : text -> text {
        state a {
          on "😀" emit "😀" on [a-c] emit "x" -> b
          on "b" emit "y"
        }
        accepting state b {}
      }
      """;

  final Editor editor;
  Path folder = Path.of("");

  ServerTest() {
    try {
      editor = new Editor();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @BeforeEach
  void makeFolder(@TempDir Path temporary) throws IOException {
    boolean accents = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    folder =
        Files.createDirectory(temporary.resolve(accents ? "my café #1 100%" : "my cafe #1 100%"));
  }

  @AfterEach
  void stop() throws IOException {
    editor.close();
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** The text with the cursor before a piece of it. */
  static String before(String piece, String text) {
    int offset = text.indexOf(piece);
    return text.substring(0, offset) + Editor.CURSOR + text.substring(offset);
  }
}
