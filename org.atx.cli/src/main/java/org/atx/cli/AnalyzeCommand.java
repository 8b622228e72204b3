package org.atx.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Result;
import org.atx.analysis.cpa.Merge;
import org.atx.cli.report.AnalysisReports;
import org.atx.cli.report.ExploredGraph;
import org.atx.cli.report.Sarif;
import org.atx.core.LimitExceededException;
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
    }
    destination.spare(arguments.files());
    Destination.spare(arguments.files(), picture);
    List<Transducer<?>> transducers =
        arguments.transducers(
            each -> arguments.isReadBy(each) && hasConcerns(each),
            "has a concern and reads this program");
    Result result =
        new Analyzer(merge, limit, picture != null)
            .analyze(
                union ? Analyzer.united(transducers) : transducers, arguments.graph(transducers));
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
    return switch (result.outcome()) {
      case NONE -> Status.FINE.code;
      case SOME -> Status.FINDING.code;
      case UNKNOWN -> Status.UNKNOWN.code;
    };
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

  /** To pass over a transducer that cannot be followed would look like a clean result. */
  private static boolean hasConcerns(Transducer<?> transducer) {
    boolean reports =
        transducer.states().stream().anyMatch(state -> !state.concerns().isEmpty())
            || transducer.transitions().stream().anyMatch(each -> !each.concerns().isEmpty());
    Optional<String> obstacle =
        transducer
            .extension()
            .or(
                () ->
                    Optional.of("events with parts of its key")
                        .filter(what -> transducer.keying().isPartial()));
    if (reports && obstacle.isPresent()) {
      throw new UserException(
          "%s has %s, which runs along a program or a graph cannot follow"
              .formatted(transducer, obstacle.get()));
    }
    return reports;
  }
}
