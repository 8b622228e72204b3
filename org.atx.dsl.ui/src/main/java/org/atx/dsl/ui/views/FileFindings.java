package org.atx.dsl.ui.views;

import com.google.common.primitives.Ints;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.dsl.ide.running.FileResult;
import org.atx.dsl.ide.running.FileResult.Problem;
import org.atx.dsl.ide.running.FileResult.Spot;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.Markers;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.views.ResultsView.Row;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.ISharedImages;

/** Shows the result of a run on a file: as problems, as rows that lead on, and as a diff. */
record FileFindings(URI spec, String transducer, Path file, FileResult result) {
  private static final String MARKER = Specs.PLUGIN + ".finding";

  /** Replaces the problems of the last run. Only files in projects can have any. */
  void mark() throws CoreException {
    IWorkspace workspace = ResourcesPlugin.getWorkspace();
    workspace.run(
        monitor -> {
          workspace.getRoot().deleteMarkers(MARKER, false, IResource.DEPTH_INFINITE);
          for (Spot spot : result.problems().stream().map(Problem::spot).toList()) {
            Optional<IFile> marked = Specs.file(spot.file().toUri());
            if (marked.isPresent()) {
              marked
                  .get()
                  .createMarker(
                      MARKER,
                      Map.of(
                          IMarker.SEVERITY, IMarker.SEVERITY_WARNING,
                          IMarker.MESSAGE, Markers.fitted(spot.message()),
                          IMarker.LINE_NUMBER, Ints.saturatedCast(spot.line())));
            }
          }
        },
        null,
        IWorkspace.AVOID_UPDATE,
        null);
  }

  void show() {
    List<Row> rows = new ArrayList<>();
    result
        .output()
        .ifPresent(
            output ->
                rows.add(
                    new Row(
                        "the output, in " + output,
                        ISharedImages.IMG_OBJ_FILE,
                        () -> Editors.reveal(output, 1),
                        List.of())));
    result
        .problems()
        .forEach(
            problem ->
                rows.add(row(problem.spot(), ISharedImages.IMG_OBJS_WARN_TSK, details(problem))));
    if (result.comparable()) {
      OutputDiff.open(file, result.output().orElseThrow(), transducer);
    }
    ResultsView.show(result.summary(), rows);
  }

  private List<Row> details(Problem problem) {
    List<Row> rows = new ArrayList<>();
    problem
        .moment()
        .ifPresent(
            moment ->
                rows.add(
                    new Row(
                        "show the step in the playground",
                        ISharedImages.IMG_TOOL_FORWARD,
                        () ->
                            PlaygroundView.open(spec, transducer, new Scene.Excerpt(file, moment)),
                        List.of())));
    problem
        .cause()
        .ifPresent(
            cause ->
                rows.add(Row.at(cause, "the spec reports it here", ISharedImages.IMG_OBJ_FILE)));
    problem.path().forEach(step -> rows.add(row(step, ISharedImages.IMG_OBJ_ELEMENT, List.of())));
    return rows;
  }

  private static Row row(Spot spot, String icon, List<Row> details) {
    return new Row(
        spot.file().getFileName() + ":" + spot.line() + "  " + spot.message(),
        icon,
        () -> Editors.reveal(spot.file(), Ints.saturatedCast(spot.line())),
        details);
  }
}
