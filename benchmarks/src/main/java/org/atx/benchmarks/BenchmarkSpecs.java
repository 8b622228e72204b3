package org.atx.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;

/** The specs from which the build generates the classes that are measured. */
final class BenchmarkSpecs {
  private BenchmarkSpecs() {}

  static Path path(String file) {
    return Path.of("benchmarks", "src", "main", "atx", file + ".atx");
  }

  static Transducer<Word> load(String file, String name) {
    try {
      return Spec.load(path(file)).wordTransducer(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
