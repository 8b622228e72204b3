package org.atx.dsl.ui.editor;

import java.net.URI;
import java.util.List;
import org.atx.dsl.ide.editing.Action;
import org.atx.dsl.ide.editing.Refactorings;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.jspecify.annotations.Nullable;

/** The refactorings at the cursor; in a file that cannot have markers, the quick fixes too. */
public final class QuickAssist implements IQuickAssistProcessor {
  @Override
  public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
    URI uri = Specs.uri(context.getSourceViewer().getDocument());
    int offset = context.getOffset();
    return Work.await(
            uri,
            document ->
                Fix.all(
                    document,
                    Specs.file(uri).isPresent()
                        ? Refactorings.at(document, offset)
                        : Action.in(document, offset, offset)))
        .orElse(List.of())
        .toArray(ICompletionProposal[]::new);
  }

  @Override
  public boolean canFix(Annotation annotation) {
    return false;
  }

  @Override
  public boolean canAssist(IQuickAssistInvocationContext context) {
    return true;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }
}
