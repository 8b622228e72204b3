package org.atx.dsl.ui.views;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.running.Tests;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.Specs;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/**
 * Lists references, or the outcomes of tests or of a run on a file. Each row leads to its place.
 */
@SuppressWarnings("NullAway.Init") // Eclipse calls createPartControl first.
public final class ResultsView extends ViewPart {
  record Row(String text, String icon, Runnable open, List<Row> details) {
    static Row at(FileRange place, String text, String icon) {
      return new Row(place.range() + "  " + text, icon, () -> Editors.reveal(place), List.of());
    }
  }

  private static final class Rows implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object rows) {
      return ((List<?>) rows).toArray();
    }

    @Override
    public Object[] getChildren(Object row) {
      return ((Row) row).details.toArray();
    }

    @Override
    public @Nullable Object getParent(Object row) {
      return null;
    }

    @Override
    public boolean hasChildren(Object row) {
      return !((Row) row).details.isEmpty();
    }
  }

  private TreeViewer tree;

  public static void showReferences(List<FileRange> places) {
    show(
        "References: " + places.size(),
        places.stream()
            .map(
                place ->
                    Row.at(
                        place,
                        place.range().source().lineText(place.range().line()).strip(),
                        ISharedImages.IMG_OBJ_FILE))
            .toList());
  }

  static void showTests(URI uri, List<Tests.Outcome> outcomes) {
    long passed = outcomes.stream().filter(each -> each.status() == Tests.Status.PASSED).count();
    show(
        "%d of %d tests passed".formatted(passed, outcomes.size()),
        outcomes.stream().map(each -> row(uri, each)).toList());
  }

  private static Row row(URI uri, Tests.Outcome outcome) {
    String icon =
        switch (outcome.status()) {
          case PASSED -> ISharedImages.IMG_OBJ_ELEMENT;
          case UNDECIDED -> ISharedImages.IMG_OBJS_WARN_TSK;
          case FAILED, BROKEN -> ISharedImages.IMG_OBJS_ERROR_TSK;
        };
    String text =
        outcome.status().name().toLowerCase(Locale.ROOT)
            + ": "
            + outcome.line().label()
            + (outcome.message().isEmpty() ? "" : " – " + outcome.message());
    return Row.at(new FileRange(uri, outcome.line().range()), text, icon);
  }

  static void show(String summary, List<Row> rows) {
    try {
      ResultsView view = (ResultsView) Editors.page().showView(Specs.PLUGIN + ".results");
      view.setContentDescription(summary);
      view.tree.setInput(rows);
      rows.stream()
          .filter(row -> !row.details.isEmpty())
          .limit(1)
          .forEach(row -> view.tree.setExpandedState(row, true));
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    tree = new TreeViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION);
    tree.setContentProvider(new Rows());
    tree.setLabelProvider(
        LabelProvider.createTextImageProvider(
            row -> ((Row) row).text(),
            row -> PlatformUI.getWorkbench().getSharedImages().getImage(((Row) row).icon())));
    tree.addOpenListener(
        event -> {
          if (tree.getStructuredSelection().getFirstElement() instanceof Row row) {
            row.open.run();
          }
        });
  }

  @Override
  public void setFocus() {
    tree.getControl().setFocus();
  }
}
