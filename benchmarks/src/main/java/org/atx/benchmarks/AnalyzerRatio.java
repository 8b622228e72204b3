package org.atx.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.c.Preprocessor;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.Spec;

/**
 * Times {@code atx analyze} with the rules for memory against {@code gcc -fanalyzer}, by turns in
 * one process, so that the start of Java does not count. Preprocessing and parsing do.
 */
public final class AnalyzerRatio {
  private static final int ROUNDS = 3;

  private AnalyzerRatio() {}

  /**
   * Each argument is one program: its files and its options {@code -D} and {@code -I}, with commas
   * between them.
   */
  public static void main(String[] programs) throws IOException, InterruptedException {
    Path file = Path.of("examples/c/memory.atx");
    Spec spec = Spec.parse(Files.readString(file), file);
    List<Transducer<Word>> rules =
        spec.transducerNames().stream().map(spec::wordTransducer).toList();
    for (String program : programs) {
      List<String> options =
          Stream.of(program.split(",")).filter(word -> word.startsWith("-")).toList();
      List<CProgram.Input> inputs =
          Stream.of(program.split(","))
              .filter(word -> !word.startsWith("-"))
              .map(name -> new CProgram.Input(Path.of(name), Preprocessor.system().with(options)))
              .toList();
      long own = Long.MAX_VALUE;
      long peer = Long.MAX_VALUE;
      String found = "";
      for (int round = 0; round < ROUNDS; round++) {
        long start = System.nanoTime();
        boolean hasMain = inputs.stream().anyMatch(AnalyzerRatio::hasMain);
        Result result =
            Analyzer.standard()
                .analyze(
                    rules,
                    CProgram.read(inputs, Optional.of("main").filter(main -> hasMain)).graph());
        long middle = System.nanoTime();
        for (CProgram.Input input : inputs) {
          new ProcessBuilder(
                  Stream.concat(
                          Stream.of(
                              "gcc",
                              "-fanalyzer",
                              "-S",
                              "-o",
                              "/dev/null",
                              input.file().toString()),
                          options.stream())
                      .toList())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor();
        }
        own = Math.min(own, middle - start);
        peer = Math.min(peer, System.nanoTime() - middle);
        found =
            result.alarms().size()
                + " alarms, "
                + result.doubts().size()
                + " unknown, "
                + result.states()
                + " states";
      }
      System.out.printf(
          Locale.ROOT,
          "%s: %.2f s against %.2f s, %.1f times; %s%n",
          inputs.get(0).file().getFileName(),
          own / 1e9,
          peer / 1e9,
          (double) own / peer,
          found);
    }
  }

  private static boolean hasMain(CProgram.Input input) {
    try {
      return Pattern.compile("\\bmain\\s*\\(")
          .matcher(Files.readString(input.file(), StandardCharsets.ISO_8859_1))
          .find();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
