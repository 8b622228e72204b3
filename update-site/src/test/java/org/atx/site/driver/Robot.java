package org.atx.site.driver;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** Works the workbench from another thread. It knows widgets and keys, and no class of atx. */
final class Robot {
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 120));

  private Robot() {}

  static <T> T get(Callable<T> question) throws Exception {
    FutureTask<T> task = new FutureTask<>(question);
    PlatformUI.getWorkbench().getDisplay().syncExec(task);
    return task.get();
  }

  static void ui(Step step) throws Exception {
    get(
        () -> {
          step.run();
          return true;
        });
  }

  /** Something to do that may fail. */
  interface Step {
    void run() throws Exception;
  }

  /**
   * Asks on the UI thread until the answer, as text, has all these parts; or lacks those after a
   * "!".
   */
  static void expect(Callable<?> question, String... parts) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      String answer = String.valueOf(get(question));
      if (Stream.of(parts)
          .allMatch(
              part ->
                  part.startsWith("!")
                      ? !answer.contains(part.substring(1))
                      : answer.contains(part))) {
        return;
      }
      if (System.nanoTime() > deadline) {
        throw new AssertionError("expected " + List.of(parts) + " in " + answer);
      }
      Thread.sleep(50);
    }
  }

  static IWorkbenchPage page() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
  }

  static ITextEditor editor() {
    return (ITextEditor) page().getActiveEditor();
  }

  static ITextViewer viewer() {
    return editor().getAdapter(ITextViewer.class);
  }

  static String text() {
    return viewer().getDocument().get();
  }

  /** Opens a file, with the cursor after the first place that has a text. */
  static void open(IFile file, String before) throws Exception {
    ui(
        () -> {
          IDE.openEditor(page(), file);
          editor().selectAndReveal(text().indexOf(before) + before.length(), 0);
        });
    expect(
        () -> {
          page().getWorkbenchWindow().getShell().forceActive();
          editor().setFocus();
          return viewer().getTextWidget().isFocusControl();
        },
        "true");
  }

  static void replace(String old, String next) throws Exception {
    ui(() -> viewer().getDocument().replace(text().indexOf(old), old.length(), next));
  }

  /** The visible widgets of a kind, in all windows. */
  static <T extends Control> List<T> widgets(Class<T> kind) {
    return Stream.of(Display.getCurrent().getShells())
        .flatMap(Robot::tree)
        .filter(Control::isVisible)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }

  private static Stream<Control> tree(Control control) {
    return Stream.concat(
        Stream.of(control),
        control instanceof Composite parent
            ? Stream.of(parent.getChildren()).flatMap(Robot::tree)
            : Stream.of());
  }

  /** The rows of all visible tables and trees. */
  static List<String> rows() {
    return Stream.concat(
            widgets(Table.class).stream()
                .flatMap(table -> Stream.of(table.getItems()))
                .map(TableItem::getText),
            widgets(Tree.class).stream()
                .flatMap(tree -> Stream.of(tree.getItems()))
                .flatMap(Robot::rows))
        .toList();
  }

  private static Stream<String> rows(TreeItem item) {
    return Stream.concat(
        Stream.of(item.getText()), Stream.of(item.getItems()).flatMap(Robot::rows));
  }

  static List<String> fields() {
    return widgets(Text.class).stream().map(Text::getText).toList();
  }

  /** Replaces the text of the field that a test picks. */
  static void fill(Predicate<Text> which, String text) throws Exception {
    expect(() -> widgets(Text.class).stream().anyMatch(which), "true");
    ui(() -> widgets(Text.class).stream().filter(which).findFirst().orElseThrow().setText(text));
  }

  /** Chooses the row of a pop-up list that has a text. */
  static void choose(String part) throws Exception {
    expect(Robot::rows, part);
    ui(
        () -> {
          TableItem row =
              widgets(Table.class).stream()
                  .flatMap(table -> Stream.of(table.getItems()))
                  .filter(item -> item.getText().contains(part))
                  .findFirst()
                  .orElseThrow();
          row.getParent().setSelection(row);
          row.getParent().notifyListeners(SWT.DefaultSelection, new Event());
        });
  }

  static void click(String label) throws Exception {
    Callable<Optional<Button>> button =
        () ->
            widgets(Button.class).stream()
                .filter(each -> each.isEnabled() && each.getText().replace("&", "").equals(label))
                .findFirst();
    expect(() -> button.call().isPresent(), "true");
    ui(() -> button.call().orElseThrow().notifyListeners(SWT.Selection, new Event()));
  }

  /** The items of the editor's context menu, or of a menu below it. */
  static List<MenuItem> menu(String... path) {
    List<MenuItem> items = items(viewer().getTextWidget().getMenu());
    for (String label : path) {
      items =
          items(
              items.stream()
                  .filter(item -> item.getText().replace("&", "").equals(label))
                  .findFirst()
                  .orElseThrow()
                  .getMenu());
    }
    return items;
  }

  private static List<MenuItem> items(Menu menu) {
    menu.notifyListeners(SWT.Show, new Event());
    return List.of(menu.getItems());
  }

  /** Chooses from the editor's context menu, without waiting for a dialog that this may open. */
  static void chooseFromMenuLater(String start) {
    Display.getDefault()
        .asyncExec(
            () ->
                menu().stream()
                    .filter(item -> item.getText().startsWith(start))
                    .findFirst()
                    .orElseThrow()
                    .notifyListeners(SWT.Selection, new Event()));
  }

  /** A dialog for files is the system's own, so only keys can work it. */
  static void answerFileDialog(String title, Path file) throws Exception {
    if (!onWindow(title, 600, "windowactivate", "--sync")) {
      throw new IOException("no window has the title " + title);
    }
    execute("xdotool", "key", "ctrl+l", "ctrl+a", "type", file.toString());
    execute("xdotool", "sleep", "0.5");
    // The dialog takes Enter only once it has looked at the folder.
    for (int tries = 0; tries < 60 && onWindow(title, 3, "getwindowname"); tries++) {
      execute("xdotool", "key", "Return", "sleep", "2");
    }
  }

  /** A search also fails if any window closes meanwhile, so it is tried several times. */
  private static boolean onWindow(String title, int tries, String... action) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of("timeout", "60", "xdotool", "search", "--onlyvisible", "--name", title));
    command.addAll(List.of(action));
    for (int left = tries; left > 0; left--) {
      if (run(command.toArray(String[]::new)) == 0) {
        return true;
      }
      Thread.sleep(100);
    }
    return false;
  }

  /** The contrast ratio of WCAG, which asks for 4.5 in text. */
  static double contrast(Color one, Color other) {
    double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return Math.max(ratio, 1 / ratio);
  }

  private static double luminance(Color colour) {
    DoubleUnaryOperator linear = value -> Math.pow((value / 255 + 0.055) / 1.055, 2.4);
    return 0.2126 * linear.applyAsDouble(colour.getRed())
        + 0.7152 * linear.applyAsDouble(colour.getGreen())
        + 0.0722 * linear.applyAsDouble(colour.getBlue());
  }

  /** The canvas of the playground. */
  static Canvas diagram() {
    return widgets(Canvas.class).stream()
        .filter(each -> each.getParent() instanceof ScrolledComposite)
        .findFirst()
        .orElseThrow();
  }

  /** Over an editor, the pointer would bring up hovers. */
  static void parkPointer() throws Exception {
    execute("xdotool", "mousemove", "0", "0");
  }

  static void press(String keys) throws Exception {
    execute("xdotool", "key", keys);
  }

  static void screenshot(String name) throws Exception {
    ui(() -> Display.getCurrent().update());
    execute("import", "-window", "root", "screenshots/" + name + ".png");
  }

  private static void execute(String... command) throws Exception {
    if (run(command) != 0) {
      throw new IOException(List.of(command) + " failed");
    }
  }

  private static int run(String... command) throws Exception {
    return new ProcessBuilder(command)
        .inheritIO()
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
  }
}
