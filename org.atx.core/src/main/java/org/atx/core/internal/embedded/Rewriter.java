package org.atx.core.internal.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a state that replaces most letters, with no branch that depends on them. Its nodes stand for
 * the letters that wait for their lookahead, and each step emits what its letter settles.
 */
final class Rewriter {
  /** For a state that has no use for one. */
  static final Rewriter NONE = new Rewriter(new int[0], new long[0], new int[0]);

  /** A step writes so many chars, and then moves on by as many as it means. */
  static final int MOST_CHARS = 3;

  private static final int MOST_CELLS = 1 << 14;
  private static final int LONGEST_WAIT = 8;
  private static final int STOP = -1;

  /** The next row. */
  private final int[] next;

  /**
   * Two bits for the number of chars, one for whether the letter itself follows them, and the
   * chars.
   */
  private final long[] outputs;

  /** For the first cell of a row, how many letters wait. */
  private final int[] waiting;

  private Rewriter(int[] next, long[] outputs, int[] waiting) {
    this.next = next;
    this.outputs = outputs;
    this.waiting = waiting;
  }

  /** {@code letters} has for each column its only char, or -1. */
  static Rewriter of(TextTable table, TextTable.Place place, int[] letters) {
    List<List<Integer>> nodes = new ArrayList<>(List.of(List.of()));
    Map<List<Integer>, Integer> rows = new HashMap<>(Map.of(List.of(), 0));
    Rewriter made = new Rewriter(new int[MOST_CELLS], new long[MOST_CELLS], new int[MOST_CELLS]);
    for (int cell = 0; cell < nodes.size() * table.width; cell++) {
      if (cell == MOST_CELLS) {
        return NONE;
      }
      List<Integer> columns = new ArrayList<>(nodes.get(cell / table.width));
      made.waiting[cell] = columns.size();
      columns.add(cell % table.width);
      made.outputs[cell] = settle(table, place, letters, columns);
      boolean fits = made.outputs[cell] != STOP && columns.size() <= LONGEST_WAIT;
      if (fits && rows.putIfAbsent(columns, nodes.size() * table.width) == null) {
        nodes.add(columns);
      }
      made.next[cell] = fits ? rows.getOrDefault(columns, STOP) : STOP;
    }
    int cells = nodes.size() * table.width;
    return new Rewriter(
        Arrays.copyOf(made.next, cells),
        Arrays.copyOf(made.outputs, cells),
        Arrays.copyOf(made.waiting, cells));
  }

  /**
   * Removes the letters whose actions are known from the front, and gives their output, or STOP.
   */
  private static long settle(
      TextTable table, TextTable.Place place, int[] letters, List<Integer> columns) {
    StringBuilder text = new StringBuilder();
    long itself = 0;
    while (!columns.isEmpty()) {
      int entry = place.row;
      for (int i = 0; i < columns.size() && entry >= 0; i++) {
        entry = table.follow(entry, columns.get(i));
      }
      if (entry >= 0) {
        break;
      }
      TextTable.Action action = table.actions[~entry];
      if (action.quickLetters == 0 || !action.target.equals(place)) {
        return STOP;
      }
      text.append(table.literals, action.literalOffset, action.literalLength);
      for (int i = 0; i < action.letters; i++) {
        int letter = letters[columns.remove(0)];
        if (action.keepsLetters && columns.isEmpty()) {
          itself = 1;
        } else if (action.keepsLetters && letter < 0) {
          return STOP;
        } else if (action.keepsLetters) {
          text.append((char) letter);
        }
      }
    }
    long chars = 0;
    for (int i = text.length() - 1; i >= 0; i--) {
      chars = (chars << Character.SIZE) | text.charAt(i);
    }
    return text.length() > MOST_CHARS ? STOP : (chars << 3) | (itself << 2) | text.length();
  }

  /** Goes as far as it can, and gives the index up to which it has looked. */
  int rewrite(Feeder text, char[] classes) {
    text.reserve((MOST_CHARS + 1) * (text.limit - text.pos) + TextTable.STRIDE);
    char[] in = text.in;
    char[] out = text.out;
    int[] rows = next;
    long[] written = outputs;
    int o = text.size;
    int i = text.pos;
    int row = 0;
    for (int end = text.limit; i < end; i++) {
      char letter = in[i];
      int cell = row + classes[letter];
      if (rows[cell] == STOP) {
        break;
      }
      long output = written[cell];
      out[o] = (char) (output >>> 3);
      out[o + 1] = (char) (output >>> 19);
      out[o + 2] = (char) (output >>> 35);
      o += (int) output & 3;
      out[o] = letter;
      o += ((int) output >>> 2) & 1;
      row = rows[cell];
    }
    int consumed = i - waiting[row];
    text.changed = text.changed || !Arrays.equals(in, text.pos, consumed, out, text.size, o);
    text.pos = consumed;
    text.size = o;
    return i + 1;
  }
}
