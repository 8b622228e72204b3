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
import org.atx.core.domain.Artifacts;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.Spec;
import org.atx.io.stream.UserException;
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

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PROGRAM",
      description =
          "The files of C, or compile_commands.json, perhaps followed by those of its files that count.")
  private List<String> programs = new ArrayList<>();

  @Option(names = "--library", description = "Starts at each function that is not static.")
  private boolean library;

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
    return transducers(spec, fits, need);
  }

  /** The precision transducers of the spec. */
  List<Transducer<Artifacts>> precision() {
    return precision(spec);
  }

  /** The precision transducers of another spec. */
  @SuppressWarnings("unchecked") // A domain's words all have the type of its empty word.
  List<Transducer<Artifacts>> precision(String other) {
    return (List<Transducer<Artifacts>>)
        (List<?>)
            transducers(
                other,
                each -> isReadBy(each) && each.outputs().empty() instanceof Artifacts,
                "reads this program and emits a set");
  }

  private static List<Transducer<?>> transducers(
      String spec, Predicate<Transducer<?>> fits, String need) {
    if (SpecArgument.expression(spec).isPresent()) {
      Transducer<?> derived = SpecArgument.transducer(spec);
      if (!fits.test(derived)) {
        throw new UserException("%s is no transducer that %s".formatted(spec, need));
      }
      return List.of(derived);
    }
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
    return isGraph() ? !transducer.alphabet().isText() : View.isOfC(transducer.alphabet());
  }

  /** The spec and the program. */
  List<Path> files() {
    Stream<Path> listed =
        CompileCommands.describes(file()) && Files.isRegularFile(file())
            ? inputs().stream().map(CProgram.Input::file)
            : Stream.empty();
    return Stream.of(
            Stream.of(SpecArgument.file(spec)), programs.stream().map(SpecArgument::path), listed)
        .flatMap(each -> each)
        .toList();
  }

  Path file() {
    return SpecArgument.path(programs.get(0));
  }

  private boolean isGraph() {
    return GraphFile.isGraph(file()) && !CompileCommands.describes(file());
  }

  /** The program, or a graph with the letters of some transducers. */
  FlowGraph graph(List<Transducer<?>> readers) throws IOException {
    if (!isGraph()) {
      return program().graph();
    } else if (programs.size() > 1 || library) {
      throw new UserException("a graph is one file, with one start");
    } else if (readers.stream().map(Transducer::alphabet).distinct().count() > 1) {
      throw new UserException(
          "a graph has either events or C on its edges, so name the transducers that read it");
    }
    return GraphFile.read(file(), readers.get(0).alphabet(), Optional.ofNullable(entry));
  }

  CProgram program() {
    if (isGraph()) {
      throw new UserException(programs.get(0) + " is a graph, and this needs a program in C");
    } else if (library && entry != null) {
      throw new UserException(
          "--library starts at all exported functions, so it does not go with --entry");
    }
    return CProgram.read(
        inputs(),
        library ? Optional.empty() : Optional.of(Objects.requireNonNullElse(entry, "main")));
  }

  private List<CProgram.Input> inputs() {
    List<Path> files = programs.stream().map(SpecArgument::path).distinct().toList();
    for (Path file : files) {
      if (!Files.isRegularFile(file)) {
        throw new UserException(
            "cannot read "
                + file
                + (Files.isDirectory(file) ? ": it is a folder" : ": there is no such file"));
      }
    }
    List<String> options =
        Stream.concat(
                includes.stream().flatMap(folder -> Stream.of("-I", folder)),
                macros.stream().flatMap(macro -> Stream.of("-D", macro)))
            .toList();
    Preprocessor preprocessor = Preprocessor.system().with(options);
    return CompileCommands.describes(file())
        ? CompileCommands.read(file(), files.subList(1, files.size()), preprocessor)
        : files.stream().map(file -> new CProgram.Input(file, preprocessor)).toList();
  }
}
