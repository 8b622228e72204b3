package org.atx.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.graph.Remark;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;
import org.junit.jupiter.params.provider.Arguments;

/** Short ways to analyze C that needs no preprocessor. */
final class Programs {
  private Programs() {}

  static List<Transducer<Word>> spec(String text) {
    Spec spec = Spec.parse(text, Path.of("test.atx"));
    return spec.transducerNames().stream().map(spec::wordTransducer).toList();
  }

  static List<Transducer<Word>> example(String name) {
    try {
      return spec(Files.readString(Path.of("..", "examples", "c", name)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static CProgram program(String text) {
    return CProgram.parse(text, "t.c", "main");
  }

  /** The concerns with their keys, and then the doubts; "safe" if there are neither. */
  static String answer(Result result) {
    return result.outcome() == Result.Outcome.NONE
        ? "safe"
        : Stream.concat(
                result.alarms().stream()
                    .map(alarm -> alarm.concern() + alarm.key().map(key -> " " + key).orElse("")),
                result.doubts().stream().map(Remark::message))
            .collect(Collectors.joining("; "));
  }

  /** As {@link #answer}, with the inputs of each confirmed concern, and a ? after any other. */
  static String findings(Result result) {
    return result.alarms().isEmpty()
        ? answer(result)
        : result.alarms().stream()
            .map(
                alarm ->
                    alarm.concern()
                        + alarm
                            .harness()
                            .map(
                                harness ->
                                    harness.inputs().isEmpty()
                                        ? ""
                                        : harness.inputs().stream()
                                            .map(Object::toString)
                                            .collect(Collectors.joining(", ", " with ", "")))
                            .orElse("?"))
            .collect(Collectors.joining("; "));
  }

  /** The rows of a table whose cells are separated by ¦. */
  static Stream<Arguments> rows(String table) {
    return table.lines().map(line -> Arguments.of((Object[]) line.split("\\s*¦\\s*", -1)));
  }
}
