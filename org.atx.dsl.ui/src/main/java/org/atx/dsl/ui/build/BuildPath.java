package org.atx.dsl.ui.build;

import java.util.stream.Stream;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jdt.core.IClasspathEntry;
import org.eclipse.jdt.core.IJavaProject;
import org.eclipse.jdt.core.JavaConventions;
import org.eclipse.jdt.core.JavaCore;

/** The build path of a Java project. Java's tools are optional, and only this class needs them. */
final class BuildPath {
  private BuildPath() {}

  /** Makes a folder a source folder, unless that would spoil the path, as inside another one. */
  static void add(IFolder folder) throws CoreException {
    IJavaProject project = JavaCore.create(folder.getProject());
    IClasspathEntry[] entries =
        Stream.concat(
                Stream.of(project.getRawClasspath()),
                Stream.of(JavaCore.newSourceEntry(folder.getFullPath())))
            .toArray(IClasspathEntry[]::new);
    if (JavaConventions.validateClasspath(project, entries, project.getOutputLocation()).isOK()) {
      project.setRawClasspath(entries, null);
    }
  }
}
