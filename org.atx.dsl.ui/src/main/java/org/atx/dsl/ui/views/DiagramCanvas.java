package org.atx.dsl.ui.views;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.dsl.draw.Diagram;
import org.atx.dsl.ide.running.Playground;
import org.atx.dsl.ui.Editors;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Paints a diagram, with the states and transitions of one step lit. */
final class DiagramCanvas {
  static final double ZOOM_STEP = 1.4;

  private static final double SMALLEST = 0.05;
  private static final double LARGEST = 8;

  /** A pointer that has moved further than this is dragging, and not clicking. */
  private static final int DRAG_PIXELS = 4;

  private static final int CORNER = 16;
  private static final int RING_INSET = 4;
  private static final double HEAD_LENGTH = 9;
  private static final double HEAD_ANGLE = 0.38;

  private record Palette(int ink, int line, int state, int concern, int active, int unfired) {
    static final Palette LIGHT =
        new Palette(0x1f2328, 0x59636e, 0xf0f4f8, 0xc4232d, 0x0969da, 0xb35900);
    static final Palette DARK =
        new Palette(0xe6edf3, 0x9198a1, 0x1c2430, 0xff7b72, 0x58a6ff, 0xe3b341);
  }

  private final ScrolledComposite scroller;
  private final Canvas canvas;
  private Optional<Diagram> diagram = Optional.empty();
  private Optional<Playground.Frame> frame = Optional.empty();

  private List<Playground.Move> unfired = List.of();
  private double scale = 1;

  /** Where in the diagram the pointer went down, while it is. */
  private Optional<Point> grip = Optional.empty();

  private boolean dragged;

  DiagramCanvas(Composite parent, Consumer<Origin> onClick) {
    scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
    canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    scroller.setContent(canvas);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    canvas.addPaintListener(event -> diagram.ifPresent(shown -> paint(event.gc, shown)));
    canvas.addListener(SWT.MouseDown, event -> grip = Optional.of(new Point(event.x, event.y)));
    canvas.addListener(
        SWT.MouseMove, event -> grip.ifPresent(held -> drag(held.x - event.x, held.y - event.y)));
    canvas.addListener(
        SWT.MouseUp,
        event -> {
          diagram
              .filter(shown -> !dragged)
              .flatMap(shown -> originAt(shown, event.x / scale, event.y / scale))
              .ifPresent(onClick);
          grip = Optional.empty();
          dragged = false;
        });
    canvas.addListener(
        SWT.MouseVerticalWheel,
        event -> {
          if ((event.stateMask & SWT.MOD1) != 0 && event.count != 0) {
            event.doit = false;
            zoom(event.count > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
          }
        });
  }

  void show(Optional<Diagram> next, Optional<Playground.Frame> step, List<Playground.Move> marked) {
    diagram = next;
    frame = step;
    unfired = marked;
    resize(scale);
  }

  /** Keeps the middle of the view in place. */
  void zoom(double factor) {
    Rectangle view = scroller.getClientArea();
    double x = (scroller.getOrigin().x + view.width / 2.0) / scale;
    double y = (scroller.getOrigin().y + view.height / 2.0) / scale;
    resize(scale * factor);
    scroller.setOrigin((int) (x * scale - view.width / 2.0), (int) (y * scale - view.height / 2.0));
  }

  void fit() {
    Point room = scroller.getSize();
    diagram.ifPresent(
        shown -> resize(Math.min(1, Math.min(room.x / shown.width(), room.y / shown.height()))));
  }

  private void resize(double wanted) {
    scale = Math.max(SMALLEST, Math.min(LARGEST, wanted));
    scroller.setMinSize(
        (int) (scale * diagram.map(Diagram::width).orElse(0.0)),
        (int) (scale * diagram.map(Diagram::height).orElse(0.0)));
    canvas.redraw();
  }

  private void drag(int x, int y) {
    dragged |= Math.hypot(x, y) > DRAG_PIXELS;
    if (dragged) {
      scroller.setOrigin(scroller.getOrigin().x + x, scroller.getOrigin().y + y);
    }
  }

  private static Optional<Origin> originAt(Diagram shown, double x, double y) {
    return Stream.concat(
            shown.nodes().stream()
                .filter(node -> holds(node.box(), x, y))
                .map(node -> node.state().origin()),
            shown.arrows().stream()
                .flatMap(arrow -> arrow.texts().stream())
                .filter(text -> holds(text.box(), x, y))
                .flatMap(text -> text.transition().stream())
                .map(each -> each.origin()))
        .findFirst();
  }

  private static boolean holds(Diagram.Box box, double x, double y) {
    return x >= box.x()
        && x <= box.x() + box.width()
        && y >= box.y()
        && y <= box.y() + box.height();
  }

  private void paint(GC gc, Diagram shown) {
    Palette palette = Editors.isDark(canvas) ? Palette.DARK : Palette.LIGHT;
    gc.setAntialias(SWT.ON);
    gc.setFont(JFaceResources.getTextFont());
    Transform zoomed = new Transform(gc.getDevice(), (float) scale, 0, 0, (float) scale, 0, 0);
    gc.setTransform(zoomed);
    shown.nodes().forEach(node -> node(gc, node, palette));
    shown.arrows().forEach(arrow -> arrow(gc, arrow, palette));
    zoomed.dispose();
  }

  private void node(GC gc, Diagram.Node node, Palette palette) {
    State state = node.state();
    boolean active =
        frame.stream()
            .flatMap(step -> step.active().stream())
            .anyMatch(each -> each.state().equals(state.name()));
    gc.setForeground(
        Editors.colour(
            active ? palette.active : state.concerns().isEmpty() ? palette.line : palette.concern));
    gc.setBackground(Editors.colour(palette.state));
    int x = (int) node.box().x();
    int y = (int) node.box().y();
    int width = (int) node.box().width();
    int height = (int) node.box().height();
    gc.fillRoundRectangle(x, y, width, height, CORNER, CORNER);
    gc.setLineWidth(active ? 3 : 1);
    gc.drawRoundRectangle(x, y, width, height, CORNER, CORNER);
    gc.setLineWidth(1);
    if (state.isAccepting()) {
      gc.drawRoundRectangle(
          x + RING_INSET,
          y + RING_INSET,
          width - 2 * RING_INSET,
          height - 2 * RING_INSET,
          CORNER / 2,
          CORNER / 2);
    }
    node.texts()
        .forEach(
            text ->
                text(
                    gc, text, text.role() == Diagram.Role.CONCERN ? palette.concern : palette.ink));
  }

  private void arrow(GC gc, Diagram.Arrow arrow, Palette palette) {
    List<Playground.Move> moves = frame.map(Playground.Frame::fired).orElse(List.of());
    boolean fired = arrow.texts().stream().anyMatch(text -> isAmong(moves, arrow, text));
    Color colour = Editors.colour(fired ? palette.active : palette.line);
    gc.setForeground(colour);
    gc.setBackground(colour);
    gc.setLineWidth(fired ? 2 : 1);
    gc.setLineStyle(arrow.epsilon() ? SWT.LINE_DASH : SWT.LINE_SOLID);
    List<Diagram.Point> route = arrow.route();
    gc.drawPolyline(coordinates(route));
    gc.setLineStyle(SWT.LINE_SOLID);
    Diagram.Point tip = route.get(route.size() - 1);
    Diagram.Point before = route.get(route.size() - 2);
    double back = Math.atan2(before.y() - tip.y(), before.x() - tip.x());
    gc.fillPolygon(
        coordinates(List.of(tip, barb(tip, back - HEAD_ANGLE), barb(tip, back + HEAD_ANGLE))));
    if (arrow.source().isEmpty()) {
      gc.fillOval((int) route.get(0).x() - 3, (int) route.get(0).y() - 3, 7, 7);
    }
    arrow
        .texts()
        .forEach(
            text -> {
              boolean marked = isAmong(unfired, arrow, text);
              text(
                  gc,
                  text,
                  marked
                      ? palette.unfired
                      : isAmong(moves, arrow, text) ? palette.active : palette.ink);
              if (marked) {
                int bottom = (int) (text.box().y() + text.box().height());
                gc.drawLine(
                    (int) text.box().x(),
                    bottom,
                    (int) (text.box().x() + text.box().width()),
                    bottom);
              }
            });
  }

  private static boolean isAmong(
      List<Playground.Move> moves, Diagram.Arrow arrow, Diagram.Text text) {
    return arrow.source().isPresent()
        && moves.stream()
            .anyMatch(
                move ->
                    move.state().equals(arrow.source().get().name())
                        && text.indices().contains(move.index()));
  }

  private static Diagram.Point barb(Diagram.Point tip, double angle) {
    return new Diagram.Point(
        tip.x() + HEAD_LENGTH * Math.cos(angle), tip.y() + HEAD_LENGTH * Math.sin(angle));
  }

  private static int[] coordinates(List<Diagram.Point> points) {
    return points.stream()
        .flatMapToInt(
            point -> IntStream.of((int) Math.round(point.x()), (int) Math.round(point.y())))
        .toArray();
  }

  /** The user's font is scaled to the box that the layout has left for the text. */
  private static void text(GC gc, Diagram.Text text, int colour) {
    Point extent = gc.stringExtent(text.shown());
    Diagram.Box box = text.box();
    float scale = (float) Math.min(box.width() / Math.max(1, extent.x), box.height() / extent.y);
    Transform outer = new Transform(gc.getDevice());
    Transform place = new Transform(gc.getDevice());
    gc.getTransform(outer);
    gc.getTransform(place);
    place.translate((float) box.x(), (float) (box.y() + (box.height() - scale * extent.y) / 2));
    place.scale(scale, scale);
    gc.setTransform(place);
    gc.setForeground(Editors.colour(colour));
    gc.drawString(text.shown(), 0, 0, true);
    gc.setTransform(outer);
    outer.dispose();
    place.dispose();
  }
}
