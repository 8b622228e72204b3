package org.atx.dsl.ui.views;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.atx.dsl.draw.Diagram;
import org.atx.dsl.draw.SvgWriter;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ui.Editors;
import org.atx.dsl.ui.OpenSpec;
import org.atx.dsl.ui.Specs;
import org.atx.dsl.ui.Work;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The diagram of a transducer in the active editor, and a run to step through. */
@SuppressWarnings("NullAway.Init") // Eclipse calls createPartControl first.
public final class PlaygroundView extends ViewPart {
  private Combo transducer;
  private Text input;
  private Text report;
  private DiagramCanvas canvas;

  private @Nullable IDocument text;
  private Runnable unwatch = () -> {};
  private @Nullable Job job;
  private Scene scene = Scene.EMPTY;
  private int step;

  /** Whether the user has replaced the example input. */
  private boolean typed;

  /** What it shows in place of the example, until the user types or chooses. */
  private Optional<Scene.Excerpt> excerpt = Optional.empty();

  /** Whether the view itself is setting the input. */
  private boolean filling;

  private final IPartListener2 editors =
      new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
          follow();
        }

        @Override
        public void partInputChanged(IWorkbenchPartReference part) {
          follow();
        }

        @Override
        public void partClosed(IWorkbenchPartReference part) {
          Work.onUi(PlaygroundView.this::follow);
        }
      };

  /** Shows a step of a run on a file. */
  static void open(URI spec, String name, Scene.Excerpt step) {
    Work.orRefuse(() -> Editors.open(spec));
    try {
      PlaygroundView view = (PlaygroundView) Editors.page().showView(Specs.PLUGIN + ".playground");
      view.follow();
      view.transducer.setItems(name);
      view.transducer.select(0);
      view.typed = false;
      view.excerpt = Optional.of(step);
      view.refresh();
    } catch (PartInitException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.swtDefaults().numColumns(6).applyTo(parent);
    transducer = new Combo(parent, SWT.READ_ONLY);
    transducer.addListener(
        SWT.Selection,
        event -> {
          typed = false;
          excerpt = Optional.empty();
          refresh();
        });
    input = new Text(parent, SWT.BORDER);
    input.setMessage("Input: text, or events as in a test");
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(input);
    input.addModifyListener(
        event -> {
          if (!filling) {
            typed = true;
            excerpt = Optional.empty();
            refresh();
          }
        });
    button(parent, "Start", () -> showStep(0));
    button(parent, "Back", () -> showStep(step - 1));
    button(parent, "Step", () -> showStep(step + 1));
    button(parent, "End", () -> showStep(scene.lastStep()));
    SashForm panes = new SashForm(parent, SWT.VERTICAL);
    GridDataFactory.fillDefaults().span(6, 1).grab(true, true).applyTo(panes);
    canvas =
        new DiagramCanvas(
            panes,
            origin -> Optional.ofNullable(scene.sources().get(origin)).ifPresent(Editors::reveal));
    report = new Text(panes, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
    report.setFont(JFaceResources.getTextFont());
    panes.setWeights(3, 1);
    IToolBarManager tools = getViewSite().getActionBars().getToolBarManager();
    tools.add(
        tool("−", "Zoom out (Ctrl and the wheel)", () -> canvas.zoom(1 / DiagramCanvas.ZOOM_STEP)));
    tools.add(tool("+", "Zoom in; drag to pan", () -> canvas.zoom(DiagramCanvas.ZOOM_STEP)));
    tools.add(tool("Fit", "Show the whole diagram", canvas::fit));
    tools.add(tool("Export…", "Save the diagram as SVG", () -> Work.orRefuse(this::export)));
    getSite().getPage().addPartListener(editors);
    follow();
  }

  private static void button(Composite parent, String label, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(label);
    button.addListener(SWT.Selection, event -> action.run());
  }

  private static IAction tool(String label, String tip, Runnable command) {
    IAction action =
        new Action(label) {
          @Override
          public void run() {
            command.run();
          }
        };
    action.setToolTipText(tip);
    return action;
  }

  private void export() {
    Diagram diagram = scene.diagram().orElseThrow(() -> new Unavailable("There is no diagram."));
    FileDialog dialog = new FileDialog(getSite().getShell(), SWT.SAVE);
    dialog.setText("Export the Diagram");
    dialog.setFileName(scene.transducer() + ".svg");
    dialog.setOverwrite(true);
    String file = dialog.open();
    try {
      if (file != null) {
        Files.writeString(Path.of(file), SvgWriter.write(diagram));
      }
    } catch (IOException e) {
      throw new Unavailable("cannot write " + e.getMessage());
    }
  }

  private void follow() {
    if (report.isDisposed()) {
      return;
    }
    IDocument active = Editors.text(getSite().getPage().getActiveEditor()).orElse(null);
    if (active == null || !active.equals(text)) {
      unwatch.run();
      text = active;
      typed = false;
      excerpt = Optional.empty();
      refresh();
      show(Scene.EMPTY);
      if (active != null) {
        unwatch = OpenSpec.watch(active, reading -> refresh());
      }
    }
  }

  private void refresh() {
    if (job != null) {
      job.cancel();
      job = null;
    }
    if (text == null) {
      return;
    }
    URI uri = Specs.uri(text);
    String chosen = transducer.getText();
    Optional<String> given = typed ? Optional.of(input.getText()) : Optional.empty();
    Optional<Scene.Excerpt> wanted = excerpt;
    boolean coverage = OpenSpec.showsCoverage(text);
    job =
        new Job("Drawing a transducer") {
          @Override
          protected IStatus run(IProgressMonitor monitor) {
            try {
              Scene next =
                  Scene.of(
                      Specs.WORKSPACE.read(uri).cancelledBy(monitor::isCanceled),
                      chosen,
                      given,
                      wanted,
                      coverage);
              Work.onUi(
                  () -> {
                    if (equals(job) && !report.isDisposed()) {
                      show(next);
                    }
                  });
              return Status.OK_STATUS;
            } catch (CancellationException | Unavailable outdated) {
              return Status.CANCEL_STATUS;
            }
          }
        };
    job.schedule(100);
  }

  private void show(Scene next) {
    boolean sameRun =
        next.input().equals(scene.input()) && next.transducer().equals(scene.transducer());
    scene = next;
    transducer.setItems(next.transducers().toArray(String[]::new));
    transducer.select(next.transducers().indexOf(next.transducer()));
    transducer.requestLayout();
    if (!typed) {
      filling = true;
      input.setText(next.input());
      filling = false;
    }
    showStep(sameRun ? step : next.lastStep());
  }

  private void showStep(int wanted) {
    step = Math.max(0, Math.min(wanted, scene.lastStep()));
    canvas.show(scene.diagram(), scene.frame(step), scene.unfired());
    report.setText(scene.describe(step));
  }

  @Override
  public void setFocus() {
    input.setFocus();
  }

  @Override
  public void dispose() {
    getSite().getPage().removePartListener(editors);
    unwatch.run();
    text = null;
    refresh();
    super.dispose();
  }
}
