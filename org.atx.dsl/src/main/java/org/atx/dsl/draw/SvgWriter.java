package org.atx.dsl.draw;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.atx.core.term.CodePointSet;
import org.atx.core.transducer.State;

/**
 * Paints a diagram as SVG. Its classes, data attributes and CSS variables are stable, and are
 * listed in the manual. The light colours are attributes too, for viewers that know no variables.
 */
public final class SvgWriter {
  private static final double CORNER = 8;
  private static final double RING_INSET = 3.5;
  private static final double HEAD_LENGTH = 9;
  private static final double HEAD_HALF_WIDTH = 3.5;
  private static final double BASELINE = 0.72;
  private static final String INK = "#1f2328";
  private static final String CONCERN = "#c4232d";

  private static final String STYLE =
      """
      <style>
      .atx-diagram { --paper: #ffffff; --ink: #1f2328; --line: #59636e; --state: #f0f4f8; --concern: #c4232d; --active: #0969da; }
      @media (prefers-color-scheme: dark) {
        .atx-diagram { --paper: #0d1117; --ink: #e6edf3; --line: #9198a1; --state: #1c2430; --concern: #ff7b72; --active: #58a6ff; }
      }
      .atx-background { fill: var(--atx-background, var(--paper)); }
      .atx-diagram text { fill: var(--atx-text, var(--ink)); white-space: pre; }
      .atx-state rect, .atx-route { stroke: var(--atx-line, var(--line)); }
      .atx-box { fill: var(--atx-state, var(--state)); }
      .atx-tip { fill: var(--atx-line, var(--line)); }
      .atx-has-concern rect { stroke: var(--atx-concern, var(--concern)); }
      .atx-diagram .atx-concern { fill: var(--atx-concern, var(--concern)); }
      .atx-active > .atx-box, .atx-active > .atx-route { stroke: var(--atx-active, var(--active)); stroke-width: 3; }
      .atx-active > .atx-tip, .atx-diagram text.atx-active { fill: var(--atx-active, var(--active)); }
      </style>
      """;

  private final StringBuilder svg = new StringBuilder();

  private SvgWriter() {}

  /** A document that needs no other file, and can also stand inside a page of HTML. */
  public static String write(Diagram diagram) {
    SvgWriter writer = new SvgWriter();
    writer.line(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"atx-diagram\" role=\"img\" width=\"%1$s\" height=\"%2$s\" viewBox=\"0 0 %1$s %2$s\" font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" font-size=\"%3$s\">",
        Math.ceil(diagram.width()), Math.ceil(diagram.height()), Diagram.FONT_SIZE);
    writer.line("<title>%s</title>", diagram.title());
    writer.svg.append(STYLE);
    writer.line(
        "<rect class=\"atx-background\" width=\"100%%\" height=\"100%%\" fill=\"#ffffff\"/>");
    diagram.nodes().forEach(writer::node);
    diagram.arrows().forEach(writer::arrow);
    writer.line("</svg>");
    return writer.svg.toString();
  }

  private void node(Diagram.Node node) {
    State state = node.state();
    String classes =
        (state.isAccepting() ? " atx-accepting" : "")
            + (state.concerns().isEmpty() ? "" : " atx-has-concern")
            + (state.kind() == State.Kind.ORDINARY
                ? ""
                : " atx-" + state.kind().name().toLowerCase(Locale.ROOT));
    line("<g class=\"atx-state%s\" data-state=\"%s\">", classes, state.name());
    String stroke = state.concerns().isEmpty() ? "#59636e" : CONCERN;
    rectangle("atx-box", node.box(), 0, "#f0f4f8", stroke);
    if (state.isAccepting()) {
      rectangle("atx-ring", node.box(), RING_INSET, "none", stroke);
    }
    node.texts().forEach(this::text);
    line("</g>");
  }

  private void rectangle(String name, Diagram.Box box, double inset, String fill, String stroke) {
    line(
        "  <rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"%s\" fill=\"%s\" stroke=\"%s\" stroke-width=\"1.25\"/>",
        name,
        box.x() + inset,
        box.y() + inset,
        box.width() - 2 * inset,
        box.height() - 2 * inset,
        CORNER - inset,
        fill,
        stroke);
  }

  private void arrow(Diagram.Arrow arrow) {
    List<Diagram.Point> route = arrow.route();
    if (arrow.source().isPresent()) {
      line(
          "<g class=\"atx-arrow%s\" data-source=\"%s\" data-target=\"%s\">",
          arrow.epsilon() ? " atx-epsilon" : "",
          arrow.source().get().name(),
          arrow.target().name());
    } else {
      line("<g class=\"atx-arrow atx-start\" data-target=\"%s\">", arrow.target().name());
      line(
          "  <circle class=\"atx-tip\" cx=\"%s\" cy=\"%s\" r=\"3.5\" fill=\"#59636e\"/>",
          route.get(0).x(), route.get(0).y());
    }
    Diagram.Point tip = route.get(route.size() - 1);
    Diagram.Point base = towards(tip, route.get(route.size() - 2), HEAD_LENGTH);
    line(
        "  <path class=\"atx-route\" d=\"%s\" fill=\"none\" stroke=\"#59636e\" stroke-width=\"1.25\" stroke-dasharray=\"%s\"/>",
        path(route, base), arrow.epsilon() ? "5 4" : "none");
    double dx = (tip.y() - base.y()) * HEAD_HALF_WIDTH / HEAD_LENGTH;
    double dy = (base.x() - tip.x()) * HEAD_HALF_WIDTH / HEAD_LENGTH;
    line(
        "  <polygon class=\"atx-tip\" points=\"%s,%s %s,%s %s,%s\" fill=\"#59636e\"/>",
        tip.x(), tip.y(), base.x() + dx, base.y() + dy, base.x() - dx, base.y() - dy);
    arrow.texts().forEach(this::text);
    line("</g>");
  }

  /** The route with rounded corners, up to where the arrowhead begins. */
  private static String path(List<Diagram.Point> route, Diagram.Point end) {
    StringBuilder path = new StringBuilder("M" + point(route.get(0)));
    for (int i = 1; i + 1 < route.size(); i++) {
      Diagram.Point corner = route.get(i);
      Diagram.Point before = route.get(i - 1);
      Diagram.Point after = route.get(i + 1);
      double radius =
          Math.min(CORNER, Math.min(distance(corner, before), distance(corner, after)) / 2);
      path.append(" L")
          .append(point(towards(corner, before, radius)))
          .append(" Q")
          .append(point(corner))
          .append(' ')
          .append(point(towards(corner, after, radius)));
    }
    return path.append(" L").append(point(end)).toString();
  }

  private static Diagram.Point towards(Diagram.Point from, Diagram.Point to, double length) {
    double share = length / distance(from, to);
    return new Diagram.Point(
        from.x() + share * (to.x() - from.x()), from.y() + share * (to.y() - from.y()));
  }

  private static double distance(Diagram.Point from, Diagram.Point to) {
    return Math.hypot(to.x() - from.x(), to.y() - from.y());
  }

  private void text(Diagram.Text text) {
    Diagram.Box box = text.box();
    svg.append(
        filled(
            "  <text class=\"atx-%s\" x=\"%s\" y=\"%s\" fill=\"%s\" xml:space=\"preserve\"",
            text.role().name().toLowerCase(Locale.ROOT),
            box.x(),
            box.y() + BASELINE * box.height(),
            text.role() == Diagram.Role.CONCERN ? CONCERN : INK));
    List<String> indices = text.indices().stream().map(String::valueOf).toList();
    if (!indices.isEmpty()) {
      svg.append(filled(" data-transition=\"%s\"", indices.get(0)));
    }
    if (indices.size() > 1) {
      svg.append(filled(" data-folded=\"%s\"", String.join(" ", indices)));
    }
    line(
        text.shown().equals(text.full()) ? ">%s</text>" : ">%s<title>%s</title></text>",
        text.shown(),
        text.full());
  }

  private void line(String template, Object... values) {
    svg.append(filled(template, values)).append('\n');
  }

  /** All values pass through here, so none is written unescaped. */
  private static String filled(String template, Object... values) {
    return template.formatted(
        Arrays.stream(values)
            .map(value -> value instanceof Double real ? number(real) : escaped(value.toString()))
            .toArray());
  }

  private static String point(Diagram.Point point) {
    return number(point.x()) + "," + number(point.y());
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value)
        .setScale(1, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            letter -> {
              switch (letter) {
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '&' -> escaped.append("&amp;");
                case '"' -> escaped.append("&quot;");
                default -> escaped.appendCodePoint(isXml(letter) ? letter : 0xFFFD);
              }
            });
    return escaped.toString();
  }

  private static boolean isXml(int letter) {
    return letter >= ' ' && CodePointSet.isLetter(letter) && letter != 0xFFFE && letter != 0xFFFF;
  }
}
