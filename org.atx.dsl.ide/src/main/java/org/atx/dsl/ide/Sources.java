package org.atx.dsl.ide;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.atx.dsl.scoping.Library;
import org.atx.dsl.scoping.TableFiles;
import org.atx.dsl.syntax.AtxResource;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.LazyStringInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the files of one document, from buffers before the disk, and remembers which versions it
 * saw.
 */
final class Sources extends XtextResourceSet implements TableFiles.Watcher {
  private record Version(Optional<String> buffer, long modified, long length) {}

  private final Workspace workspace;
  private final Map<URI, Version> versions = new LinkedHashMap<>();

  Sources(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Loads the document's own file. */
  AtxResource open(URI uri) {
    Optional<String> buffer = note(uri).buffer;
    if (buffer.isPresent()) {
      return load(uri, buffer.get());
    }
    File file =
        Workspace.file(uri)
            .filter(File::isFile)
            .orElseThrow(() -> new Unavailable("there is no file " + uri));
    try (InputStream content = new FileInputStream(file)) {
      return load(uri, content);
    } catch (IOException e) {
      throw new Unavailable("cannot read " + e.getMessage());
    }
  }

  @Override
  public @Nullable Resource getResource(
      org.eclipse.emf.common.util.URI address, boolean loadOnDemand) {
    Resource known = super.getResource(address, false);
    if (known != null || !address.isFile()) {
      return known;
    }
    URI uri = uriOf(address);
    known = super.getResource(addressOf(uri), false);
    if (known != null) {
      return known;
    }
    Optional<String> buffer = note(uri).buffer;
    return buffer.isPresent()
        ? load(uri, buffer.get())
        : super.getResource(addressOf(uri), loadOnDemand);
  }

  /** A table is read from the disk, also while an editor has it open. */
  @Override
  public void needs(org.eclipse.emf.common.util.URI table) {
    note(uriOf(table));
  }

  @Override
  public AtxResource createResource(
      org.eclipse.emf.common.util.URI address, @Nullable String contentType) {
    AtxResource file = Workspace.service(AtxResource.class);
    file.setURI(address);
    getResources().add(file);
    return file;
  }

  private AtxResource load(URI uri, String text) {
    try {
      return load(uri, new LazyStringInputStream(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private AtxResource load(URI uri, InputStream content) throws IOException {
    AtxResource file = createResource(addressOf(uri), null);
    file.setName(Workspace.file(uri).map(File::getName).orElse("untitled"));
    file.load(content, Map.of());
    return file;
  }

  static URI uriOf(org.eclipse.emf.common.util.URI fileAddress) {
    return Workspace.canonical(
        (Library.holds(fileAddress)
                ? LibraryCopies.of(Library.name(fileAddress))
                : new File(fileAddress.toFileString()))
            .toURI());
  }

  /** What is not on the disk gets an address that no import can be relative to. */
  private static org.eclipse.emf.common.util.URI addressOf(URI uri) {
    return Workspace.file(uri)
        .map(file -> org.eclipse.emf.common.util.URI.createFileURI(file.getAbsolutePath()))
        .orElseGet(() -> org.eclipse.emf.common.util.URI.createURI("untitled:buffer"));
  }

  private Version note(URI uri) {
    return versions.computeIfAbsent(uri, this::version);
  }

  private Version version(URI uri) {
    Optional<String> buffer = workspace.buffer(uri);
    Optional<File> file = buffer.isPresent() ? Optional.empty() : Workspace.file(uri);
    return new Version(
        buffer, file.map(File::lastModified).orElse(0L), file.map(File::length).orElse(0L));
  }

  /** Whether a file was asked for, be it in vain. */
  boolean needs(URI uri) {
    return versions.containsKey(uri);
  }

  boolean areEdited() {
    return versions.entrySet().stream()
        .anyMatch(seen -> !workspace.canonicalBuffer(seen.getKey()).equals(seen.getValue().buffer));
  }

  boolean areCurrent() {
    return versions.entrySet().stream()
        .allMatch(seen -> version(seen.getKey()).equals(seen.getValue()));
  }
}
