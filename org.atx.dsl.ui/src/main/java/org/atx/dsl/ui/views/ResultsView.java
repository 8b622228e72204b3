package org.atx.dsl.ui.views;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.running.Tests;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.Specs;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;

/** Lists references, or the outcomes of tests. Each row leads to its place. */
@SuppressWarnings("NullAway.Init") // Eclipse calls createPartControl first.
public final class ResultsView extends ViewPart {
  private record Row(FileRange place, String text, String icon) {}

  private TableViewer table;

  public static void showReferences(List<FileRange> places) {
    show(
        "References: " + places.size(),
        places.stream()
            .map(
                place ->
                    new Row(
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
    return new Row(new FileRange(uri, outcome.line().range()), text, icon);
  }

  private static void show(String summary, List<Row> rows) {
    try {
      ResultsView view = (ResultsView) Editors.page().showView(Specs.PLUGIN + ".results");
      view.setContentDescription(summary);
      view.table.setInput(rows);
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    table = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION);
    table.setContentProvider(ArrayContentProvider.getInstance());
    table.setLabelProvider(
        LabelProvider.createTextImageProvider(
            row -> ((Row) row).place().range() + "  " + ((Row) row).text(),
            row -> PlatformUI.getWorkbench().getSharedImages().getImage(((Row) row).icon())));
    table.addOpenListener(
        event -> {
          if (table.getStructuredSelection().getFirstElement() instanceof Row row) {
            Editors.reveal(row.place());
          }
        });
  }

  @Override
  public void setFocus() {
    table.getControl().setFocus();
  }
}
