package org.atx.dsl.ide.reading;

import java.util.Optional;
import org.atx.dsl.diagnostic.SourceRange;
import org.eclipse.emf.ecore.EObject;

/**
 * A name in the text.
 *
 * @param range with its {@code ^} or {@code $}; inside a string or backticks, the bare name
 * @param target what it names; for a parameter that a pattern binds, the element that first
 *     mentions it
 * @param definition where that is declared or first bound; empty for what is predefined
 * @param embedded whether it stands inside a string or backticks
 */
public record Occurrence(
    SourceRange range, EObject target, Optional<SourceRange> definition, boolean embedded) {
  public NameKind kind() {
    return NameKind.of(target);
  }

  public boolean isDefinition() {
    return definition.equals(Optional.of(range));
  }

  /** The range without a {@code ^} or {@code $}. */
  public SourceRange bare() {
    boolean marked = range.text().startsWith("^") || range.text().startsWith("$");
    return marked ? range.part(1, range.text().length()) : range;
  }
}
