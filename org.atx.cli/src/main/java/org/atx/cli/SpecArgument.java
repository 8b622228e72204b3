package org.atx.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.atx.cli.io.UserException;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;

/** Reads the {@code SPEC} of a command: {@code file.atx#Name}, or just the file. */
final class SpecArgument {
  private SpecArgument() {}

  static Transducer<?> transducer(String spec) {
    int mark = spec.lastIndexOf('#');
    boolean named = mark >= 0 && spec.substring(mark + 1).matches("\\w+");
    Spec loaded = Main.load(path(named ? spec.substring(0, mark) : spec));
    return named ? loaded.transducer(spec.substring(mark + 1)) : loaded.transducer();
  }

  static Path path(String file) {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new UserException(file + " is no valid path: " + e.getReason());
    }
  }
}
