package org.atx.dsl.ui.editor;

import org.atx.dsl.ide.reading.Outline;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.OpenSpec;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPropertyListener;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;

/** The declarations of a spec, with their states and fields. */
final class OutlinePage extends ContentOutlinePage {
  private final ITextEditor editor;
  private Runnable unwatch = () -> {};
  private final IPropertyListener onNewInput =
      (source, property) -> {
        if (property == IEditorPart.PROP_INPUT) {
          watch();
        }
      };

  OutlinePage(ITextEditor editor) {
    this.editor = editor;
  }

  @Override
  public void createControl(Composite parent) {
    super.createControl(parent);
    TreeViewer tree = getTreeViewer();
    tree.setAutoExpandLevel(TreeViewer.ALL_LEVELS);
    tree.setContentProvider(new Entries());
    tree.setLabelProvider(
        LabelProvider.createTextProvider(
            element -> {
              Outline.Entry entry = (Outline.Entry) element;
              return (entry.name() + "  " + entry.detail()).strip();
            }));
    tree.addSelectionChangedListener(
        event -> {
          if (event.getStructuredSelection().getFirstElement() instanceof Outline.Entry entry) {
            editor.selectAndReveal(entry.nameRange().start(), entry.nameRange().text().length());
          }
        });
    editor.addPropertyListener(onNewInput);
    tree.getControl()
        .addDisposeListener(
            event -> {
              editor.removePropertyListener(onNewInput);
              unwatch.run();
            });
    watch();
  }

  private void watch() {
    unwatch.run();
    Editors.text(editor)
        .ifPresent(
            text ->
                unwatch =
                    OpenSpec.watch(
                        text,
                        reading -> {
                          getTreeViewer().getTree().deselectAll();
                          getTreeViewer().setInput(reading);
                        }));
  }

  private static final class Entries implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object reading) {
      return ((OpenSpec.Reading) reading).outline().toArray();
    }

    @Override
    public Object[] getChildren(Object entry) {
      return ((Outline.Entry) entry).children().toArray();
    }

    @Override
    public @Nullable Object getParent(Object entry) {
      return null;
    }

    @Override
    public boolean hasChildren(Object entry) {
      return getChildren(entry).length > 0;
    }
  }
}
