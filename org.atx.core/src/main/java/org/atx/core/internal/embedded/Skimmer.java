package org.atx.core.internal.embedded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds how far a state only copies, although it looks ahead at some letters. It follows the
 * lookaheads of all letters at once, in one automaton, so a near miss costs no branch.
 */
final class Skimmer {
  /** For a state that has no use for one. */
  static final Skimmer NONE = new Skimmer(new int[0]);

  private static final int MOST_CELLS = 1 << 14;
  private static final int STOP = -1;

  /** A row for each set of open lookaheads; row 0 is for the empty set. */
  private final int[] next;

  private Skimmer(int[] next) {
    this.next = next;
  }

  static Skimmer of(TextTable table, TextTable.Place place) {
    List<Set<Integer>> nodes = new ArrayList<>(List.of(Set.of()));
    Map<Set<Integer>, Integer> rows = new HashMap<>(Map.of(Set.of(), 0));
    int[] next = new int[MOST_CELLS];
    for (int cell = 0; cell < nodes.size() * table.width; cell++) {
      if (cell == MOST_CELLS) {
        return NONE;
      }
      Set<Integer> open = new HashSet<>();
      boolean copies = true;
      for (int row :
          Stream.concat(nodes.get(cell / table.width).stream(), Stream.of(place.row)).toList()) {
        int entry = table.next[row + cell % table.width];
        if (entry >= 0) {
          open.add(entry);
        } else {
          copies &= table.actions[~entry].copiesIn(place);
        }
      }
      if (copies && rows.putIfAbsent(open, nodes.size() * table.width) == null) {
        nodes.add(open);
      }
      next[cell] = copies ? rows.getOrDefault(open, STOP) : STOP;
    }
    return nodes.size() == 1 ? NONE : new Skimmer(Arrays.copyOf(next, nodes.size() * table.width));
  }

  /** Copies what the state surely copies, and gives the index up to which it has looked. */
  int skim(Feeder text, char[] classes) {
    char[] in = text.in;
    int[] rows = next;
    int copied = text.pos;
    int i = copied;
    for (int row = 0, end = text.limit; i < end && row != STOP; i++) {
      row = rows[row + classes[in[i]]];
      // As arithmetic, since a branch would be mispredicted at each near miss.
      copied = Math.max(copied, (i + 1) & ((row - 1) >> 31) & ~(row >> 31));
    }
    System.arraycopy(in, text.pos, text.out, text.size, copied - text.pos);
    text.size += copied - text.pos;
    text.pos = copied;
    return i;
  }
}
