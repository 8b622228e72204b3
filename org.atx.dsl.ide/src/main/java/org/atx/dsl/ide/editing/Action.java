package org.atx.dsl.ide.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;

/**
 * A change to a document that the user may choose.
 *
 * @param fixes the diagnostic that it answers; a refactoring has none
 */
public record Action(String title, List<Edit> edits, Optional<Diagnostic> fixes) {
  /** The quick fixes and then the refactorings for the text between two offsets. */
  public static List<Action> in(Document document, int start, int end) {
    List<Action> actions = new ArrayList<>();
    for (Diagnostic diagnostic : document.diagnosticsIn(start, end)) {
      actions.addAll(QuickFixes.of(document, diagnostic));
    }
    actions.addAll(Refactorings.at(document, start));
    return actions;
  }
}
