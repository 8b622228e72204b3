package org.atx.dsl.diagnostic;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The text of a file. Offsets count UTF-16 units from 0; lines and columns count from 1. */
public final class SourceText {
  private final String name;
  private final String text;
  private final int[] lineStarts;

  /** A text, and the name by which messages refer to its file. */
  public SourceText(String name, String text) {
    this.name = name;
    this.text = text;
    lineStarts = IntStream.rangeClosed(0, text.length()).filter(i -> startsLine(text, i)).toArray();
  }

  private static boolean startsLine(String text, int offset) {
    return offset == 0
        || text.charAt(offset - 1) == '\n'
        || (text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset));
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The line that holds an offset. */
  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The column of an offset, in code points. */
  public int column(int offset) {
    return text.codePointCount(lineStart(line(offset)), offset) + 1;
  }

  /** The offset at which a line starts. */
  public int lineStart(int line) {
    return lineStarts[line - 1];
  }

  /** A line, without its line end. */
  public String lineText(int line) {
    int end = line < lineStarts.length ? lineStarts[line] : text.length();
    return text.substring(lineStart(line), end).lines().findFirst().orElse("");
  }
}
