package org.atx.site.driver;

import static org.atx.site.driver.Demo.PROJECT;
import static org.atx.site.driver.Demo.content;
import static org.atx.site.driver.Demo.problems;
import static org.atx.site.driver.Demo.write;
import static org.atx.site.driver.Robot.choose;
import static org.atx.site.driver.Robot.expect;
import static org.atx.site.driver.Robot.get;
import static org.atx.site.driver.Robot.open;
import static org.atx.site.driver.Robot.page;
import static org.atx.site.driver.Robot.press;
import static org.atx.site.driver.Robot.replace;
import static org.atx.site.driver.Robot.screenshot;
import static org.atx.site.driver.Robot.ui;
import static org.atx.site.driver.Robot.viewer;
import static org.atx.site.driver.Robot.widgets;

import java.io.RandomAccessFile;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;

/**
 * The stops of the tour with slow proofs and real files. They use the files of the VS Code test.
 */
final class RealWork {
  private RealWork() {}

  private static IFile copy(String name) throws Exception {
    IFile file = PROJECT.getFile(name);
    write(file, Files.readString(Path.of(System.getProperty("samples"), name)));
    return file;
  }

  private static List<Annotation> annotations() {
    List<Annotation> all = new ArrayList<>();
    ((SourceViewer) viewer())
        .getAnnotationModel()
        .getAnnotationIterator()
        .forEachRemaining(all::add);
    return all;
  }

  /** The platform paints lenses itself, and has no way to ask for them. */
  private static List<ICodeMining> lenses() throws ReflectiveOperationException {
    List<ICodeMining> lenses = new ArrayList<>();
    for (Annotation each : annotations()) {
      if (each.getClass().getSimpleName().equals("CodeMiningLineHeaderAnnotation")) {
        Field minings = each.getClass().getDeclaredField("fMinings");
        minings.setAccessible(true);
        ((List<?>) minings.get(each)).forEach(lens -> lenses.add((ICodeMining) lens));
      }
    }
    return lenses;
  }

  private static List<String> lensTitles() throws ReflectiveOperationException {
    return lenses().stream().map(ICodeMining::getLabel).toList();
  }

  static void proofs() throws Exception {
    IFile spec = copy("proofs.atx");
    expect(() -> problems(spec), "unknown-name", "!cannot decide whether Split");
    open(spec, "");
    expect(RealWork::lensTitles, "running…", "✓ proved", "try harder");
    replace("-> nope", "");
    ui(() -> page().saveAllEditors(false));
    expect(() -> content("src-gen/org/example/Echo.java"), "class Echo");
    ui(
        () ->
            lenses().stream()
                .filter(lens -> lens.getLabel().contains("try harder"))
                .findFirst()
                .orElseThrow()
                .getAction()
                .accept(null));
    expect(RealWork::lensTitles, "running…", "unknown with 4 times the effort");
    screenshot("proofs");
    cancel("Checking proofs.atx");
    expect(() -> problems(spec), "the proof was cancelled");
    ui(() -> page().closeAllEditors(false));
    spec.delete(true, null);
  }

  /** As the button in the Progress view does. */
  private static void cancel(String name) {
    Stream.of(Job.getJobManager().find(null))
        .filter(job -> job.getName().equals(name))
        .forEach(Job::cancel);
  }

  private static void runOn(IFile spec, Path input) throws Exception {
    open(spec, "");
    Robot.chooseFromMenuLater("Run on File");
    Robot.answerFileDialog("on a Text", input);
  }

  static void text() throws Exception {
    copy("names.tsv");
    IFile spec = copy("names.atx");
    Path large = Path.of("large.txt").toAbsolutePath();
    try (RandomAccessFile zeros = new RandomAccessFile(large.toFile(), "rw")) {
      zeros.setLength(1L << 36);
    }
    // It drops its input, so that the run takes long and needs no room on the disk.
    IFile sink = PROJECT.getFile("sink.atx");
    write(sink, "transducer Sink : text -> text { state s { else } }");
    runOn(sink, large);
    expect(() -> List.of(Job.getJobManager().find(null)), "Running Sink on large.txt");
    screenshot("large-file");
    cancel("Running Sink on large.txt");
    expect(() -> List.of(Job.getJobManager().find(null)), "!Running Sink");
    Files.delete(large);

    runOn(spec, copy("recipe.txt").getLocation().toPath());
    expect(
        () -> widgets(StyledText.class).stream().map(StyledText::getText).toList(),
        "Add some NaCl",
        "Add some salt");
    screenshot("diff");
    ui(() -> page().closeAllEditors(false));
    write(PROJECT.getFile("names.tsv"), "H2O\tice\n");
    expect(() -> problems(spec), "test-failed", "\"ice\"");
    spec.delete(true, null);
  }

  static void program() throws Exception {
    IFile program = copy("retry.c");
    runOn(copy("locks.atx"), program.getLocation().toPath());
    expect(() -> problems(program), "DoubleLock");
    expect(Robot::rows, "retry.c:7  DoubleLock", "retry.c:5  lock()  -> held");
    openRow("the spec reports it here");
    expect(() -> viewer().getTextWidget().getSelectionText(), "on `lock()` -> twice");
    screenshot("c-file");
  }

  static void log() throws Exception {
    IFile log = copy("auth.log");
    runOn(copy("logins.atx"), log.getLocation().toPath());
    expect(() -> problems(log), "Again for $host = \"192.0.2.7\"");
    openRow("auth.log:5");
    expect(() -> viewer().getTextWidget().getSelectionText(), "Failed password from 192.0.2.7");
    openRow("show the step");
    expect(Robot::fields, "an excerpt of the run on auth.log", "concern Again");
    screenshot("log-file");
  }

  private static void openRow(String part) throws Exception {
    expect(Robot::rows, part);
    ui(
        () -> {
          TreeItem row =
              widgets(Tree.class).stream()
                  .flatMap(tree -> Stream.of(tree.getItems()))
                  .flatMap(top -> Stream.concat(Stream.of(top), Stream.of(top.getItems())))
                  .filter(item -> item.getText().contains(part))
                  .findFirst()
                  .orElseThrow();
          row.getParent().setSelection(row);
          Event event = new Event();
          event.item = row;
          row.getParent().notifyListeners(SWT.DefaultSelection, event);
        });
  }

  static void coverage() throws Exception {
    open(PROJECT.getFile("logins.atx"), "transducer Log");
    Robot.chooseFromMenuLater("Toggle Coverage");
    expect(() -> annotations().stream().map(Annotation::getText).toList(), "no test fires");
    expect(() -> List.of(Job.getJobManager().find(null)), "!Checking", "!Drawing");
    screenshot("coverage");
    press("ctrl+1");
    choose("Add 1 test");
    expect(Robot::text, "accepted(\"");
    expect(() -> annotations().stream().map(Annotation::getText).toList(), "!no test fires");
  }

  static void diagram() throws Exception {
    ScrolledComposite scroller = get(() -> (ScrolledComposite) Robot.diagram().getParent());
    int width = get(scroller::getMinWidth);
    for (int i = 0; i < 4; i++) {
      ui(() -> clickTool("+"));
    }
    expect(() -> scroller.getMinWidth() > 3 * width, "true");
    int left = get(() -> scroller.getOrigin().x);
    ui(
        () -> {
          Event pointer = new Event();
          pointer.x = 300;
          Robot.diagram().notifyListeners(SWT.MouseDown, pointer);
          pointer.x = 240;
          Robot.diagram().notifyListeners(SWT.MouseMove, pointer);
          Robot.diagram().notifyListeners(SWT.MouseUp, pointer);
        });
    expect(() -> scroller.getOrigin().x - left == 60, "true");
    screenshot("zoom");
    scroller.getDisplay().asyncExec(() -> clickTool("Export…"));
    Robot.answerFileDialog(
        "Export the Diagram", PROJECT.getFile("picture.svg").getLocation().toPath());
    expect(() -> content("picture.svg"), "data-state=\"once\"");
    ui(() -> page().closeAllEditors(false));
  }

  private static void clickTool(String label) {
    widgets(ToolBar.class).stream()
        .flatMap(bar -> Stream.of(bar.getItems()))
        .filter(item -> item.getText().equals(label))
        .findFirst()
        .orElseThrow()
        .notifyListeners(SWT.Selection, new Event());
  }
}
