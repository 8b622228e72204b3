package org.atx.dsl.ui.views;

import java.net.URI;
import java.util.Optional;
import org.atx.dsl.ide.running.Tests;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.OpenSpec;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;

/** "Run As" for the tests and assertions of a spec. It also marks what they leave out. */
public final class RunTests implements ILaunchShortcut {
  @Override
  public void launch(ISelection selection, String mode) {
    if (selection instanceof IStructuredSelection files) {
      Optional.ofNullable(Adapters.adapt(files.getFirstElement(), IResource.class))
          .map(Specs::uri)
          .ifPresent(RunTests::run);
    }
  }

  @Override
  public void launch(IEditorPart editor, String mode) {
    Editors.text(editor).map(Specs::uri).ifPresent(RunTests::run);
  }

  private static void run(URI uri) {
    Work.await(uri, document -> Tests.run(document, Optional.empty()))
        .ifPresent(
            outcomes -> {
              Editors.text(Editors.open(uri)).ifPresent(text -> OpenSpec.showCoverage(text, true));
              ResultsView.showTests(uri, outcomes);
            });
  }
}
