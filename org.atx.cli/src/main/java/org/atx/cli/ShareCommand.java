package org.atx.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.atx.analysis.Analyzer;
import org.atx.analysis.Shared;
import org.atx.cli.report.SharingReports;
import org.atx.core.domain.Artifacts;
import org.atx.core.transducer.Transducer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "share",
    description = "Lists the predicates that transducers give to each location of a program.",
    sortOptions = false)
final class ShareCommand implements Callable<Integer> {
  enum Format {
    TEXT,
    JSON,
    LISTING
  }

  @ParentCommand private Main atx;
  @Mixin private ProgramArguments arguments;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), json or listing.")
  private Format format = Format.TEXT;

  @Mixin private Destination destination;

  @Override
  public Integer call() throws IOException {
    destination.spare(arguments.files());
    List<Transducer<Artifacts>> transducers = arguments.precision();
    Shared shared =
        Analyzer.standard().share(transducers, arguments.graph(List.copyOf(transducers)));
    StringWriter report = new StringWriter();
    switch (format) {
      case TEXT -> SharingReports.text(shared, report);
      case JSON -> SharingReports.json(shared, report);
      case LISTING -> SharingReports.listing(shared, arguments.file(), report);
    }
    destination.write(report.toString(), atx.out);
    shared
        .doubts()
        .forEach(doubt -> atx.err.println(doubt.position() + ": unknown: " + doubt.message()));
    return (shared.doubts().isEmpty() ? Status.FINE : Status.UNKNOWN).code;
  }
}
