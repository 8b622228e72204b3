package org.atx.dsl.ui.editor;

import java.util.List;
import java.util.stream.Stream;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.editing.Proposal;
import org.atx.dsl.ui.Editors;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.jspecify.annotations.Nullable;

/** A proposal that stays in the list for as long as it fits what is typed. */
record AssistProposal(Proposal proposal, String lineEnd)
    implements PlainProposal, ICompletionProposalExtension2 {
  @Override
  public boolean validate(IDocument text, int offset, @Nullable DocumentEvent event) {
    try {
      String typed = text.get(proposal.start(), offset - proposal.start());
      return Stream.of(proposal.label(), proposal.plainText())
          .anyMatch(word -> word.regionMatches(true, 0, typed, 0, typed.length()));
    } catch (BadLocationException deleted) {
      return false;
    }
  }

  @Override
  public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
    IDocument text = viewer.getDocument();
    String before = text.get().substring(0, proposal.start());
    String line =
        before.substring(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
    String indent = line.substring(0, line.length() - line.stripLeading().length());
    String inserted = proposal.plainText().replace("\t", "  ").replace("\n", lineEnd + indent);
    Editors.apply(text, List.of(new Edit(proposal.start(), offset, inserted)));
    viewer.setSelectedRange(proposal.start() + inserted.length(), 0);
  }

  @Override
  public void apply(IDocument text) {
    throw new UnsupportedOperationException("a proposal is applied to a viewer");
  }

  @Override
  public void selected(ITextViewer viewer, boolean smartToggle) {}

  @Override
  public void unselected(ITextViewer viewer) {}

  @Override
  public @Nullable String getAdditionalProposalInfo() {
    return proposal.documentation().isEmpty()
        ? null
        : proposal.documentation().replace("&", "&amp;").replace("<", "&lt;");
  }

  @Override
  public String getDisplayString() {
    return proposal.label() + (proposal.detail().isEmpty() ? "" : " – " + proposal.detail());
  }
}
