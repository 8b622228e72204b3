package org.atx.dsl.ui;

import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Workspace;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.IDocument;

/** The specs as Eclipse sees them, and the ways between its names for a file and ours. */
public final class Specs {
  public static final String PLUGIN = "org.atx.dsl.ui";
  public static final String NATURE = PLUGIN + ".nature";

  /** The texts of the open editors, over the disk. */
  public static final Workspace WORKSPACE = new Workspace();

  private Specs() {}

  public static boolean isSpec(String fileName) {
    return fileName.endsWith(".atx");
  }

  /** Whether a project's specs are checked and turned into Java on each save. */
  public static boolean hasNature(IProject project) throws CoreException {
    return project.isOpen() && project.hasNature(NATURE);
  }

  /** The address of a text; one that is no local file, such as an old revision, is untitled. */
  public static URI uri(IDocument text) {
    return buffer(text)
        .map(ITextFileBuffer::getFileStore)
        .map(store -> Workspace.canonical(store.toURI()))
        .orElseGet(() -> URI.create("untitled:" + System.identityHashCode(text)));
  }

  public static URI uri(IResource file) {
    return Workspace.canonical(
        Objects.requireNonNullElse(file.getLocationURI(), URI.create("untitled:missing")));
  }

  static Optional<ITextFileBuffer> buffer(IDocument text) {
    return Optional.ofNullable(FileBuffers.getTextFileBufferManager().getTextFileBuffer(text));
  }

  /** The file at an address, if a project holds it; of nested projects, the innermost. */
  public static Optional<IFile> file(URI uri) {
    return Workspace.file(uri)
        .map(
            file ->
                ResourcesPlugin.getWorkspace().getRoot().getFileForLocation(IPath.fromFile(file)))
        .filter(IFile::exists);
  }

  /** A document for a search in all open projects. */
  public static Document readAmongProjects(URI uri) {
    Workspace all = WORKSPACE.with(Map.of());
    for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
      if (project.isOpen()) {
        Workspace.file(uri(project)).ifPresent(all::addFolder);
      }
    }
    return all.read(uri);
  }
}
