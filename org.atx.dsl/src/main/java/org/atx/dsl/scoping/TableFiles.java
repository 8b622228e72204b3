package org.atx.dsl.scoping;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.StringLiteral;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.atx.dsl.syntax.TableFile;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Finds the files that {@code table} names, relative to the spec. Each is read once for a version
 * of the spec.
 */
public final class TableFiles {
  /** A resource set that wants to know which files its specs depend on. */
  public interface Watcher {
    /** Called before a file is read, whether or not it exists. */
    void needs(URI table);
  }

  private TableFiles() {}

  /**
   * The entries of the table whose path a string gives.
   *
   * @throws Refusal if the file cannot be read, or is no table
   */
  public static Map<String, String> entries(StringLiteral path) {
    AtxResource spec = AtxResource.of(path);
    SourceRange use = Ranges.of(path);
    return spec.cached(
        List.of(TableFiles.class, path),
        () -> {
          String name = Literals.string(use).replace('\\', '/');
          byte[] content = content(spec, name, use);
          return TableFile.read(spec.textOfTable(shown(spec, name), content, use), use);
        });
  }

  /** The tables that a spec names and that can be read, each with its content. */
  public static Map<Path, byte[]> of(AtxResource spec) {
    Map<Path, byte[]> tables = new LinkedHashMap<>();
    if (!spec.source().text().contains("table")) {
      return tables;
    }
    for (Call call : EcoreUtil2.getAllContentsOfType(spec.specification(), Call.class)) {
      if (Ranges.spelling(call, AtxPackage.Literals.CALL__TARGET)
              .equals(Predefined.TABLE.spelling())
          && !call.getArguments().isEmpty()
          && call.getArguments().get(0).getValue() instanceof StringLiteral path) {
        try {
          String name = Literals.string(Ranges.of(path)).replace('\\', '/');
          byte[] content = content(spec, name, Ranges.of(path));
          tables.put(Path.of(Imports.resolve(spec.getURI(), name).toFileString()), content);
        } catch (Refusal reportedByValidation) {
          // The spec depends on it all the same, and the watcher has been told.
        }
      }
    }
    return tables;
  }

  private static String shown(AtxResource spec, String name) {
    return Path.of(spec.name()).resolveSibling(name).normalize().toString();
  }

  private static byte[] content(AtxResource spec, String name, SourceRange use) {
    if (!spec.getURI().isFile()) {
      throw new Refusal(
          Code.BAD_TABLE, use, "a table is found relative to the spec, so save that first");
    } else if (name.contains("://") || name.startsWith("//")) {
      throw new Refusal(Code.BAD_TABLE, use, "a table is the path of a file");
    }
    URI uri = Imports.resolve(spec.getURI(), name);
    if (spec.getResourceSet() instanceof Watcher watcher) {
      watcher.needs(uri);
    }
    return spec.cached(List.of(TableFiles.class, uri), () -> read(spec, name, uri, use));
  }

  private static byte[] read(AtxResource spec, String name, URI uri, SourceRange use) {
    try {
      Path file = Path.of(uri.toFileString());
      if (!Files.isRegularFile(file)) {
        throw new Refusal(Code.BAD_TABLE, use, "there is no file " + shown(spec, name));
      }
      try (InputStream in = Files.newInputStream(file)) {
        byte[] content = in.readNBytes(Limits.FILE_BYTES + 1);
        if (content.length > Limits.FILE_BYTES) {
          throw new Refusal(
              Code.LIMIT,
              use,
              "the table is larger than the limit of %d MiB".formatted(Limits.FILE_BYTES >> 20));
        }
        return content;
      }
    } catch (InvalidPathException e) {
      throw new Refusal(Code.BAD_TABLE, use, "this is no valid path: " + e.getReason());
    } catch (IOException e) {
      throw new Refusal(Code.BAD_TABLE, use, "cannot read " + e.getMessage());
    }
  }
}
