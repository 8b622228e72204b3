package org.atx.dsl.ui.editor;

import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.editing.Completion;
import org.atx.dsl.ide.editing.Signatures;
import org.atx.dsl.ui.Specs;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ContextInformation;
import org.eclipse.jface.text.contentassist.ContextInformationValidator;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.jspecify.annotations.Nullable;

/** Content assist, and the parameters of the call at the cursor. */
public final class Assist implements IContentAssistProcessor {
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    return Unavailable.orEmpty(() -> Specs.WORKSPACE.read(Specs.uri(viewer.getDocument()))).stream()
        .filter(document -> offset <= document.text().length())
        .flatMap(
            document ->
                Completion.at(document, offset).stream()
                    .map(proposal -> new AssistProposal(proposal, document.lineEnd())))
        .filter(proposal -> proposal.validate(viewer.getDocument(), offset, null))
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return Unavailable.orEmpty(() -> Specs.WORKSPACE.read(Specs.uri(viewer.getDocument())))
        .flatMap(document -> Signatures.at(document, offset))
        .stream()
        .map(signature -> new ContextInformation(signature.label(), signature.label()))
        .toArray(IContextInformation[]::new);
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[] {'$'};
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public IContextInformationValidator getContextInformationValidator() {
    return new ContextInformationValidator(this);
  }
}
