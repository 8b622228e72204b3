package org.atx.core.internal.embedded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds how far a state only copies, although it looks ahead at some letters. It follows the
 * lookaheads of all letters at once, in one automaton, so a near miss costs no branch.
 *
 * <p>A node stands for a set of open lookaheads. Each step waits for the one before it, so where
 * there are few columns, a step takes four letters.
 */
final class Skimmer {
  /** For a state that has no use for one. */
  static final Skimmer NONE = new Skimmer(new char[0], List.of(), 0);

  private static final int MOST_CELLS = 1 << 14;
  private static final int MOST_WIDE_CELLS = 1 << 17;
  private static final int LEAP = 4;

  /** The node in which no lookahead is open. */
  private static final int CLEAR = 0;

  /** The node after something that is not a copy. It leads only to itself. */
  private static final int STOP = 1;

  private final char[] classes;
  private final int width;
  private final int nodes;

  /** For each column, the targets of all nodes. */
  private final char[] next;

  /** The same for each sequence of four columns; empty if that would be too large. */
  private final char[] leaps;

  private Skimmer(char[] classes, List<char[]> rows, int width) {
    this.classes = classes;
    this.width = width;
    nodes = rows.size();
    next = new char[nodes * width];
    for (int cell = 0; cell < next.length; cell++) {
      next[cell] = rows.get(cell % nodes)[cell / nodes];
    }
    leaps = nodes * Math.pow(width, LEAP) > MOST_WIDE_CELLS ? new char[0] : twice(twice(next));
  }

  /** The table for two steps of a table. */
  private char[] twice(char[] steps) {
    int columns = steps.length / Math.max(1, nodes);
    char[] both = new char[steps.length * columns];
    for (int cell = 0; cell < both.length; cell++) {
      int pair = cell / nodes;
      both[cell] = steps[pair % columns * nodes + steps[pair / columns * nodes + cell % nodes]];
    }
    return both;
  }

  static Skimmer of(TextTable table, TextTable.Place place) {
    List<Set<Integer>> sets = new ArrayList<>(List.of(Set.of(), Set.of()));
    Map<Set<Integer>, Integer> numbers = new HashMap<>(Map.of(Set.of(), CLEAR));
    List<char[]> rows = new ArrayList<>();
    for (int node = 0; node < sets.size(); node++) {
      if (sets.size() * table.width > MOST_CELLS) {
        return NONE;
      }
      rows.add(new char[table.width]);
      for (int column = 0; column < table.width; column++) {
        // No lookahead begins at the end marker.
        Stream<Integer> begun = column == TextTable.END ? Stream.of() : Stream.of(place.row);
        Set<Integer> open = new HashSet<>();
        boolean copies = node != STOP;
        for (int row : Stream.concat(sets.get(node).stream(), begun).toList()) {
          int entry = table.follow(row, column);
          if (entry >= 0) {
            open.add(entry);
          } else {
            copies &= table.actions[~entry].copiesIn(place);
          }
        }
        if (copies && numbers.putIfAbsent(open, sets.size()) == null) {
          sets.add(open);
        }
        rows.get(node)[column] = (char) (copies ? numbers.getOrDefault(open, STOP) : STOP);
      }
    }
    return numbers.size() == 1 ? NONE : new Skimmer(table.classes, rows, table.width);
  }

  private int step(int node, char letter) {
    return next[classes[letter] * nodes + node];
  }

  private int leap(int node, char a, char b, char c, char d) {
    int columns = ((classes[a] * width + classes[b]) * width + classes[c]) * width + classes[d];
    return leaps[columns * nodes + node];
  }

  /** Whether the state copies each letter of a whole text. */
  boolean copies(String text) {
    int node = CLEAR;
    int i = 0;
    for (int last = leaps.length == 0 ? -1 : text.length() - LEAP; i <= last; i += LEAP) {
      node = leap(node, text.charAt(i), text.charAt(i + 1), text.charAt(i + 2), text.charAt(i + 3));
    }
    for (; i < text.length(); i++) {
      node = step(node, text.charAt(i));
    }
    return next[TextTable.END * nodes + node] == CLEAR;
  }

  /** Copies what the state surely copies, and gives the index up to which it has looked. */
  int skim(Feeder text) {
    char[] in = text.in;
    int copied = text.pos;
    int node = CLEAR;
    int i = copied;
    for (int last = leaps.length == 0 ? -1 : text.limit - LEAP; i <= last; i += LEAP) {
      int target = leap(node, in[i], in[i + 1], in[i + 2], in[i + 3]);
      if (target == STOP) {
        break;
      }
      node = target;
      copied = ifClear(node, i + LEAP, copied);
    }
    for (int end = text.limit; i < end && node != STOP; i++) {
      node = step(node, in[i]);
      copied = ifClear(node, i + 1, copied);
    }
    text.reserve(text.limit - text.pos + TextTable.STRIDE);
    System.arraycopy(in, text.pos, text.out, text.size, copied - text.pos);
    text.size += copied - text.pos;
    text.pos = copied;
    return i;
  }

  /** As arithmetic, since a branch would be mispredicted at each near miss. */
  private static int ifClear(int node, int index, int otherwise) {
    return otherwise + ((index - otherwise) & ((node - 1) >> 31));
  }
}
