package org.atx.dsl.diagnostic;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A finding about a spec.
 *
 * @param witness an input that shows the finding
 * @param notes further places that take part in it
 */
public record Diagnostic(
    Code code,
    Severity severity,
    SourceRange range,
    String message,
    Optional<String> witness,
    List<Note> notes) {

  /** A related place, and its part in the finding. */
  public record Note(SourceRange range, String message) {}

  public Diagnostic {
    notes = List.copyOf(notes);
  }

  /** A diagnostic with its code's usual severity. */
  public static Diagnostic of(Code code, SourceRange range, String message) {
    return new Diagnostic(code, code.severity(), range, message, Optional.empty(), List.of());
  }

  public Diagnostic withWitness(String input) {
    return new Diagnostic(code, severity, range, message, Optional.of(input), notes);
  }

  public Diagnostic withNote(SourceRange place, String text) {
    List<Note> more = Stream.concat(notes.stream(), Stream.of(new Note(place, text))).toList();
    return new Diagnostic(code, severity, range, message, witness, more);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** As a compiler would print it: the place, the message, and the source line with carets. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(
        "%s: %s: %s [%s]\n%s".formatted(range, severity, message, code.id(), range.excerpt()));
    for (Note note : notes) {
      text.append("\n%s: note: %s\n%s".formatted(note.range, note.message, note.range.excerpt()));
    }
    return text.toString();
  }
}
