package org.atx.dsl.ide.reading;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.atx.dsl.atx.Import;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.scoping.Imports;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Ranges;

/** Goes from a name to its definition, and to its uses. */
public final class Navigation {
  /** The occurrences of one thing in one document. */
  public record Uses(Document document, List<Occurrence> occurrences) {}

  private Navigation() {}

  /** Where the name at an offset is defined; on an import, the start of its file. */
  public static Optional<FileRange> definition(Document document, int offset) {
    return Occurrences.at(document, offset)
        .flatMap(Occurrence::definition)
        .or(
            () ->
                document
                    .elementAt(offset, Import.class)
                    .filter(line -> Ranges.of(line).start() <= offset)
                    .flatMap(Imports::find)
                    .map(file -> new SourceRange(file.source(), 0, 0)))
        .map(document::place);
  }

  /** The occurrences in this document of the name at an offset. */
  public static List<Occurrence> highlights(Document document, int offset) {
    return Occurrences.at(document, offset).stream()
        .flatMap(
            name ->
                Occurrences.of(document).stream()
                    .filter(
                        each ->
                            each.target() == name.target()
                                && each.definition().equals(name.definition())))
        .toList();
  }

  /** The occurrences in all files of the name at an offset. */
  public static List<FileRange> references(Document document, int offset, boolean withDefinition) {
    return uses(document, offset).stream()
        .flatMap(
            uses ->
                uses.occurrences.stream()
                    .filter(each -> withDefinition || !each.isDefinition())
                    .map(each -> new FileRange(uses.document.uri(), each.range())))
        .toList();
  }

  /** For each file that could use the name at an offset, where it does. */
  public static List<Uses> uses(Document document, int offset) {
    Optional<Occurrence> name = Occurrences.at(document, offset);
    if (name.isEmpty()
        || name.get().definition().isEmpty()
        || name.get().kind() == NameKind.PARAMETER) {
      return List.of(new Uses(document, highlights(document, offset)));
    }
    FileRange definition = document.place(name.get().definition().get());
    Map<URI, Document> users = new TreeMap<>();
    document.workspace().importers(definition.uri()).forEach(each -> users.put(each.uri(), each));
    // Imports may lie outside the folders that the workspace searches.
    for (AtxResource file : Imports.closure(document.file())) {
      URI uri = document.place(new SourceRange(file.source(), 0, 0)).uri();
      users.computeIfAbsent(
          uri, key -> key.equals(document.uri()) ? document : document.workspace().read(key));
    }
    return users.values().stream()
        .filter(user -> user.dependsOn(definition.uri()))
        .map(
            user ->
                new Uses(
                    user,
                    Occurrences.of(user).stream()
                        .filter(each -> isDefinedAt(definition, each, user))
                        .toList()))
        .toList();
  }

  private static boolean isDefinedAt(FileRange definition, Occurrence name, Document user) {
    return name.definition()
        .filter(
            range ->
                range.start() == definition.range().start()
                    && user.place(range).uri().equals(definition.uri()))
        .isPresent();
  }
}
