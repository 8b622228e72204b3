package org.atx.dsl.scoping;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Import;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.common.util.WrappedException;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.util.LazyStringInputStream;

/** Finds imported files. An import is always a path, never an address on a network. */
public final class Imports {
  private Imports() {}

  /** A file and all that it imports, directly or not, nearest first. Bad imports are left out. */
  public static List<AtxResource> closure(AtxResource root) {
    List<AtxResource> files = new ArrayList<>(List.of(root));
    Set<AtxResource> seen = new LinkedHashSet<>(files);
    for (int i = 0; i < files.size(); i++) {
      for (Import line : files.get(i).specification().getImports()) {
        find(line).filter(seen::add).ifPresent(files::add);
      }
    }
    return files;
  }

  /** The imported file, if it can be loaded. */
  public static Optional<AtxResource> find(Import line) {
    try {
      boolean complete =
          line.getPath() != null
              && (line.getPath().endsWith(".atx\"") || line.getPath().matches("\"atx:\\w+\""));
      return complete ? Optional.of(load(line)) : Optional.empty();
    } catch (Refusal reportedByValidation) {
      return Optional.empty();
    }
  }

  /**
   * The imported file.
   *
   * @throws Refusal if it cannot be loaded
   */
  public static AtxResource load(Import line) {
    AtxResource importer = AtxResource.of(line);
    String path =
        Literals.string(Ranges.of(line, AtxPackage.Literals.IMPORT__PATH)).replace('\\', '/');
    if (path.startsWith(Library.PREFIX)) {
      return fromLibrary(line, path);
    } else if (!path.endsWith(".atx") || path.contains("://") || path.startsWith("//")) {
      throw refusal(
          line,
          "an import is the path of a file whose name ends in .atx, or a name such as atx:html");
    }
    if (!importer.getURI().isHierarchical() || importer.getURI().segmentCount() == 0) {
      throw refusal(line, "imports are relative to the importing file, so save it first");
    }
    URI uri = resolve(importer.getURI(), path);
    ResourceSet files = importer.getResourceSet();
    if (files.getResource(uri, false) instanceof AtxResource known
        && known.getParseResult() != null) {
      return known;
    }
    try {
      String name = Path.of(importer.name()).resolveSibling(path).normalize().toString();
      if (uri.isFile()
          ? !Files.isRegularFile(Path.of(uri.toFileString()))
          : !files.getURIConverter().exists(uri, null)) {
        throw refusal(line, "there is no file " + name);
      }
      AtxResource imported = (AtxResource) files.getResource(uri, true);
      imported.setName(name);
      return imported;
    } catch (InvalidPathException e) {
      throw refusal(line, "this is no valid path: " + e.getReason());
    } catch (WrappedException e) {
      files.getResources().remove(files.getResource(uri, false));
      throw refusal(line, "cannot read " + e.exception().getMessage());
    }
  }

  private static AtxResource fromLibrary(Import line, String name) {
    if (!Library.NAMES.contains(name)) {
      throw refusal(line, Library.refusal(name));
    }
    ResourceSet files = AtxResource.of(line).getResourceSet();
    if (files.getResource(Library.uri(name), false) instanceof AtxResource known) {
      return known;
    }
    AtxResource spec = (AtxResource) files.createResource(Library.uri(name));
    spec.setName(name);
    try {
      spec.load(new LazyStringInputStream(Library.text(name)), Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return spec;
  }

  static URI resolve(URI importer, String path) {
    URI uri = importer.trimSegments(path.startsWith("/") ? importer.segmentCount() : 1);
    for (String segment : path.split("/", -1)) {
      if (segment.equals("..")) {
        uri = uri.trimSegments(1);
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        uri = uri.appendSegment(URI.encodeSegment(segment, false));
      }
    }
    return uri;
  }

  private static Refusal refusal(Import line, String message) {
    return new Refusal(Code.BAD_IMPORT, Ranges.of(line, AtxPackage.Literals.IMPORT__PATH), message);
  }
}
