package org.atx.io.stream;

import java.io.IOException;
import org.atx.core.term.Letter;
import org.jspecify.annotations.Nullable;

/** Reads the letters of an input, one at a time. */
public interface LetterReader {
  /** The next letter, or null at the end of a run's input. */
  @Nullable Letter next() throws IOException;

  /** The line on which the last letter began. */
  long line();

  /** The column of the last letter, from 1; 0 if it is an event. */
  default long column() {
    return 0;
  }

  /** Tells what has been skipped or mended. */
  default void summarize() {}

  /** A reader for which each code point is a letter. */
  static LetterReader text(CodePoints source) {
    return new LetterReader() {
      private long line;
      private long column;

      @Override
      public @Nullable Letter next() throws IOException {
        column = line == source.line() ? column + 1 : 1;
        line = source.line();
        int codePoint = source.read();
        return codePoint == CodePoints.END ? null : Letter.of(codePoint);
      }

      @Override
      public long line() {
        return line;
      }

      @Override
      public long column() {
        return column;
      }
    };
  }
}
