package org.atx.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atx.analysis.Analyzer;
import org.atx.analysis.c.CProgram;
import org.atx.analysis.c.Preprocessor;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.transducer.View;
import org.atx.cli.graph.GraphFile;
import org.atx.cli.io.UserException;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The spec and the program of {@code analyze}, {@code weave} and {@code share}. */
final class ProgramArguments {
  @Parameters(
      index = "0",
      paramLabel = "SPEC",
      description =
          "file.atx for all its transducers that fit, or file.atx#A,B. With A+B, these run as a union.")
  private String spec = "";

  @Parameters(index = "1", paramLabel = "PROGRAM", description = "A file of C.")
  private String program = "";

  @Option(
      names = "--entry",
      paramLabel = "NAME",
      description = "The function to start at; main by default.")
  private @Nullable String entry;

  @Option(
      names = "-I",
      paramLabel = "DIR",
      description = "A folder for the preprocessor's includes.")
  private List<String> includes = new ArrayList<>();

  @Option(names = "-D", paramLabel = "NAME[=VALUE]", description = "A macro for the preprocessor.")
  private List<String> macros = new ArrayList<>();

  /**
   * The transducers that are named, or else all of the file that fit.
   *
   * @param need what it takes to fit, as in "emits c"
   */
  List<Transducer<?>> transducers(Predicate<Transducer<?>> fits, String need) {
    Optional<String> names = SpecArgument.names(spec);
    Spec loaded = SpecArgument.load(SpecArgument.file(spec));
    if (names.isEmpty()) {
      List<Transducer<?>> all =
          loaded.transducerNames().isEmpty()
              ? List.of(loaded.transducer())
              : loaded.transducerNames().stream()
                  .<Transducer<?>>map(loaded::transducer)
                  .filter(fits)
                  .toList();
      if (all.isEmpty()) {
        throw new UserException("%s has no transducer that %s".formatted(spec, need));
      }
      return all;
    }
    List<Transducer<?>> chosen = new ArrayList<>();
    for (String group : names.get().split(",", -1)) {
      List<Transducer<?>> members =
          Arrays.stream(group.split("\\+")).<Transducer<?>>map(loaded::transducer).toList();
      members.stream()
          .filter(fits.negate())
          .findFirst()
          .ifPresent(
              misfit -> {
                throw new UserException(
                    "%s is no transducer that %s".formatted(misfit.name(), need));
              });
      chosen.addAll(Analyzer.united(members));
    }
    return chosen;
  }

  /** Whether a transducer has a view of the program. */
  boolean isReadBy(Transducer<?> transducer) {
    return GraphFile.isGraph(file())
        ? !transducer.alphabet().isText()
        : View.isOfC(transducer.alphabet());
  }

  /** The spec and the program. */
  List<Path> files() {
    return List.of(SpecArgument.file(spec), file());
  }

  Path file() {
    return SpecArgument.path(program);
  }

  /** The program, or a graph with the letters of some transducers. */
  FlowGraph graph(List<Transducer<?>> readers) throws IOException {
    if (!GraphFile.isGraph(file())) {
      return program().graph();
    } else if (readers.stream().map(Transducer::alphabet).distinct().count() > 1) {
      throw new UserException(
          "a graph has either events or C on its edges, so name the transducers that read it");
    }
    return GraphFile.read(file(), readers.get(0).alphabet(), Optional.ofNullable(entry));
  }

  CProgram program() {
    if (GraphFile.isGraph(file())) {
      throw new UserException(program + " is a graph, and this needs a program in C");
    } else if (!Files.isRegularFile(file())) {
      throw new UserException(
          "cannot read "
              + program
              + (Files.isDirectory(file()) ? ": it is a folder" : ": there is no such file"));
    }
    List<String> options =
        Stream.concat(
                includes.stream().flatMap(folder -> Stream.of("-I", folder)),
                macros.stream().flatMap(macro -> Stream.of("-D", macro)))
            .toList();
    return CProgram.read(
        file(), Preprocessor.system().with(options), Objects.requireNonNullElse(entry, "main"));
  }
}
