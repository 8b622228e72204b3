package org.atx.dsl.ui.editor;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.checking.CheckReport.Standing;
import org.atx.dsl.ui.Checking;
import org.atx.dsl.ui.Specs;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.swt.events.MouseEvent;

/** Says above each assertion how far its proof is. */
public final class ProofLenses extends AbstractCodeMiningProvider {
  @Override
  public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
      ITextViewer viewer, IProgressMonitor monitor) {
    IDocument text = viewer.getDocument();
    return CompletableFuture.supplyAsync(
        () -> {
          URI uri = Specs.uri(text);
          List<ICodeMining> lenses = new ArrayList<>();
          for (Standing standing :
              Unavailable.orEmpty(() -> Checking.STAGES.assertions(Specs.WORKSPACE.read(uri)))
                  .orElse(List.of())) {
            try {
              lenses.add(lens(text, uri, standing));
            } catch (BadLocationException edited) {
              return List.of();
            }
          }
          return lenses;
        });
  }

  private ICodeMining lens(IDocument text, URI uri, Standing standing) throws BadLocationException {
    int line = standing.range().line();
    Consumer<MouseEvent> click =
        standing.canTryHarder() ? event -> Checking.STAGES.tryHarder(uri, line) : null;
    return new LineHeaderCodeMining(line - 1, text, this, click) {
      @Override
      public String getLabel() {
        return standing.title();
      }
    };
  }
}
