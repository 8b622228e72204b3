package org.atx.dsl.ide.lsp;

import com.google.common.primitives.Ints;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.lsp.RunService.FileProblem;
import org.atx.dsl.ide.lsp.RunService.FileReport;
import org.atx.dsl.ide.lsp.RunService.Mark;
import org.atx.dsl.ide.lsp.RunService.Subject;
import org.atx.dsl.ide.running.FileResult;
import org.atx.dsl.ide.running.FileRun;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkDoneProgressBegin;
import org.eclipse.lsp4j.WorkDoneProgressEnd;
import org.eclipse.lsp4j.WorkDoneProgressNotification;
import org.eclipse.lsp4j.WorkDoneProgressReport;

/** One run on a user's file, with its progress and its result in the protocol's forms. */
final class FileReports {
  private static final int PERCENT = 100;

  private final Session session;
  private int reported;

  FileReports(Session session) {
    this.session = session;
  }

  static Path file(Subject subject) {
    return Optional.ofNullable(subject.file())
        .flatMap(address -> Workspace.file(Protocol.uri(address)))
        .map(File::toPath)
        .orElseThrow(() -> new Unavailable("'file' has to be the address of a file on disk"));
  }

  FileReport of(Subject subject, Document document) {
    Path file = file(subject);
    WorkDoneProgressBegin begin = new WorkDoneProgressBegin();
    begin.setTitle("Running on " + file.getFileName());
    begin.setPercentage(0);
    tell(subject, begin);
    try {
      FileResult result =
          FileRun.of(
              document,
              RunRequests.name(subject, document),
              file,
              share -> advance(subject, share));
      return new FileReport(
          result.summary(),
          result.problems().stream().map(this::problem).toList(),
          result.output().map(this::address).orElse(null),
          result.comparable());
    } finally {
      tell(subject, new WorkDoneProgressEnd());
    }
  }

  private void advance(Subject subject, double share) {
    if ((int) (share * PERCENT) > reported) {
      reported = (int) (share * PERCENT);
      WorkDoneProgressReport report = new WorkDoneProgressReport();
      report.setPercentage(reported);
      tell(subject, report);
    }
  }

  private void tell(Subject subject, WorkDoneProgressNotification value) {
    if (subject.workDoneToken() != null) {
      session.bars.send(subject.workDoneToken(), value);
    }
  }

  private FileProblem problem(FileResult.Problem problem) {
    return new FileProblem(
        mark(problem.spot()),
        problem.cause().map(session.protocol::location).orElse(null),
        problem.path().stream().map(this::mark).toList(),
        problem.moment().orElse(null));
  }

  /** The protocol takes a position past the end of a line as that end. */
  private Mark mark(FileResult.Spot spot) {
    int line = Ints.saturatedCast(spot.line() - 1);
    int end = spot.column() == 0 ? Integer.MAX_VALUE : Ints.saturatedCast(spot.column());
    Range range =
        new Range(new Position(line, spot.column() == 0 ? 0 : end - 1), new Position(line, end));
    return new Mark(new Location(address(spot.file()), range), spot.message());
  }

  private String address(Path file) {
    return session.protocol.spelling(Workspace.canonical(file.toUri()));
  }
}
