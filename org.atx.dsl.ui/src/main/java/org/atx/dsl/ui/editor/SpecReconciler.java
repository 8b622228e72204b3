package org.atx.dsl.ui.editor;

import org.atx.dsl.ui.OpenSpec;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.jspecify.annotations.Nullable;

/** Keeps one aspect of a viewer in step with the readings of its text. */
abstract class SpecReconciler implements IReconciler, ITextInputListener {
  private @Nullable ITextViewer viewer;
  private Runnable unwatch = () -> {};

  abstract void show(ITextViewer target, OpenSpec.Reading reading);

  @Override
  public void install(ITextViewer target) {
    viewer = target;
    target.addTextInputListener(this);
    inputDocumentChanged(null, target.getDocument());
  }

  @Override
  public void uninstall() {
    unwatch.run();
    if (viewer != null) {
      viewer.removeTextInputListener(this);
    }
  }

  @Override
  public void inputDocumentAboutToBeChanged(@Nullable IDocument old, @Nullable IDocument next) {}

  @Override
  public void inputDocumentChanged(@Nullable IDocument old, @Nullable IDocument next) {
    unwatch.run();
    ITextViewer target = viewer;
    if (target != null && next != null) {
      unwatch = OpenSpec.watch(next, reading -> show(target, reading));
    }
  }

  @Override
  public @Nullable IReconcilingStrategy getReconcilingStrategy(String contentType) {
    return null;
  }
}
