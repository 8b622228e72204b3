package org.atx.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;
import org.atx.dsl.scoping.Library;
import org.atx.io.stream.UserException;

/**
 * The {@code SPEC} of a command: {@code file.atx#Name}, {@code file.atx#compose(A, B)}, or just the
 * file, which may be one of the library.
 */
record SpecArgument(Spec spec, Transducer<?> transducer) {
  private static final char LIBRARY_MARK = '\uFF1A';
  private static final Pattern NAMED = Pattern.compile("(?s)(.*)#(\\w+(?:[,+]\\w+)*)");

  private static final Pattern EXPRESSION =
      Pattern.compile("(?s)(.*?\\.atx|atx:\\w+)#(\\w+\\s*\\(.*)");

  static SpecArgument of(String argument) {
    Spec spec = load(file(argument));
    Optional<String> expression = expression(argument);
    if (expression.isPresent()) {
      return new SpecArgument(spec, spec.derive(expression.get()));
    }
    return new SpecArgument(
        spec,
        names(argument).<Transducer<?>>map(name -> named(spec, name)).orElseGet(spec::transducer));
  }

  /** The one operation without arguments looks like a name. */
  private static Transducer<?> named(Spec spec, String name) {
    return name.equals("identity") ? spec.derive(name).named(name) : spec.transducer(name);
  }

  /** The file that an argument names. */
  static Path file(String argument) {
    Matcher named = (expression(argument).isPresent() ? EXPRESSION : NAMED).matcher(argument);
    String file = named.matches() ? named.group(1) : argument;
    // Windows has no path with a colon in that place.
    return path(
        file.startsWith(Library.PREFIX) && File.separatorChar == '\\'
            ? file.replace(':', LIBRARY_MARK)
            : file);
  }

  /** What follows its {@code #}, if that is an operation or an instance of a template. */
  static Optional<String> expression(String argument) {
    return Optional.of(EXPRESSION.matcher(argument))
        .filter(Matcher::matches)
        .map(found -> found.group(2));
  }

  /** What follows its {@code #}: a name, or several with commas and plus signs between them. */
  static Optional<String> names(String argument) {
    return Optional.of(NAMED.matcher(argument))
        .filter(Matcher::matches)
        .map(named -> named.group(2));
  }

  static Spec load(Path file) {
    String name = file.toString().replace(LIBRARY_MARK, ':');
    if (name.matches("atx:\\w+") && !Files.exists(file)) {
      return Spec.library(name);
    }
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
