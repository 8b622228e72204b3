package org.atx.dsl.ui.editor;

import java.net.URI;
import java.util.List;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.editing.Action;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.Work;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.IMarkerResolution;
import org.jspecify.annotations.Nullable;

/** An action on one version of a file, for the Problems view and for the editor's list. */
record Fix(URI uri, String original, Action action) implements IMarkerResolution, PlainProposal {
  static List<Fix> all(Document document, List<Action> actions) {
    return actions.stream()
        .map(action -> new Fix(document.uri(), document.text(), action))
        .toList();
  }

  private void apply() {
    Work.orRefuse(() -> Editors.apply(Editors.openToEdit(uri, original), action.edits()));
  }

  @Override
  public void apply(IDocument text) {
    apply();
  }

  @Override
  public void run(IMarker marker) {
    apply();
  }

  @Override
  public String getLabel() {
    return action.title();
  }

  @Override
  public String getDisplayString() {
    return action.title();
  }

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return null;
  }
}
