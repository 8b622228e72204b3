package org.atx.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.cli.io.UserException;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;

/** The {@code SPEC} of a command: {@code file.atx#Name}, or just the file. */
record SpecArgument(Spec spec, Transducer<?> transducer) {
  private static final Pattern NAMED = Pattern.compile("(?s)(.*)#(\\w+(?:[,+]\\w+)*)");

  static SpecArgument of(String argument) {
    Spec spec = load(file(argument));
    return new SpecArgument(
        spec, names(argument).<Transducer<?>>map(spec::transducer).orElseGet(spec::transducer));
  }

  /** The file that an argument names. */
  static Path file(String argument) {
    Matcher named = NAMED.matcher(argument);
    return path(named.matches() ? named.group(1) : argument);
  }

  /** What follows its {@code #}: a name, or several with commas and plus signs between them. */
  static Optional<String> names(String argument) {
    return Optional.of(NAMED.matcher(argument))
        .filter(Matcher::matches)
        .map(named -> named.group(2));
  }

  static Spec load(Path file) {
    try {
      return Spec.load(file);
    } catch (IOException e) {
      throw UserException.cannot("read", file.toString(), e);
    }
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
