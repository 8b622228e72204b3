package org.atx.cli.events;

import java.util.Arrays;

/** Gives the same string for the same few short texts, so that it is made and hashed only once. */
final class Spellings {
  private static final int SLOTS = 256;

  private final String[] strings = new String[SLOTS];
  private final char[][] letters = new char[SLOTS][];

  Spellings() {
    Arrays.fill(strings, "");
    Arrays.fill(letters, new char[0]);
  }

  String of(char[] text, int from, int length) {
    int to = from + length;
    int slot = length == 0 ? 0 : (31 * text[from] + 7 * text[to - 1] + length) % SLOTS;
    if (!Arrays.equals(text, from, to, letters[slot], 0, letters[slot].length)) {
      letters[slot] = Arrays.copyOfRange(text, from, to);
      strings[slot] = new String(letters[slot]);
    }
    return strings[slot];
  }
}
