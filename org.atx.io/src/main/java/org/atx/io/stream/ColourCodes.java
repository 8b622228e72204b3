package org.atx.io.stream;

import java.util.Arrays;

/** Removes the codes with which programs colour what they write (ECMA-48). */
public final class ColourCodes {
  public static final byte ESCAPE = 0x1B;

  private static final byte BELL = 7;

  private ColourCodes() {}

  /** The bytes between two indexes, without their escape sequences. */
  public static byte[] strip(byte[] bytes, int from, int to) {
    byte[] plain = new byte[to - from];
    int length = 0;
    for (int at = from; at < to; ) {
      int end = bytes[at] == ESCAPE ? endOfSequence(bytes, at + 1, to) : at;
      if (end == at) {
        plain[length++] = bytes[end++];
      }
      at = end;
    }
    return Arrays.copyOf(plain, length);
  }

  /** Of a sequence that is not complete, only the escape itself goes, so that it hides no text. */
  private static int endOfSequence(byte[] bytes, int start, int to) {
    int at = start + 1;
    if (start < to && bytes[start] == ']') {
      // A title or a link.
      while (at < to && bytes[at] != BELL && bytes[at] != ESCAPE) {
        at++;
      }
      boolean closed = at + 1 < to && bytes[at] == ESCAPE && bytes[at + 1] == '\\';
      return closed ? at + 2 : at < to && bytes[at] == BELL ? at + 1 : start;
    } else if (start < to && bytes[start] == '[') {
      while (at < to && bytes[at] >= '0' && bytes[at] <= '?') {
        at++;
      }
      return at < to && bytes[at] >= '@' && bytes[at] <= '~' ? at + 1 : start;
    }
    // As in ESC ( B, with which tput resets a colour.
    return at < to && bytes[start] == '(' && bytes[at] >= '0' ? at + 1 : start;
  }
}
