package org.atx.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.execution.Harness;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.transducer.PrecisionSpec;
import org.atx.cli.report.AnalysisReports;
import org.atx.cli.report.ExploredGraph;
import org.atx.cli.report.Sarif;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Artifacts;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.draw.DiagramLayout;
import org.atx.dsl.draw.DotWriter;
import org.atx.dsl.draw.SvgWriter;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "analyze",
    description = "Finds the concerns that a C program, or a graph in DOT or JSON, can reach.",
    sortOptions = false)
final class AnalyzeCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    SARIF
  }

  @ParentCommand private Main atx;
  @Mixin private ProgramArguments arguments;

  @Option(
      names = "--merge",
      paramLabel = "HOW",
      description =
          "separate (the default) keeps paths apart; join is faster, and may raise more false alarms.")
  private Merge merge = Merge.SEPARATE;

  @Option(
      names = "--union",
      description = "Runs the union of the transducers, not each on its own.")
  private boolean union;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most states of one run; a million by default.")
  private int limit = Analyzer.STANDARD_LIMIT;

  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "Multiplies the budget of the predicates; 1 by default.")
  private double effort = 1;

  @Option(
      names = "--precision",
      paramLabel = "SPEC",
      description = "Starts with the predicates that these transducers emit.")
  private @Nullable String precision;

  @Option(
      names = "--save-precision",
      paramLabel = "FILE",
      description = "Writes the predicates of this run as a precision transducer.")
  private @Nullable Path savedPrecision;

  @Option(
      names = "--harness",
      paramLabel = "FILE",
      description = "Writes C that makes the program take the first confirmed path.")
  private @Nullable Path harness;

  @Option(
      names = "--stats",
      description = "Prints the numbers of states, refinements and predicates.")
  private boolean statistics;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json or sarif.")
  private Format format = Format.TEXT;

  @Option(
      names = "--graph",
      paramLabel = "FILE",
      description = "Also draws what was explored, as SVG, or as DOT for a file that ends in .dot.")
  private @Nullable Path picture;

  @Mixin private Destination destination;

  @Override
  public Integer call() throws IOException {
    if (limit < 1) {
      throw new UserException("--limit takes a number above 0");
    } else if (!(effort > 0)) {
      throw new UserException("--effort takes a number above 0");
    }
    List<Path> inputs = new ArrayList<>(arguments.files());
    // A precision may be read and then saved anew.
    Destination.spare(inputs, savedPrecision);
    if (precision != null) {
      inputs.add(SpecArgument.file(precision));
    }
    destination.spare(inputs);
    Destination.spare(inputs, picture);
    Destination.spare(inputs, harness);
    List<Transducer<?>> transducers =
        arguments.transducers(
            each -> arguments.isReadBy(each) && hasConcerns(each),
            "has a concern and reads this program");
    List<Transducer<Artifacts>> hints =
        precision == null ? List.of() : arguments.precision(precision);
    FlowGraph graph = arguments.graph(transducers);
    Result result =
        new Analyzer(merge, limit, picture != null, Budget.standard().times(effort), hints)
            .analyze(union ? Analyzer.united(transducers) : transducers, graph);
    StringWriter report = new StringWriter();
    switch (format) {
      case TEXT -> {
        AnalysisReports.text(result, report);
        result
            .notes()
            .forEach(note -> atx.err.println(note.position() + ": note: " + note.message()));
      }
      case JSON -> AnalysisReports.json(result, report);
      case SARIF -> Sarif.write(result, Main.Version.number(), report);
    }
    destination.write(report.toString(), atx.out);
    atx.out.flush();
    if (picture != null) {
      draw(result, picture);
    }
    if (savedPrecision != null) {
      Destination.write(PrecisionSpec.write(result.predicates(), graph), savedPrecision);
    }
    if (harness != null) {
      writeHarness(result, harness);
    }
    if (statistics) {
      atx.err.println(AnalysisReports.statistics(result));
    }
    return switch (result.outcome()) {
      case NONE -> Status.FINE.code;
      case SOME -> Status.FINDING.code;
      case UNKNOWN -> Status.UNKNOWN.code;
    };
  }

  private void writeHarness(Result result, Path file) throws IOException {
    Optional<Harness> first =
        result.alarms().stream().flatMap(alarm -> alarm.harness().stream()).findFirst();
    if (first.isPresent()) {
      Destination.write(first.get().code(), file);
    } else {
      atx.err.println("atx: no path is confirmed, so " + file + " is not written");
    }
  }

  /** A picture that cannot be made does not change the answer. */
  private void draw(Result result, Path file) throws IOException {
    if (result.explored().isEmpty()) {
      atx.err.println(
          "atx: there is nothing to draw, since no operation of the program leads towards a concern");
      return;
    }
    Transducer<Word> graph = ExploredGraph.of(result.explored());
    try {
      Destination.write(
          file.toString().matches("(?is).*\\.(dot|gv)")
              ? DotWriter.write(graph)
              : SvgWriter.write(DiagramLayout.downwards(graph)),
          file);
    } catch (LimitExceededException e) {
      atx.err.println("atx: cannot draw " + file + ": " + e.getMessage());
    }
  }

  private static boolean hasConcerns(Transducer<?> transducer) {
    return transducer.states().stream().anyMatch(state -> !state.concerns().isEmpty())
        || transducer.transitions().stream().anyMatch(each -> !each.concerns().isEmpty());
  }
}
