package org.atx.dsl.ui;

import java.io.File;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.checking.CheckReport;
import org.atx.dsl.ide.reading.Colouring;
import org.atx.dsl.ide.reading.Folding;
import org.atx.dsl.ide.reading.Outline;
import org.atx.dsl.ide.running.Tests;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/**
 * A spec that is open in at least one editor. After each change to it or to an import, a job parses
 * and checks it, and tells those who watch.
 */
public final class OpenSpec implements IDocumentListener {
  /** What is known of one version without checking it. */
  public record Reading(
      SourceText source,
      List<Colouring.Span> spans,
      List<Folding.Fold> folds,
      List<Outline.Entry> outline) {}

  private static final String UNFIRED = Specs.PLUGIN + ".unfired";
  private static final long TYPING_PAUSE_MILLIS = 150;
  private static final Map<IDocument, OpenSpec> OPEN = new ConcurrentHashMap<>();

  private final IDocument text;
  private final URI uri;
  private final Job job;
  private final IResourceChangeListener onFileChange = event -> schedule();

  // These three belong to the UI thread.
  private final List<Consumer<Reading>> watchers = new ArrayList<>();
  private @Nullable Reading reading;
  private final Map<String, Set<Annotation>> annotations = new HashMap<>();

  private volatile @Nullable Document checked;
  private volatile boolean closed;
  private volatile boolean showsCoverage;
  private final AtomicBoolean edited = new AtomicBoolean();

  private OpenSpec(IDocument text) {
    this.text = text;
    uri = Specs.uri(text);
    job =
        Job.create(
            "Checking " + Workspace.file(uri).map(File::getName).orElse("a spec"), this::run);
    job.setPriority(Job.DECORATE);
    job.setRule(new Checking.Turn(uri));
  }

  /** Passes on each reading of a text, on the UI thread, until the result is run. */
  public static Runnable watch(IDocument text, Consumer<Reading> watcher) {
    OpenSpec spec = OPEN.computeIfAbsent(text, OpenSpec::new);
    spec.watchers.add(watcher);
    if (spec.watchers.size() == 1) {
      text.addDocumentListener(spec);
      ResourcesPlugin.getWorkspace()
          .addResourceChangeListener(spec.onFileChange, IResourceChangeEvent.POST_CHANGE);
      spec.publishText();
    }
    Work.onUi(
        () -> reading(text).filter(known -> spec.watchers.contains(watcher)).ifPresent(watcher));
    return () -> {
      if (spec.watchers.remove(watcher) && spec.watchers.isEmpty()) {
        spec.close();
      }
    };
  }

  /** The reading of a text as it is now, if the job has got that far. */
  public static Optional<Reading> reading(IDocument text) {
    return Optional.ofNullable(OPEN.get(text))
        .map(spec -> spec.reading)
        .filter(known -> known.source().text().equals(text.get()));
  }

  /** Whether an editor marks the transitions of a text that no test fires. */
  public static boolean showsCoverage(IDocument text) {
    return Optional.ofNullable(OPEN.get(text)).filter(spec -> spec.showsCoverage).isPresent();
  }

  /** Turns those marks on or off. While they are on, they follow the edits. */
  public static void showCoverage(IDocument text, boolean on) {
    Optional.ofNullable(OPEN.get(text))
        .ifPresent(
            spec -> {
              spec.showsCoverage = on;
              spec.edited.set(true);
              spec.schedule();
            });
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void documentChanged(DocumentEvent event) {
    // Even an edit that is undone at once may have moved or removed what is shown.
    edited.set(true);
    publishText();
  }

  private void publishText() {
    Specs.WORKSPACE.setText(uri, text.get());
    OPEN.values().forEach(OpenSpec::schedule);
  }

  private void schedule() {
    job.schedule(TYPING_PAUSE_MILLIS);
  }

  private void close() {
    closed = true;
    OPEN.remove(text);
    text.removeDocumentListener(this);
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(onFileChange);
    if (OPEN.values().stream().noneMatch(other -> other.uri.equals(uri))) {
      Specs.WORKSPACE.close(uri);
    }
    OPEN.values().forEach(OpenSpec::schedule);
    if (!PlatformUI.getWorkbench().isClosing()) {
      schedule();
    }
  }

  private IStatus run(IProgressMonitor monitor) {
    try {
      Document last = checked;
      if (closed) {
        markSaved();
      } else if (edited.getAndSet(false) || last == null || !last.isCurrent()) {
        checked = null;
        check(monitor);
      }
      return Status.OK_STATUS;
    } catch (CancellationException | Unavailable outdated) {
      return Status.CANCEL_STATUS;
    } catch (CoreException e) {
      return e.getStatus();
    }
  }

  private void check(IProgressMonitor monitor) {
    Document document = Specs.WORKSPACE.read(uri);
    document.cancelledBy(() -> monitor.isCanceled() || closed || document.isEdited());
    Reading read =
        new Reading(
            document.source(), Colouring.of(document), Folding.of(document), Outline.of(document));
    whileCurrent(
        read,
        () -> {
          reading = read;
          List.copyOf(watchers).forEach(watcher -> watcher.accept(read));
        });
    Checking.check(document, report -> show(read, report));
    List<SourceRange> unfired = showsCoverage ? Tests.coverage(document).unfired() : List.of();
    whileCurrent(
        read,
        () ->
            annotate(
                UNFIRED,
                unfired,
                range -> range,
                range -> new Annotation(UNFIRED, false, "no test fires this transition")));
    checked = document.isEdited() ? null : document;
  }

  private void show(Reading read, CheckReport report) throws CoreException {
    if (closed || report.document().isEdited()) {
      return;
    }
    Optional<IFile> file = Specs.file(uri);
    if (file.isPresent()) {
      Markers.show(file.get(), report.diagnostics());
    } else {
      // A file outside all projects cannot have markers.
      whileCurrent(
          read,
          () ->
              annotate(
                  Markers.PROBLEM,
                  report.diagnostics(),
                  Diagnostic::range,
                  each ->
                      new Annotation(
                          "org.eclipse.ui.workbench.texteditor." + each.severity(),
                          false,
                          each.message())));
    }
    whileCurrent(read, () -> Editors.updateLenses(text));
  }

  private void whileCurrent(Reading read, Runnable update) {
    Work.onUi(
        () -> {
          if (!closed && read.source().text().equals(text.get())) {
            update.run();
          }
        });
  }

  /** Replaces the annotations of one kind. */
  private <T> void annotate(
      String kind, List<T> items, Function<T, SourceRange> place, Function<T, Annotation> form) {
    Map<Annotation, Position> added = new LinkedHashMap<>();
    for (T each : items) {
      SourceRange range = place.apply(each);
      added.put(form.apply(each), new Position(range.start(), range.end() - range.start()));
    }
    if (Specs.buffer(text).map(ITextFileBuffer::getAnnotationModel).orElse(null)
        instanceof IAnnotationModelExtension model) {
      model.replaceAnnotations(
          annotations.getOrDefault(kind, Set.of()).toArray(Annotation[]::new), added);
      annotations.put(kind, added.keySet());
    }
  }

  /** Unsaved edits are gone now, and only a builder would keep markers true. */
  private void markSaved() throws CoreException {
    Optional<IFile> file = Specs.file(uri);
    if (Specs.WORKSPACE.buffer(uri).isPresent()) {
      return;
    } else if (file.isPresent() && Specs.hasNature(file.get().getProject())) {
      Checking.markSoon(file.get());
      return;
    }
    Checking.STAGES.forget(uri);
    if (file.isPresent()) {
      Markers.show(file.get(), List.of());
    }
  }
}
