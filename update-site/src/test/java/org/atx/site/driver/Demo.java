package org.atx.site.driver;

import static org.atx.site.driver.Robot.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;

/** The project of the tour: its specs, and its files as they are now. */
final class Demo {
  static final String WORDS = "/** A decimal digit. */\nword digit = [0-9]\n";
  static final String MASK =
      """
      import "words.atx"

      /** Hides the digits that follow a hash. */
      transducer Mask : text -> text {
        accepting state plain {
          on "#" emit "#" -> hidden
          else emit it
        }
        accepting state hidden {
          on digit emit "*"
          else emit it -> plain
        }
      }

      test Mask on "a #42 7" gives "a #** 7"
      """;
  static final String FAULTS =
      """
      transducer Overlap : text -> text {
        accepting state first {
          on [a-c] emit "x"
          on "b" emit "y" -> second
        }
        accepting state second { on "}" emit "z" }
      }

      transducer Loop : text -> text {
        state ping { eps -> pong }
        state pong { eps -> ping  eps -> done }
        accepting state done {}
      }

      transducer Twins : text -> text {
        accepting state even { on "a" emit "b" -> odd }
        accepting state odd { on "a" emit "b" -> even }
      }
      """;

  static final IProject PROJECT = ResourcesPlugin.getWorkspace().getRoot().getProject("demo");

  private Demo() {}

  static void write(IFile file, String text) throws CoreException {
    InputStream bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    if (file.exists()) {
      file.setContents(bytes, true, false, null);
    } else {
      file.create(bytes, true, null);
    }
  }

  static String content(String path) throws IOException {
    try {
      return Files.readString(PROJECT.getFile(path).getLocation().toPath());
    } catch (NoSuchFileException e) {
      return "no such file";
    }
  }

  static List<String> problems(IFile file) throws CoreException {
    return Stream.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
        .map(
            marker ->
                marker.getAttribute("code", "") + ": " + marker.getAttribute(IMarker.MESSAGE, ""))
        .toList();
  }
}
