package org.atx.dsl.ui.views;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.running.FileResult;
import org.atx.dsl.ide.running.FileRun;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Runs the transducer at the cursor on a file that the user chooses. */
public final class RunOnFile extends AbstractHandler {
  private static final int TICKS = 100;

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    int offset =
        HandlerUtil.getCurrentSelection(event) instanceof ITextSelection at ? at.getOffset() : 0;
    Editors.text(HandlerUtil.getActiveEditor(event))
        .map(Specs::uri)
        .ifPresent(
            uri ->
                Work.await(uri, document -> transducerAt(document, offset))
                    .ifPresent(name -> choose(uri, name)));
    return null;
  }

  /** The last one that begins before the cursor, or else the first. */
  private static String transducerAt(Document document, int offset) {
    return document.transducers().stream()
        .reduce((earlier, later) -> Ranges.of(later).start() <= offset ? later : earlier)
        .orElseThrow(() -> new Unavailable("This file has no transducer."))
        .getName();
  }

  private static void choose(URI spec, String transducer) {
    FileDialog dialog = new FileDialog(Editors.page().getWorkbenchWindow().getShell(), SWT.OPEN);
    dialog.setText("Run " + transducer + " on a Text, a Log or a C Program");
    Workspace.file(spec).ifPresent(file -> dialog.setFilterPath(file.getParent()));
    Optional.ofNullable(dialog.open())
        .map(Path::of)
        .ifPresent(
            file -> {
              Job job =
                  Job.create(
                      "Running " + transducer + " on " + file.getFileName(),
                      monitor -> {
                        return run(spec, transducer, file, monitor);
                      });
              job.setUser(true);
              job.schedule();
            });
  }

  private static IStatus run(URI spec, String transducer, Path file, IProgressMonitor monitor) {
    monitor.beginTask("", TICKS);
    AtomicInteger ticks = new AtomicInteger();
    try {
      FileResult result =
          FileRun.of(
              Specs.WORKSPACE.read(spec).cancelledBy(monitor::isCanceled),
              transducer,
              file,
              share ->
                  monitor.worked(
                      Math.max(
                          0,
                          (int) (share * TICKS)
                              - ticks.getAndAccumulate((int) (share * TICKS), Math::max))));
      FileFindings findings = new FileFindings(spec, transducer, file, result);
      findings.mark();
      Work.onUi(findings::show);
      return Status.OK_STATUS;
    } catch (CancellationException e) {
      return Status.CANCEL_STATUS;
    } catch (Unavailable refusal) {
      Work.onUi(() -> Work.refuse(refusal));
      return Status.OK_STATUS;
    } catch (CoreException e) {
      return e.getStatus();
    }
  }
}
