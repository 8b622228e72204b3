package org.atx.dsl.ui.build;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.running.Generation;
import org.atx.dsl.ui.Checking;
import org.atx.dsl.ui.Markers;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.SubMonitor;

/**
 * Generates the Java of the saved specs that have changed or that import a changed one, and has
 * them checked. A build locks the workspace, so it leaves the checks to jobs, and gives way to a
 * save.
 */
public final class AtxBuilder extends IncrementalProjectBuilder {
  private static final String NOT_GENERATED = Specs.PLUGIN + ".notGenerated";
  private static final String JAVA_NATURE = "org.eclipse.jdt.core.javanature";
  private static final List<String> BUILD_TOOL_NATURES =
      List.of(
          "org.eclipse.m2e.core.maven2Nature", "org.eclipse.buildship.core.gradleprojectnature");

  @Override
  protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor)
      throws CoreException {
    // An import is a path, so it can lead into any project.
    IProject[] projects = getProject().getWorkspace().getRoot().getProjects();
    IResourceDelta own = kind == FULL_BUILD ? null : getDelta(getProject());
    GeneratedFiles generated = new GeneratedFiles(getProject());
    try {
      update(
          own == null || own.findMember(Settings.FILE) != null,
          changedSpecs(projects),
          generated,
          monitor);
    } catch (CancellationException e) {
      forgetLastBuiltState();
      throw new OperationCanceledException();
    } finally {
      generated.save();
    }
    return projects;
  }

  private void update(
      boolean all, Set<URI> changed, GeneratedFiles generated, IProgressMonitor monitor)
      throws CoreException {
    List<IFile> specs = specs(getProject());
    SubMonitor progress = SubMonitor.convert(monitor, "Checking specs", specs.size());
    Workspace saved = Specs.WORKSPACE.saved();
    Settings settings = Settings.of(getProject());
    BooleanSupplier mustStop = () -> monitor.isCanceled() || isInterrupted();
    Map<IFile, Map<IFile, String>> wanted = new LinkedHashMap<>();
    for (IFile spec : specs) {
      progress.worked(1);
      if (mustStop.getAsBoolean()) {
        throw new CancellationException();
      }
      boolean due =
          all
              || generated.lacksFileOf(spec)
              || spec.findMarkers(NOT_GENERATED, false, IResource.DEPTH_ZERO).length > 0;
      if (!due && changed.isEmpty()) {
        continue;
      }
      try {
        Document document = saved.read(Specs.uri(spec)).cancelledBy(mustStop);
        if (due || changed.stream().anyMatch(document::dependsOn)) {
          spec.deleteMarkers(NOT_GENERATED, false, IResource.DEPTH_ZERO);
          Checking.markSoon(spec);
          Work.unless(mustStop, () -> java(document, settings))
              .ifPresent(files -> wanted.put(spec, files));
        }
      } catch (Unavailable refusal) {
        mark(spec, refusal);
      }
    }
    generated.removeStale(specs, wanted);
    boolean hadFolder = sourceFolder(settings).isPresent();
    for (Map.Entry<IFile, Map<IFile, String>> each : wanted.entrySet()) {
      try {
        generated.write(each.getKey(), each.getValue());
      } catch (Unavailable refusal) {
        mark(each.getKey(), refusal);
      }
    }
    // Only once, so that a folder that the user takes off the path stays off.
    Optional<IFolder> folder = sourceFolder(settings);
    if (!hadFolder && folder.isPresent() && ownsJavaBuildPath()) {
      BuildPath.add(folder.get());
    }
  }

  private Optional<IFolder> sourceFolder(Settings settings) {
    return getProject().findMember(settings.folder()) instanceof IFolder folder
        ? Optional.of(folder)
        : Optional.empty();
  }

  /** The build path of a Maven or Gradle project comes from that tool's own files. */
  private boolean ownsJavaBuildPath() throws CoreException {
    return getProject().isNatureEnabled(JAVA_NATURE)
        && Collections.disjoint(
            List.of(getProject().getDescription().getNatureIds()), BUILD_TOOL_NATURES);
  }

  /** The Java of a spec. One with errors gives none, and so keeps what it has. */
  private Optional<Map<IFile, String>> java(Document document, Settings settings) {
    if (settings.folder().isEmpty()) {
      return Optional.of(Map.of());
    }
    if (!document.analysis().blockingErrors().isEmpty()) {
      return Optional.empty();
    }
    Optional<String> fault = settings.fault();
    if (fault.isPresent()) {
      throw new Unavailable(fault.get());
    }
    Map<IFile, String> files = new LinkedHashMap<>();
    Generation.sources(document, settings.packageName())
        .forEach(
            (path, source) ->
                files.put(
                    getProject().getFile(IPath.fromOSString(settings.folder()).append(path)),
                    source));
    return Optional.of(files);
  }

  private static void mark(IFile spec, Unavailable refusal) throws CoreException {
    spec.deleteMarkers(NOT_GENERATED, false, IResource.DEPTH_ZERO);
    spec.createMarker(
        NOT_GENERATED,
        Map.of(
            IMarker.SEVERITY,
            IMarker.SEVERITY_ERROR,
            IMarker.MESSAGE,
            "no Java is generated: " + refusal.getMessage()));
  }

  private Set<URI> changedSpecs(IProject[] projects) throws CoreException {
    Set<URI> changed = new TreeSet<>();
    for (IProject project : projects) {
      IResourceDelta delta = getDelta(project);
      if (delta != null) {
        delta.accept(
            change -> {
              // Any file can be a table.
              if (change.getResource() instanceof IFile file && !file.isDerived()) {
                changed.add(Specs.uri(change.getResource()));
              }
              return true;
            });
      }
    }
    return changed;
  }

  /** The specs of a project, without the copies that builds make. */
  private static List<IFile> specs(IProject project) throws CoreException {
    List<IFile> specs = new ArrayList<>();
    project.accept(
        proxy -> {
          if (proxy.isDerived()
              || (proxy.getType() == IResource.FOLDER
                  && Workspace.isSkippedFolder(proxy.getName()))) {
            return false;
          }
          if (Specs.isSpec(proxy.getName()) && proxy.requestResource() instanceof IFile file) {
            specs.add(file);
          }
          return true;
        },
        IResource.NONE);
    return specs;
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    removeMarkers(getProject());
    GeneratedFiles generated = new GeneratedFiles(getProject());
    generated.removeStale(List.of(), Map.of());
    generated.save();
  }

  static void removeMarkers(IProject project) throws CoreException {
    project.deleteMarkers(NOT_GENERATED, false, IResource.DEPTH_INFINITE);
    for (IMarker marker : project.findMarkers(Markers.PROBLEM, false, IResource.DEPTH_INFINITE)) {
      if (Specs.WORKSPACE.buffer(Specs.uri(marker.getResource())).isEmpty()) {
        marker.delete();
      }
    }
  }
}
