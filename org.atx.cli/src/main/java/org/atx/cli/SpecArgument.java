package org.atx.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.atx.cli.io.UserException;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;

/** The {@code SPEC} of a command: {@code file.atx#Name}, or just the file. */
record SpecArgument(Spec spec, Transducer<?> transducer) {
  static SpecArgument of(String argument) {
    int mark = argument.lastIndexOf('#');
    boolean named = mark >= 0 && argument.substring(mark + 1).matches("\\w+");
    Spec spec = Main.load(path(named ? argument.substring(0, mark) : argument));
    return new SpecArgument(
        spec, named ? spec.transducer(argument.substring(mark + 1)) : spec.transducer());
  }

  static Transducer<?> transducer(String argument) {
    return of(argument).transducer;
  }

  static Path path(String file) {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new UserException(file + " is no valid path: " + e.getReason());
    }
  }
}
