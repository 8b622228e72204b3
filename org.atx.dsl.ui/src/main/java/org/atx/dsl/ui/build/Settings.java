package org.atx.dsl.ui.build;

import java.util.List;
import java.util.Optional;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.ui.Specs;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ProjectScope;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.osgi.service.prefs.BackingStoreException;

/**
 * Where a project's Java goes.
 *
 * @param folder relative to the project; empty if no Java is wanted
 */
record Settings(String folder, String packageName) {
  static final Settings DEFAULT = new Settings("src-gen", JavaGenerator.DEFAULT_PACKAGE);
  static final IPath FILE = IPath.forPosix(".settings/" + Specs.PLUGIN + ".prefs");

  static Settings of(IProject project) {
    IEclipsePreferences node = new ProjectScope(project).getNode(Specs.PLUGIN);
    return new Settings(
        node.get("folder", DEFAULT.folder), node.get("package", DEFAULT.packageName));
  }

  void save(IProject project) throws BackingStoreException {
    IEclipsePreferences node = new ProjectScope(project).getNode(Specs.PLUGIN);
    node.put("folder", folder);
    node.put("package", packageName);
    node.flush();
  }

  /** Why these settings cannot be used. */
  Optional<String> fault() {
    IPath path = IPath.fromOSString(folder);
    if (path.isAbsolute() || path.getDevice() != null || List.of(path.segments()).contains("..")) {
      return Optional.of("the folder '" + folder + "' is not inside the project");
    }
    return JavaGenerator.isPackageName(packageName)
        ? Optional.empty()
        : Optional.of("'" + packageName + "' is no name of a Java package");
  }
}
