package org.atx.dsl.draw;

import java.util.ArrayList;
import java.util.List;

/** Lines of text, measured without a font, so that a picture is the same on every machine. */
record TextBlock(List<Sketch.Caption> captions) {
  private static final double COLUMN_WIDTH = 0.61 * Diagram.FONT_SIZE;
  private static final double LINE_HEIGHT = 1.4 * Diagram.FONT_SIZE;
  private static final int MOST_COLUMNS = 90;

  /** From here on, letters tend to come from a font with wider glyphs. */
  private static final int FIRST_WIDE_LETTER = 0x1100;

  double width() {
    return captions.stream()
        .mapToDouble(caption -> width(shortened(caption.text())))
        .max()
        .orElse(0);
  }

  double height() {
    return captions.size() * LINE_HEIGHT;
  }

  /** The lines in the middle of a box, each centered or all flush left. */
  List<Diagram.Text> placedIn(Diagram.Box box, boolean centered) {
    List<Diagram.Text> texts = new ArrayList<>();
    double blockWidth = width();
    for (Sketch.Caption caption : captions) {
      String shown = shortened(caption.text());
      double x = box.x() + (box.width() - (centered ? width(shown) : blockWidth)) / 2;
      double y = box.y() + (box.height() - height()) / 2 + texts.size() * LINE_HEIGHT;
      texts.add(
          new Diagram.Text(
              caption.role(),
              shown,
              caption.text(),
              new Diagram.Box(x, y, width(shown), LINE_HEIGHT),
              caption.transition(),
              caption.indices()));
    }
    return texts;
  }

  /** Cuts the middle, since the output stands at the end. */
  private static String shortened(String text) {
    if (text.codePointCount(0, text.length()) <= MOST_COLUMNS) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, MOST_COLUMNS / 2))
        + " … "
        + text.substring(text.offsetByCodePoints(text.length(), -MOST_COLUMNS / 3));
  }

  private static double width(String text) {
    return COLUMN_WIDTH * text.codePoints().map(letter -> letter < FIRST_WIDE_LETTER ? 1 : 2).sum();
  }
}
