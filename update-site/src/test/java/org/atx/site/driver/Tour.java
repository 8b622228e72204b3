package org.atx.site.driver;

import static org.atx.site.driver.Demo.FAULTS;
import static org.atx.site.driver.Demo.MASK;
import static org.atx.site.driver.Demo.PROJECT;
import static org.atx.site.driver.Demo.WORDS;
import static org.atx.site.driver.Demo.content;
import static org.atx.site.driver.Demo.problems;
import static org.atx.site.driver.Demo.write;
import static org.atx.site.driver.Robot.choose;
import static org.atx.site.driver.Robot.click;
import static org.atx.site.driver.Robot.editor;
import static org.atx.site.driver.Robot.expect;
import static org.atx.site.driver.Robot.fill;
import static org.atx.site.driver.Robot.get;
import static org.atx.site.driver.Robot.open;
import static org.atx.site.driver.Robot.page;
import static org.atx.site.driver.Robot.press;
import static org.atx.site.driver.Robot.replace;
import static org.atx.site.driver.Robot.rows;
import static org.atx.site.driver.Robot.screenshot;
import static org.atx.site.driver.Robot.text;
import static org.atx.site.driver.Robot.ui;
import static org.atx.site.driver.Robot.viewer;
import static org.atx.site.driver.Robot.widgets;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.window.Window;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.ide.IDE;

/** Uses each feature once, as a person would. Each stop builds on those before it. */
public final class Tour implements IStartup {
  private final IFile words = PROJECT.getFile("words.atx");
  private final IFile mask = PROJECT.getFile("mask.atx");
  private final IFile faults = PROJECT.getFile("faults.atx");
  private int passed;

  @Override
  public void earlyStartup() {
    new Thread(this::run, "tour").start();
  }

  private void run() {
    try {
      if (Boolean.getBoolean("withJava")) {
        stop("a Java project compiles what is generated", this::javaProject);
        stop("all text can be read under the dark theme", this::darkTheme);
      } else {
        onThePlatformAlone();
      }
      System.out.println(passed + " passed, 0 failed");
      Display.getDefault().asyncExec(() -> PlatformUI.getWorkbench().close());
    } catch (Exception | AssertionError e) {
      e.printStackTrace(System.out);
      System.out.println(passed + " passed, 1 failed");
      try {
        screenshot("failure");
      } catch (Exception second) {
        second.printStackTrace(System.out);
      }
      Runtime.getRuntime().halt(1);
    }
  }

  private void onThePlatformAlone() throws Exception {
    stop("the wizard makes a spec, and the builder its Java", this::wizard);
    stop("closed files have the three warnings", this::warnings);
    stop("an importer is rechecked", this::importers);
    stop("the builder follows the settings, and spares foreign files", this::generation);
    stop("colours, outline, folds and hover", this::reading);
    stop("the playground steps through a run", this::playground);
    stop("a quick fix", this::quickFix);
    stop("live problems and completion", this::completion);
    stop("declaration, references and rename across files", this::navigation);
    stop("format and toggle comment", this::layout);
    stop("Run As runs the tests", this::tests);
    stop("closing drops the problems of unsaved text", this::closing);
    stop("a file outside the workspace", this::outside);
    stop("brackets", this::brackets);
    stop("a slow proof holds back neither a typo nor a build", RealWork::proofs);
    stop("a run on a text can be cancelled, and shows as a diff", RealWork::text);
    stop("a concern in C has its path", RealWork::program);
    stop("a concern in a log leads to its step", RealWork::log);
    stop("coverage is marked, and completed", RealWork::coverage);
    stop("the diagram zooms and pans, and is exported", RealWork::diagram);
  }

  private void stop(String name, Robot.Step step) throws Exception {
    step.run();
    passed++;
    System.out.println("ok: " + name);
  }

  private void wizard() throws Exception {
    Robot.parkPointer();
    PROJECT.create(null);
    PROJECT.open(null);
    ui(
        () -> {
          Shell shell = page().getWorkbenchWindow().getShell();
          shell.setMaximized(true);
          page().hideView(page().findView(IPageLayout.ID_TASK_LIST));
          page().showView(IPageLayout.ID_PROBLEM_VIEW);
          IWorkbenchWizard wizard =
              PlatformUI.getWorkbench()
                  .getNewWizardRegistry()
                  .findWizard("org.atx.dsl.ui.newSpec")
                  .createWizard();
          wizard.init(PlatformUI.getWorkbench(), new StructuredSelection(PROJECT));
          WizardDialog dialog = new WizardDialog(shell, wizard);
          dialog.setBlockOnOpen(false);
          dialog.open();
        });
    fill(
        field ->
            field.getShell().getText().equals("New atx Spec")
                && field.getText().matches("(\\.atx)?"),
        "no-tabs.atx");
    click("Finish");
    expect(() -> content("src-gen/generated/NoTabs.java"), "class NoTabs", "package generated;");
    ui(() -> page().closeAllEditors(false));
  }

  private void javaProject() throws Exception {
    PROJECT.create(null);
    PROJECT.open(null);
    PROJECT.getFolder("src").create(true, true, null);
    write(
        PROJECT.getFile("src/Use.java"),
        "class Use { String masked = generated.Mask.transform(\"#1\"); }");
    write(
        PROJECT.getFile(".classpath"),
"""
<classpath>
  <classpathentry kind="src" path="src"/>
  <classpathentry kind="lib" path="%s/lib/jrt-fs.jar"/>
  <classpathentry kind="output" path="bin"/>
</classpath>
"""
            .formatted(System.getProperty("java.home")));
    IProjectDescription description = PROJECT.getDescription();
    description.setNatureIds(
        new String[] {"org.eclipse.jdt.core.javanature", "org.atx.dsl.ui.nature"});
    PROJECT.setDescription(description, null);
    expect(() -> problems(PROJECT.getFile("src/Use.java")), "generated cannot be resolved");

    write(words, WORDS);
    write(mask, MASK);
    expect(() -> content(".classpath"), "kind=\"src\" path=\"src-gen\"");
    expect(() -> PROJECT.getFile("bin/generated/Mask.class").exists(), "true");
    expect(
        () ->
            PROJECT.findMaxProblemSeverity(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE)
                < IMarker.SEVERITY_ERROR,
        "true");
  }

  private void warnings() throws Exception {
    write(words, WORDS);
    write(mask, MASK);
    write(faults, FAULTS);
    expect(
        () -> problems(faults), "nondeterministic: on \"b\"", "epsilon-loop", "equivalent-states");
    expect(() -> content("src-gen/generated/Mask.java"), "class Mask");
  }

  private void importers() throws Exception {
    write(words, "word figure = [0-9]\n");
    expect(() -> problems(mask), "unknown-name", "digit");
    write(words, WORDS);
    expect(() -> problems(mask), "[]");
  }

  private void generation() throws Exception {
    write(PROJECT.getFile("src-gen/generated/NoTabs.java"), "// mine now");
    write(PROJECT.getFile("src-gen/generated/Copy.java"), content("src-gen/generated/Mask.java"));
    IFile spec = PROJECT.getFile("no-tabs.atx");
    write(spec, content("no-tabs.atx") + "\n");
    expect(() -> problems(spec), "atx did not write it");
    ui(
        () -> {
          Window dialog =
              PreferencesUtil.createPropertyDialogOn(
                  page().getWorkbenchWindow().getShell(),
                  PROJECT,
                  "org.atx.dsl.ui.settings",
                  null,
                  null);
          dialog.setBlockOnOpen(false);
          dialog.open();
        });
    fill(field -> field.getText().equals("generated"), "org.example");
    screenshot("settings");
    click("Apply and Close");
    expect(() -> content("src-gen/org/example/NoTabs.java"), "package org.example;");
    expect(() -> content("src-gen/generated/Mask.java"), "no such file");
    spec.delete(true, null);
    expect(() -> content("src-gen/org/example/NoTabs.java"), "no such file");
    expect(() -> content("src-gen/generated/NoTabs.java"), "// mine now");
    expect(() -> content("src-gen/generated/Copy.java"), "class Mask");
  }

  private void reading() throws Exception {
    open(mask, "on dig");
    expect(
        () ->
            Optional.ofNullable(viewer().getTextWidget().getStyleRangeAtOffset(0))
                .map(style -> style.foreground),
        "127, 0, 85");
    expect(Robot::rows, "Mask  text -> text", "hidden");
    expect(
        () ->
            ((ProjectionViewer) viewer())
                .getProjectionAnnotationModel()
                .getAnnotationIterator()
                .hasNext(),
        "true");
    press("F2");
    expect(
        () -> widgets(StyledText.class).stream().map(StyledText::getText).toList(),
        "A decimal digit.");
    screenshot("hover");
    press("Escape");
    expect(
        () -> widgets(StyledText.class).stream().map(StyledText::getText).toList(),
        "!A decimal digit.");
  }

  private void playground() throws Exception {
    ui(() -> page().showView("org.atx.dsl.ui.playground"));
    expect(Robot::fields, "accepted, with output \"a #** 7\"");
    fill(field -> field.getMessage().startsWith("Input"), "pin #1234");
    expect(Robot::fields, "accepted, with output \"pin #****\"", "!draw");
    click("Start");
    for (int i = 0; i < 6; i++) {
      click("Step");
    }
    expect(Robot::fields, "After letter 6", "hidden  \"pin #*\"");
    ui(
        () ->
            widgets(Tree.class)
                .forEach(
                    tree ->
                        Stream.of(tree.getItems())
                            .filter(item -> item.getText().matches("Warnings.*|demo"))
                            .forEach(Tour::expand)));
    expect(Robot::rows, "are both active");
    screenshot("playground");
    replace("emit \"*\"", "emit \"?\"");
    expect(Robot::fields, "pin #????");
    replace("emit \"?\"", "emit \"*\"");
    expect(Robot::fields, "pin #****");
    expect(Tour::clickAllOverTheDiagram, "hidden", "on digit");
  }

  /** What the editor selects after each click. */
  private static Set<String> clickAllOverTheDiagram() {
    Canvas canvas = Robot.diagram();
    Set<String> selected = new TreeSet<>();
    Event click = new Event();
    for (click.x = 0; click.x < 400; click.x += 40) {
      for (click.y = 0; click.y < 120; click.y += 12) {
        canvas.notifyListeners(SWT.MouseUp, click);
        selected.add(viewer().getTextWidget().getSelectionText());
      }
    }
    return selected;
  }

  private void darkTheme() throws Exception {
    ui(() -> page().getWorkbenchWindow().getShell().setMaximized(true));
    open(mask, "");
    replace("test Mask", "assert total Mask\ntest Mask");
    ui(() -> page().showView("org.atx.dsl.ui.playground"));
    expect(Robot::fields, "accepted, with output");
    expect(
        () -> {
          StyledText text = viewer().getTextWidget();
          return Stream.concat(
                      Stream.of(text.getForeground()),
                      Stream.of(text.getStyleRanges())
                          .map(style -> style.foreground)
                          .filter(Objects::nonNull))
                  .map(
                      colour ->
                          Robot.contrast(colour, text.getBackground()) >= 4.5
                              ? "legible"
                              : "faint " + colour)
                  .distinct()
                  .toList()
              + " "
              + text.getStyleRangeAtOffset(0);
        },
        "[legible]",
        "255, 123, 114");
    screenshot("dark");
    ui(() -> page().closeAllEditors(false));
  }

  private void brackets() throws Exception {
    open(faults, "");
    ICharacterPairMatcher brackets =
        (ICharacterPairMatcher)
            Stream.of(
                    Platform.getExtensionRegistry()
                        .getConfigurationElementsFor(
                            "org.eclipse.ui.genericeditor.characterPairMatchers"))
                .filter(each -> "org.atx.dsl.ui.spec".equals(each.getAttribute("contentType")))
                .findFirst()
                .orElseThrow()
                .createExecutableExtension("class");
    expect(
        () -> {
          IRegion pair = brackets.match(viewer().getDocument(), text().indexOf("{ on \"}\"") + 1);
          return viewer().getDocument().get(pair.getOffset(), pair.getLength());
        },
        "{ on \"}\" emit \"z\" }");
    ui(() -> page().closeAllEditors(false));
  }

  private static void expand(TreeItem item) {
    Event event = new Event();
    event.item = item;
    item.getParent().notifyListeners(SWT.Expand, event);
    item.setExpanded(true);
  }

  private void quickFix() throws Exception {
    open(faults, "on [a-");
    expect(Robot::rows, "Twins  text -> text");
    expect(Robot::fields, "with output");
    // A check replaces the markers that the list of fixes is made from.
    expect(() -> List.of(Job.getJobManager().find(null)), "!Checking");
    press("ctrl+1");
    expect(Robot::rows, "ordered");
    screenshot("quick-fix");
    choose("ordered");
    expect(Robot::text, "ordered state first");
    expect(() -> problems(faults), "!nondeterministic", "epsilon-loop");
  }

  private void completion() throws Exception {
    open(mask, "");
    replace("-> hidden", "-> hid");
    expect(() -> problems(mask), "unknown-name");
    open(mask, "-> hid");
    press("ctrl+space");
    // Eclipse may insert a lone proposal at once.
    expect(
        () ->
            text().contains("-> hidden")
                || rows().stream().anyMatch(row -> row.matches("hidden( –.*)?")),
        "true");
    if (!get(Robot::text).contains("-> hidden")) {
      screenshot("completion");
      choose("hidden");
    }
    expect(Robot::text, MASK);
    expect(() -> problems(mask), "[]");
  }

  private void navigation() throws Exception {
    open(mask, "on dig");
    press("F3");
    expect(
        () -> editor().getTitle() + " " + viewer().getTextWidget().getSelectionText(),
        "words.atx digit");
    open(words, "word dig");
    press("ctrl+shift+g");
    expect(Robot::rows, "mask.atx:10:8", "words.atx:2:6");
    open(words, "word dig");
    press("alt+shift+r");
    fill(field -> field.getText().equals("digit"), "figure");
    click("OK");
    expect(Robot::text, "word figure");
    open(mask, "");
    expect(Robot::text, "on figure emit");
  }

  private void layout() throws Exception {
    replace("on figure emit", "on    figure emit");
    open(mask, "");
    press("ctrl+shift+f");
    expect(Robot::text, "on figure emit");
    open(mask, "test Mask");
    press("ctrl+slash");
    expect(Robot::text, "// test Mask");
    press("ctrl+slash");
    expect(Robot::text, "\ntest Mask");
  }

  private void tests() throws Exception {
    replace("test Mask", "test Mask on \"#1\" gives \"#1\"\ntest Mask");
    expect(
        () -> Robot.menu().stream().map(item -> item.getText()).toList(),
        "Find References",
        "Compare Behaviour");
    ui(
        () ->
            Robot.menu("Run As").stream()
                .filter(item -> item.getText().contains("atx Tests"))
                .findFirst()
                .orElseThrow()
                .notifyListeners(SWT.Selection, new Event()));
    expect(Robot::rows, "failed: test Mask on \"#1\"", "passed: test Mask on \"a #42");
    screenshot("tests");
    open(mask, "");
    replace("emit \"*\"", "emit \"+\"");
    Robot.chooseFromMenuLater("Compare Behaviour");
    expect(() -> widgets(Label.class).stream().map(Label::getText).toList(), "Mask", "#0");
    click("OK");
  }

  private void closing() throws Exception {
    expect(() -> problems(mask), "test-failed");
    ui(() -> page().closeAllEditors(false));
    expect(() -> problems(mask), "[]");
    expect(() -> problems(faults), "nondeterministic");
  }

  private void outside() throws Exception {
    Path file = Files.writeString(Path.of("outside ü.atx").toAbsolutePath(), FAULTS);
    ui(
        () ->
            IDE.openEditor(
                page(), file.toUri(), "org.eclipse.ui.genericeditor.GenericEditor", true));
    expect(
        () -> {
          List<String> texts = new ArrayList<>();
          ((SourceViewer) viewer())
              .getAnnotationModel()
              .getAnnotationIterator()
              .forEachRemaining(each -> texts.add(each.getText()));
          return texts;
        },
        "are both active");
  }
}
