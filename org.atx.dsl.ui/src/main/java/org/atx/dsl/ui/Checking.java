package org.atx.dsl.ui;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.atx.core.tooling.Wording;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.checking.CheckReport;
import org.atx.dsl.ide.checking.StagedChecks;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobGroup;

/** Checks specs in jobs that hold no lock on the workspace, and shows each stage as it comes. */
public final class Checking {
  public static final StagedChecks STAGES = new StagedChecks();

  private static final long POLL_MILLIS = 100;
  private static final JobGroup CLOSED_FILES = new JobGroup("Checking specs", 1, 0);
  private static final Map<URI, Display> DISPLAYS = new ConcurrentHashMap<>();

  /** Keeps the checks of one file in order, be they for its editor or for the builder. */
  record Turn(URI file) implements ISchedulingRule {
    @Override
    public boolean contains(ISchedulingRule rule) {
      return equals(rule);
    }

    @Override
    public boolean isConflicting(ISchedulingRule rule) {
      return equals(rule);
    }
  }

  /** What to do with a stage. */
  interface Showing {
    void show(CheckReport report) throws CoreException;
  }

  private Checking() {}

  /** Checks a document on this thread, and its proofs on others. */
  static void check(Document document, Showing showing) {
    Display display = DISPLAYS.computeIfAbsent(document.uri(), uri -> new Display(document));
    STAGES.check(document, report -> display.offer(report, showing));
  }

  /** Renews the markers of a saved spec soon, unless an editor has it open by then. */
  public static void markSoon(IFile spec) {
    URI uri = Specs.uri(spec);
    BooleanSupplier open = () -> Specs.WORKSPACE.buffer(uri).isPresent();
    Showing showing =
        report -> {
          if (!open.getAsBoolean() && Specs.hasNature(spec.getProject())) {
            Markers.show(spec, report.diagnostics());
          }
          if (report.warned() && report.running() == 0) {
            STAGES.forget(report.document());
          }
        };
    Job job =
        Job.create(
            "Checking " + spec.getName(),
            monitor -> {
              try {
                if (!open.getAsBoolean()) {
                  check(
                      Specs.WORKSPACE
                          .saved()
                          .read(uri)
                          .cancelledBy(() -> monitor.isCanceled() || open.getAsBoolean()),
                      showing);
                }
              } catch (CancellationException | Unavailable outdated) {
                // The file is gone, or its editor has taken over.
              }
            });
    job.setRule(new Turn(uri));
    job.setJobGroup(CLOSED_FILES);
    job.setPriority(Job.DECORATE);
    job.schedule();
  }

  /** Shows the stages of one file. While proofs run, it stands for them in the Progress view. */
  private static final class Display extends Job {
    private record Stage(CheckReport report, Showing showing) {}

    private final URI uri;
    private final BlockingQueue<Stage> stages = new LinkedBlockingQueue<>();

    Display(Document document) {
      super("Checking " + document.source().name());
      uri = document.uri();
    }

    void offer(CheckReport report, Showing showing) {
      stages.clear();
      stages.add(new Stage(report, showing));
      schedule();
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
      monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
      try {
        do {
          Stage stage = stages.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
          if (stage != null) {
            stage.showing.show(stage.report);
            monitor.subTask(Wording.count(stage.report.running(), "proof") + " to go");
          }
          if (monitor.isCanceled()) {
            STAGES.giveUp(uri);
          }
        } while (!stages.isEmpty() || STAGES.isProving(uri));
        return Status.OK_STATUS;
      } catch (CoreException e) {
        return e.getStatus();
      } catch (InterruptedException e) {
        return Status.CANCEL_STATUS;
      }
    }
  }
}
