package org.atx.cli.io;

import java.io.IOException;
import org.atx.core.term.Letter;
import org.jspecify.annotations.Nullable;

/** Reads the letters of an input, one at a time. */
public interface LetterReader {
  /** The next letter, or null at the end of a run's input. */
  @Nullable Letter next() throws IOException;

  /** The line on which the last letter began. */
  long line();

  /** A reader for which each code point is a letter. */
  static LetterReader text(CodePoints source) {
    return new LetterReader() {
      private long line;

      @Override
      public @Nullable Letter next() throws IOException {
        line = source.line();
        int codePoint = source.read();
        return codePoint == CodePoints.END ? null : Letter.of(codePoint);
      }

      @Override
      public long line() {
        return line;
      }
    };
  }
}
