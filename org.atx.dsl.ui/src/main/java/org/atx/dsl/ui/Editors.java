package org.atx.dsl.ui;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.Unavailable;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.jspecify.annotations.Nullable;

/** Opens editors and changes their texts. All of it is for the UI thread. */
public final class Editors {
  private static final String GENERIC_EDITOR = "org.eclipse.ui.genericeditor.GenericEditor";

  private Editors() {}

  public static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
  }

  /** The text in an editor, if it is a spec. */
  public static Optional<IDocument> text(@Nullable IEditorPart part) {
    return Optional.ofNullable(Adapters.adapt(part, ITextEditor.class))
        .filter(editor -> Specs.isSpec(editor.getEditorInput().getName()))
        .map(editor -> editor.getDocumentProvider().getDocument(editor.getEditorInput()));
  }

  public static ITextEditor open(URI uri) {
    try {
      Optional<IFile> file = Specs.file(uri);
      return Adapters.adapt(
          file.isPresent()
              ? IDE.openEditor(page(), file.get(), GENERIC_EDITOR)
              : IDE.openEditor(page(), uri, GENERIC_EDITOR, true),
          ITextEditor.class);
    } catch (PartInitException e) {
      throw new Unavailable("cannot open " + uri + ": " + e.getMessage());
    }
  }

  public static void reveal(FileRange place) {
    SourceRange range = place.range();
    Work.orRefuse(
        () -> open(place.uri()).selectAndReveal(range.start(), range.end() - range.start()));
  }

  /** Opens any file as text, and selects a line. Lines count from 1. */
  public static void reveal(Path file, int line) {
    Work.orRefuse(
        () -> {
          ITextEditor editor = open(file.toUri());
          IDocument text = editor.getDocumentProvider().getDocument(editor.getEditorInput());
          try {
            IRegion region = text.getLineInformation(line - 1);
            editor.selectAndReveal(region.getOffset(), region.getLength());
          } catch (BadLocationException e) {
            throw new Unavailable(file + " has no line " + line);
          }
        });
  }

  /** Has the editors of a text ask for their lenses again. */
  static void updateLenses(IDocument text) {
    Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
        .flatMap(window -> Stream.of(window.getPages()))
        .flatMap(page -> Stream.of(page.getEditorReferences()))
        .map(reference -> Adapters.adapt(reference.getEditor(false), ITextViewer.class))
        .filter(
            viewer ->
                viewer instanceof ISourceViewerExtension5 && text.equals(viewer.getDocument()))
        .forEach(viewer -> ((ISourceViewerExtension5) viewer).updateCodeMinings());
  }

  /**
   * Opens a file for edits that were made for one version of it.
   *
   * @throws Unavailable if it has another text by now, or is read-only
   */
  public static IDocument openToEdit(URI uri, String expected) {
    ITextEditor editor = open(uri);
    if (editor instanceof ITextEditorExtension2 guarded && !guarded.validateEditorInputState()) {
      throw new Unavailable(editor.getTitle() + " is read-only");
    }
    return text(editor)
        .filter(text -> text.get().equals(expected))
        .orElseThrow(
            () -> new Unavailable(editor.getTitle() + " has changed meanwhile; try again"));
  }

  /** Makes edits as one step of undo. */
  public static void apply(IDocument text, List<Edit> edits) {
    MultiTextEdit all = new MultiTextEdit();
    edits.forEach(
        edit ->
            all.addChild(new ReplaceEdit(edit.start(), edit.end() - edit.start(), edit.text())));
    Optional<IDocumentUndoManager> undo =
        Optional.ofNullable(DocumentUndoManagerRegistry.getDocumentUndoManager(text));
    undo.ifPresent(IDocumentUndoManager::beginCompoundChange);
    try {
      all.apply(text);
    } catch (BadLocationException e) {
      throw new IllegalArgumentException(e);
    } finally {
      undo.ifPresent(IDocumentUndoManager::endCompoundChange);
    }
  }

  /** Whether a control needs light colours on it. */
  public static boolean isDark(Control control) {
    return control.getBackground().getRGB().getHSB()[2] < 0.5;
  }

  /** A colour from its digits, {@code 0xRRGGBB}. */
  public static Color colour(int rgb) {
    return new Color(rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff);
  }
}
