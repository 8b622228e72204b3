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
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Paints a diagram, with the states and transitions of one step lit. */
final class DiagramCanvas {
  private static final int CORNER = 16;
  private static final int RING_INSET = 4;
  private static final double HEAD_LENGTH = 9;
  private static final double HEAD_ANGLE = 0.38;

  private record Palette(int ink, int line, int state, int concern, int active) {
    static final Palette LIGHT = new Palette(0x1f2328, 0x59636e, 0xf0f4f8, 0xc4232d, 0x0969da);
    static final Palette DARK = new Palette(0xe6edf3, 0x9198a1, 0x1c2430, 0xff7b72, 0x58a6ff);
  }

  private final ScrolledComposite scroller;
  private final Canvas canvas;
  private Optional<Diagram> diagram = Optional.empty();
  private Optional<Playground.Frame> frame = Optional.empty();

  DiagramCanvas(Composite parent, Consumer<Origin> onClick) {
    scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
    canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    scroller.setContent(canvas);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    canvas.addPaintListener(event -> diagram.ifPresent(shown -> paint(event.gc, shown)));
    canvas.addListener(
        SWT.MouseUp,
        event -> diagram.flatMap(shown -> originAt(shown, event.x, event.y)).ifPresent(onClick));
  }

  void show(Optional<Diagram> next, Optional<Playground.Frame> step) {
    diagram = next;
    frame = step;
    scroller.setMinSize(
        next.map(Diagram::width).orElse(0.0).intValue(),
        next.map(Diagram::height).orElse(0.0).intValue());
    canvas.redraw();
  }

  private static Optional<Origin> originAt(Diagram shown, int x, int y) {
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

  private static boolean holds(Diagram.Box box, int x, int y) {
    return x >= box.x()
        && x <= box.x() + box.width()
        && y >= box.y()
        && y <= box.y() + box.height();
  }

  private void paint(GC gc, Diagram shown) {
    Palette palette = Editors.isDark(canvas) ? Palette.DARK : Palette.LIGHT;
    gc.setAntialias(SWT.ON);
    gc.setFont(JFaceResources.getTextFont());
    shown.nodes().forEach(node -> node(gc, node, palette));
    shown.arrows().forEach(arrow -> arrow(gc, arrow, palette));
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
    boolean fired = arrow.texts().stream().anyMatch(text -> hasFired(arrow, text));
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
        .forEach(text -> text(gc, text, hasFired(arrow, text) ? palette.active : palette.ink));
  }

  private boolean hasFired(Diagram.Arrow arrow, Diagram.Text text) {
    return frame.isPresent()
        && arrow.source().isPresent()
        && frame.get().fired().stream()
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
    org.eclipse.swt.graphics.Point extent = gc.stringExtent(text.shown());
    Diagram.Box box = text.box();
    float scale = (float) Math.min(box.width() / Math.max(1, extent.x), box.height() / extent.y);
    Transform place =
        new Transform(
            gc.getDevice(),
            scale,
            0,
            0,
            scale,
            (float) box.x(),
            (float) (box.y() + (box.height() - scale * extent.y) / 2));
    gc.setTransform(place);
    gc.setForeground(Editors.colour(colour));
    gc.drawString(text.shown(), 0, 0, true);
    gc.setTransform(null);
    place.dispose();
  }
}
