package org.atx.dsl.ide.reading;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;

/** The structure of a document, and the names of a workspace. */
public final class Outline {
  /** A declaration, state or field: all of it, and its name. */
  public record Entry(
      String name,
      NameKind kind,
      String detail,
      SourceRange range,
      SourceRange nameRange,
      List<Entry> children) {}

  /** A name that a search has found, with the name of its declaration if it is inside one. */
  public record Hit(String name, NameKind kind, String container, FileRange place) {}

  private Outline() {}

  public static List<Entry> of(Document document) {
    return entries(document.file().specification().getDeclarations());
  }

  private static List<Entry> entries(List<? extends EObject> elements) {
    List<Entry> entries = new ArrayList<>();
    for (EObject element : elements) {
      String name = Elements.nameOf(element);
      if (name != null && !name.isBlank()) {
        List<? extends EObject> children =
            element instanceof TransducerDeclaration transducer
                ? transducer.getStates()
                : element instanceof EventDeclaration event ? event.getFields() : List.of();
        entries.add(
            new Entry(
                name,
                NameKind.of(element),
                Headings.detail(element),
                Ranges.of(element),
                Ranges.ofName(element),
                entries(children)));
      }
    }
    return entries;
  }

  /** The names of all files that hold the letters of a query in order, in any case. */
  public static List<Hit> search(Workspace workspace, String query) {
    List<Hit> hits = new ArrayList<>();
    workspace
        .documents()
        .forEach(
            document ->
                collect(document.uri(), "", of(document), query.toLowerCase(Locale.ROOT), hits));
    return hits;
  }

  private static void collect(
      URI uri, String container, List<Entry> entries, String query, List<Hit> hits) {
    for (Entry entry : entries) {
      if (holdsInOrder(entry.name.toLowerCase(Locale.ROOT), query)) {
        hits.add(new Hit(entry.name, entry.kind, container, new FileRange(uri, entry.nameRange)));
      }
      collect(uri, entry.name, entry.children, query, hits);
    }
  }

  private static boolean holdsInOrder(String name, String letters) {
    int found = 0;
    for (int i = 0; i < name.length() && found < letters.length(); i++) {
      found += name.charAt(i) == letters.charAt(found) ? 1 : 0;
    }
    return found == letters.length();
  }
}
