package org.atx.dsl.ide.lsp;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.Workspace;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;

/**
 * Converts addresses, offsets and findings between the services and the protocol. Both count UTF-16
 * units.
 */
final class Protocol {
  private static final String UNSAFE_IN_URI = " \"<>\\^`{|}[]";

  /** Clients know an open file only by the spelling that they gave. */
  private final Map<URI, String> spellings = new ConcurrentHashMap<>();

  /** Reads an address, also from a client that leaves spaces and brackets unescaped. */
  static URI uri(String written) {
    StringBuilder escaped = new StringBuilder();
    written
        .chars()
        .forEach(
            letter ->
                escaped.append(
                    UNSAFE_IN_URI.indexOf(letter) < 0
                        ? Character.toString(letter)
                        : "%%%02X".formatted(letter)));
    return Workspace.canonical(URI.create(escaped.toString()));
  }

  void remember(String written) {
    spellings.put(uri(written), written);
  }

  void forget(String written) {
    spellings.remove(uri(written));
  }

  String spelling(URI uri) {
    return spellings.getOrDefault(
        uri, Workspace.file(uri).isPresent() ? fileUri(uri) : uri.toString());
  }

  /** Not through {@code toASCIIString}, which would compose the accents of a file's name. */
  private static String fileUri(URI uri) {
    StringBuilder text = new StringBuilder(uri.getRawPath().startsWith("//") ? "file:" : "file://");
    for (byte each : uri.getRawPath().getBytes(StandardCharsets.UTF_8)) {
      text.append(each < 0 ? "%%%02X".formatted(each) : Character.toString(each));
    }
    return text.toString();
  }

  /** A position past the end of its line, or of the text, means that end. */
  static int offset(SourceText source, Position position) {
    int line = Math.max(0, position.getLine());
    if (line >= source.line(source.text().length())) {
      return source.text().length();
    }
    return source.lineStart(line + 1)
        + Math.min(Math.max(0, position.getCharacter()), source.lineText(line + 1).length());
  }

  static Position position(SourceText source, int offset) {
    int line = source.line(offset);
    return new Position(line - 1, offset - source.lineStart(line));
  }

  static Range range(SourceRange range) {
    return new Range(
        position(range.source(), range.start()), position(range.source(), range.end()));
  }

  static List<TextEdit> edits(SourceText source, List<Edit> edits) {
    return edits.stream()
        .map(
            edit ->
                new TextEdit(range(new SourceRange(source, edit.start(), edit.end())), edit.text()))
        .toList();
  }

  Location location(FileRange place) {
    return new Location(spelling(place.uri()), range(place.range()));
  }

  Diagnostic diagnostic(Document document, org.atx.dsl.diagnostic.Diagnostic found) {
    DiagnosticSeverity severity =
        switch (found.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case INFO -> DiagnosticSeverity.Information;
        };
    Diagnostic diagnostic =
        new Diagnostic(range(found.range()), found.message(), severity, "atx", found.code().id());
    diagnostic.setRelatedInformation(
        found.notes().stream()
            .map(
                note ->
                    new DiagnosticRelatedInformation(
                        location(document.place(note.range())), note.message()))
            .toList());
    found.witness().ifPresent(witness -> diagnostic.setData(Map.of("witness", witness)));
    if (Set.of(Code.UNUSED, Code.UNREACHABLE_STATE, Code.DEAD_TRANSITION).contains(found.code())) {
      diagnostic.setTags(List.of(DiagnosticTag.Unnecessary));
    }
    return diagnostic;
  }
}
