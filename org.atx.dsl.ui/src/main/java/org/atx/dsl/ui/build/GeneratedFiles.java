package org.atx.dsl.ui.build;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import org.atx.dsl.generator.Overwriting;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ui.Specs;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;

/**
 * The Java files that the builder has written, each with its spec. A file is removed only if it is
 * on this list and still begins as generated files do.
 */
final class GeneratedFiles {
  private final IProject project;
  private final Path ledger;
  private final Map<IFile, IFile> specByFile = new LinkedHashMap<>();

  GeneratedFiles(IProject project) throws CoreException {
    this.project = project;
    ledger = project.getWorkingLocation(Specs.PLUGIN).append("generated.properties").toPath();
    Properties paths = new Properties();
    if (Files.exists(ledger)) {
      try (InputStream in = Files.newInputStream(ledger)) {
        paths.load(in);
      } catch (IOException e) {
        throw new CoreException(Status.error("cannot read " + ledger, e));
      }
    }
    new TreeSet<>(paths.stringPropertyNames())
        .forEach(
            path ->
                specByFile.put(project.getFile(path), project.getFile(paths.getProperty(path))));
  }

  void save() throws CoreException {
    Properties paths = new Properties();
    specByFile.forEach((file, spec) -> paths.setProperty(path(file), path(spec)));
    try (OutputStream out = Files.newOutputStream(ledger)) {
      paths.store(out, "Generated for " + project.getName());
    } catch (IOException e) {
      throw new CoreException(Status.error("cannot write " + ledger, e));
    }
  }

  private static String path(IFile file) {
    return file.getProjectRelativePath().toString();
  }

  boolean lacksFileOf(IFile spec) {
    return specByFile.entrySet().stream()
        .anyMatch(each -> each.getValue().equals(spec) && !each.getKey().exists());
  }

  /** Removes the files whose spec is gone, or has been generated anew without them. */
  void removeStale(List<IFile> specs, Map<IFile, Map<IFile, String>> wanted) throws CoreException {
    for (IFile file : List.copyOf(specByFile.keySet())) {
      IFile spec = specByFile.get(file);
      Map<IFile, String> current = wanted.get(spec);
      if (!specs.contains(spec) || (current != null && !current.containsKey(file))) {
        if (content(file).filter(Overwriting::isAllowed).isPresent()) {
          file.delete(IResource.KEEP_HISTORY, null);
        }
        specByFile.remove(file);
      }
    }
  }

  /**
   * Writes those files of a spec that differ.
   *
   * @throws Unavailable before any is written, if one belongs to someone else
   */
  void write(IFile spec, Map<IFile, String> files) throws CoreException {
    for (IFile file : files.keySet()) {
      IFile owner = specByFile.getOrDefault(file, spec);
      if (!owner.equals(spec)) {
        throw new Unavailable(path(file) + " is already generated from " + path(owner));
      }
      if (!content(file).map(Overwriting::isAllowed).orElse(true)) {
        throw new Unavailable(Overwriting.refusal(path(file)));
      }
    }
    for (Map.Entry<IFile, String> each : files.entrySet()) {
      IFile file = each.getKey();
      InputStream bytes =
          new ByteArrayInputStream(each.getValue().getBytes(StandardCharsets.UTF_8));
      if (!file.exists()) {
        create(file.getParent());
        file.create(bytes, IResource.DERIVED, null);
      } else if (!content(file).equals(Optional.of(each.getValue()))) {
        file.setContents(bytes, IResource.KEEP_HISTORY, null);
      }
      specByFile.put(file, spec);
    }
  }

  private static void create(IContainer container) throws CoreException {
    if (container instanceof IFolder folder && !folder.exists()) {
      create(folder.getParent());
      folder.create(true, true, null);
    }
  }

  /** What the disk holds, which Eclipse may not have noticed yet. */
  private static Optional<String> content(IFile file) throws CoreException {
    file.refreshLocal(IResource.DEPTH_ZERO, null);
    if (!file.exists()) {
      return Optional.empty();
    }
    try (InputStream in = file.getContents()) {
      return Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new CoreException(Status.error("cannot read " + path(file), e));
    }
  }
}
