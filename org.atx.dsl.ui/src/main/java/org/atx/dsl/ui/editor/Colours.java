package org.atx.dsl.ui.editor;

import org.atx.dsl.ide.reading.Colouring;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.OpenSpec;
import org.eclipse.jface.text.ITextPresentationListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.ITextViewerExtension4;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.jspecify.annotations.Nullable;

/**
 * Colours the text. Between two readings, the widget moves the old colours along with the edits.
 */
public final class Colours extends SpecReconciler {
  private final ITextPresentationListener painter = this::paint;
  private @Nullable ITextViewer viewer;

  @Override
  public void install(ITextViewer target) {
    super.install(target);
    viewer = target;
    ((ITextViewerExtension4) target).addTextPresentationListener(painter);
    SpecKeys.whileFocused(target.getTextWidget());
  }

  @Override
  public void uninstall() {
    super.uninstall();
    if (viewer instanceof ITextViewerExtension4 target) {
      target.removeTextPresentationListener(painter);
    }
  }

  @Override
  void show(ITextViewer target, OpenSpec.Reading reading) {
    target.invalidateTextPresentation();
  }

  private void paint(TextPresentation presentation) {
    if (viewer == null || viewer.getDocument() == null) {
      return;
    }
    boolean dark = Editors.isDark(viewer.getTextWidget());
    int start = presentation.getExtent().getOffset();
    int end = start + presentation.getExtent().getLength();
    presentation.mergeStyleRanges(
        OpenSpec.reading(viewer.getDocument()).stream()
            .flatMap(reading -> reading.spans().stream())
            .filter(span -> span.end() > start && span.start() < end)
            .map(span -> style(span, dark))
            .toArray(StyleRange[]::new));
  }

  private static StyleRange style(Colouring.Span span, boolean dark) {
    int rgb =
        switch (span.style()) {
          case KEYWORD -> dark ? 0xff7b72 : 0x7f0055;
          case TRANSDUCER, EVENT, TYPE -> dark ? 0x4ec9b0 : 0x00697a;
          case STATE, CONCERN -> dark ? 0xffa657 : 0x953800;
          case WORD, BUILTIN -> dark ? 0xd2a8ff : 0x6f42c1;
          case FIELD, PARAMETER, NUMBER -> dark ? 0x79c0ff : 0x0550ae;
          case STRING, REGEX -> dark ? 0xa5d6ff : 0x2a00ff;
          case COMMENT -> dark ? 0x8fb98b : 0x3f7f5f;
        };
    boolean bold = span.definition() || span.style() == Colouring.Style.KEYWORD;
    return new StyleRange(
        span.start(),
        span.end() - span.start(),
        Editors.colour(rgb),
        null,
        bold ? SWT.BOLD : SWT.NORMAL);
  }
}
