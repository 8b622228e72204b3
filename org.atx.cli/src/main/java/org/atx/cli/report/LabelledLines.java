package org.atx.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.function.UnaryOperator;

/**
 * The output of one of several transducers. It passes on only whole lines, so that they do not mix,
 * and each says whose it is.
 */
public final class LabelledLines extends Writer {
  private final Writer out;
  private final UnaryOperator<String> label;
  private final StringBuilder line = new StringBuilder();

  private LabelledLines(Writer out, UnaryOperator<String> label) {
    this.out = out;
    this.label = label;
  }

  /** As in {@code Name: text}. */
  public static Writer text(String name, Writer out) {
    return new LabelledLines(out, line -> name + ": " + line);
  }

  /** For a JSON object on each line, which gets the member {@code transducer}. */
  public static Writer json(String name, Writer out) {
    return new LabelledLines(out, line -> "{\"transducer\":\"" + name + "\"," + line.substring(1));
  }

  @Override
  public void write(char[] units, int offset, int length) throws IOException {
    for (int i = offset; i < offset + length; i++) {
      line.append(units[i]);
      if (units[i] == '\n') {
        out.write(label.apply(line.toString()));
        line.setLength(0);
      }
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  /** Ends a line that has begun. Writing can go on after that. */
  @Override
  public void close() throws IOException {
    if (!line.isEmpty()) {
      write('\n');
    }
  }
}
