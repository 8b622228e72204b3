package org.atx.dsl.diagnostic;

import org.atx.core.transducer.Origin;

/**
 * The part of a file from offset {@code start} up to, but without, offset {@code end}. It is the
 * origin of each state and transition that comes from a spec.
 */
public record SourceRange(SourceText source, int start, int end) implements Origin {
  private static final int EXCERPT_WIDTH = 120;

  public int line() {
    return source.line(start);
  }

  public int column() {
    return source.column(start);
  }

  public String text() {
    return source.text().substring(start, end);
  }

  public boolean contains(SourceRange other) {
    return source.equals(other.source) && start <= other.start && other.end <= end;
  }

  /** A part of this range, with offsets that count from its start. */
  public SourceRange part(int from, int to) {
    return new SourceRange(source, Math.min(start + from, end), Math.min(start + to, end));
  }

  /** The first line of the range and a line of carets below it. A long line is cut to fit. */
  public String excerpt() {
    int[] letters = source.lineText(line()).codePoints().toArray();
    int first = Math.min(column() - 1, letters.length);
    int last = Math.max(first + 1, Math.min(letters.length, first + length()));
    int from = letters.length > EXCERPT_WIDTH ? Math.max(0, first - EXCERPT_WIDTH / 2) : 0;
    int to = Math.min(letters.length, from + EXCERPT_WIDTH);
    StringBuilder shown = new StringBuilder(from > 0 ? "..." : "");
    StringBuilder carets = new StringBuilder(from > 0 ? "   " : "");
    for (int i = from; i < to; i++) {
      boolean tab = letters[i] == '\t';
      shown.appendCodePoint(Character.isISOControl(letters[i]) && !tab ? '?' : letters[i]);
      if (i < first) {
        carets.append(tab ? '\t' : ' ');
      }
    }
    carets.append("^".repeat(Math.max(1, Math.min(last, to) - first)));
    String gutter = Integer.toString(line());
    return " %s | %s%s\n %s | %s"
        .formatted(
            gutter, shown, to < letters.length ? "..." : "", " ".repeat(gutter.length()), carets);
  }

  private int length() {
    return source.text().codePointCount(start, end);
  }

  /** As {@code file:line:column}. */
  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
