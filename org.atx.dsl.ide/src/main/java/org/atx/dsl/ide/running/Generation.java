package org.atx.dsl.ide.running;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.generator.Overwriting;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.syntax.AtxResource;

/** Generates Java from a document, unsaved edits included. */
public final class Generation {
  private Generation() {}

  /**
   * The sources of the document's transducers, by their paths below a source folder.
   *
   * @throws Unavailable if the document has errors, or the package is no Java name
   */
  public static Map<String, String> sources(Document document, String packageName) {
    if (!JavaGenerator.isPackageName(packageName)) {
      throw new Unavailable(JavaGenerator.refusalOfPackage(packageName));
    }
    AtxResource file = document.file();
    return Unavailable.unless(() -> JavaGenerator.generate(file, document.analysis(), packageName));
  }

  /**
   * Writes the {@link #sources} into a source folder, and tells their files.
   *
   * @throws Unavailable if a file cannot be written; or, before any is, if one is in the way that
   *     atx did not write
   */
  public static List<Path> write(Document document, String packageName, Path folder) {
    Map<Path, String> files = new LinkedHashMap<>();
    sources(document, packageName)
        .forEach((path, source) -> files.put(folder.resolve(path), source));
    try {
      for (Path file : files.keySet()) {
        if (!Overwriting.content(file).map(Overwriting::isAllowed).orElse(true)) {
          throw new Unavailable(Overwriting.refusal(file.toString()));
        }
      }
      for (Map.Entry<Path, String> file : files.entrySet()) {
        Files.createDirectories(file.getKey().getParent());
        Path draft = file.getKey().resolveSibling(file.getKey().getFileName() + ".atx-draft");
        Files.move(
            Files.writeString(draft, file.getValue()),
            file.getKey(),
            StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw new Unavailable("cannot write " + e.getMessage());
    }
    return List.copyOf(files.keySet());
  }
}
