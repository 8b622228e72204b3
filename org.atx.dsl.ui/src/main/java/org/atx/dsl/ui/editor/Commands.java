package org.atx.dsl.ui.editor;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.editing.Formatting;
import org.atx.dsl.ide.editing.Renaming;
import org.atx.dsl.ide.reading.Navigation;
import org.atx.dsl.ide.running.SavedVersion;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.OpenSpec;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.atx.dsl.ui.views.ResultsView;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.jspecify.annotations.Nullable;

/** The commands in the editor's menu. */
public final class Commands extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    IEditorPart editor = HandlerUtil.getActiveEditor(event);
    Editors.text(editor)
        .ifPresent(
            text -> {
              ITextSelection selection =
                  (ITextSelection)
                      Adapters.adapt(editor, ITextEditor.class)
                          .getSelectionProvider()
                          .getSelection();
              Work.orRefuse(() -> run(event.getCommand().getId(), text, selection));
            });
    return null;
  }

  private static void run(String command, IDocument text, ITextSelection selection) {
    URI uri = Specs.uri(text);
    int offset = selection.getOffset();
    switch (command.substring(command.lastIndexOf('.') + 1)) {
      case "findReferences" -> references(uri, offset);
      case "rename" -> rename(uri, offset);
      case "format" -> format(uri, text.get());
      case "comment" ->
          Editors.apply(
              Editors.openToEdit(uri, text.get()),
              Comments.toggle(
                  new SourceText("", text.get()), offset, offset + selection.getLength()));
      case "coverage" -> OpenSpec.showCoverage(text, !OpenSpec.showsCoverage(text));
      case "compare" -> compare(uri);
      default -> throw new IllegalArgumentException(command);
    }
  }

  private static void references(URI uri, int offset) {
    Work.await(
            cancelled ->
                Navigation.references(
                    Specs.readAmongProjects(uri).cancelledBy(cancelled), offset, true))
        .ifPresent(ResultsView::showReferences);
  }

  private static void format(URI uri, String original) {
    Work.await(uri, Formatting::of)
        .ifPresent(edits -> Editors.apply(Editors.openToEdit(uri, original), edits));
  }

  private static void rename(URI uri, int offset) {
    Work.await(uri, document -> Renaming.nameAt(document, offset).text())
        .flatMap(Commands::askName)
        .flatMap(
            name ->
                Work.await(
                    cancelled ->
                        Renaming.rename(
                            Specs.readAmongProjects(uri).cancelledBy(cancelled), offset, name)))
        .ifPresent(
            files -> {
              // All files are opened first, so that none is changed if one cannot be.
              List<IDocument> texts =
                  files.stream()
                      .map(file -> Editors.openToEdit(file.uri(), file.source().text()))
                      .toList();
              for (int i = 0; i < files.size(); i++) {
                Editors.apply(texts.get(i), files.get(i).edits());
              }
              Editors.open(uri);
            });
  }

  private static Optional<String> askName(String old) {
    InputDialog dialog =
        new InputDialog(
            Editors.page().getWorkbenchWindow().getShell(), "Rename", "New name:", old, null);
    return dialog.open() == Window.OK ? Optional.of(dialog.getValue()) : Optional.empty();
  }

  private static void compare(URI uri) {
    Work.await(
            uri,
            document ->
                document.transducers().stream()
                    .map(each -> comparison(document, each.getName()))
                    .collect(Collectors.joining("\n")))
        .ifPresent(
            message ->
                MessageDialog.openInformation(
                    Editors.page().getWorkbenchWindow().getShell(),
                    "Compare with Saved",
                    message.isEmpty() ? "This file has no transducer." : message));
  }

  private static String comparison(Document document, String transducer) {
    try {
      return SavedVersion.compare(document, transducer).message();
    } catch (Unavailable refusal) {
      return transducer + ": " + refusal.getMessage();
    }
  }
}
