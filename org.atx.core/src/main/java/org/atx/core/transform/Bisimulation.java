package org.atx.core.transform;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.atx.core.Budget;

/**
 * The coarsest partition in which the nodes of a block have one colour, and the same symbols into
 * the same blocks.
 *
 * <p>Nodes that reach no cycle are settled bottom-up in one pass. The others are refined: only
 * nodes with a successor in a new block are looked at again, and the largest part of a block keeps
 * its number, so each node gets a new one at most log n times. Nothing recurses.
 *
 * <p>This is partition refinement with Hopcroft's rule of the smaller half. In a trie of "tap" and
 * "top", the two leaves form a block, and so do the nodes after "ta" and "to".
 */
final class Bisimulation {
  private static final int UNSEEN = -1;
  private static final int CYCLIC = -2;

  private final Arcs arcs;
  private final int[] colours;
  private final Budget budget;
  private final int[] blocks;
  private long[] buffer = new long[16];

  private Bisimulation(Arcs arcs, int[] colours, Budget budget) {
    this.arcs = arcs;
    this.colours = colours;
    this.budget = budget;
    this.blocks = new int[arcs.size()];
  }

  /** The block of each node. Blocks are numbered from 0, in the order of their first nodes. */
  static int[] of(Arcs arcs, int[] colours, Budget budget) {
    return new Bisimulation(arcs, colours, budget).compute();
  }

  static int count(int[] blocks) {
    return Arrays.stream(blocks).max().orElse(-1) + 1;
  }

  private int[] compute() {
    int settled = settleAcyclic();
    int[] cyclic =
        IntStream.range(0, blocks.length).filter(node -> blocks[node] == CYCLIC).toArray();
    int count = cyclic.length == 0 ? settled : new Refinement(cyclic, settled).run();
    int[] numbers = new int[count];
    int used = 0;
    for (int node = 0; node < blocks.length; node++) {
      if (numbers[blocks[node]] == 0) {
        numbers[blocks[node]] = ++used;
      }
      blocks[node] = numbers[blocks[node]] - 1;
    }
    return blocks;
  }

  /**
   * Depth first. A node counts as cyclic until all its successors are settled. Gives the number of
   * blocks.
   */
  private int settleAcyclic() {
    Arrays.fill(blocks, UNSEEN);
    SignatureNumbering signatures = new SignatureNumbering();
    int[] path = new int[blocks.length];
    int[] nextArc = new int[blocks.length];
    for (int root = 0; root < blocks.length; root++) {
      int depth = -1;
      int entering = blocks[root] == UNSEEN ? root : UNSEEN;
      while (entering != UNSEEN || depth >= 0) {
        if (entering != UNSEEN) {
          path[++depth] = entering;
          nextArc[depth] = arcs.first[entering];
          blocks[entering] = CYCLIC;
          entering = UNSEEN;
        }
        int node = path[depth];
        if (nextArc[depth] < arcs.first[node + 1]) {
          int successor = arcs.target[nextArc[depth]++];
          entering = blocks[successor] == UNSEEN ? successor : UNSEEN;
        } else {
          blocks[node] = signature(node, signatures);
          depth--;
        }
      }
    }
    return signatures.size();
  }

  /**
   * The number of a node's colour with its set of arcs, or {@link #CYCLIC} if a successor has no
   * block yet.
   */
  private int signature(int node, SignatureNumbering signatures) {
    int degree = arcs.first[node + 1] - arcs.first[node];
    budget.spend(1 + degree);
    if (degree >= buffer.length) {
      buffer = new long[2 * degree];
    }
    buffer[0] = colours[node];
    for (int i = 0; i < degree; i++) {
      int arc = arcs.first[node] + i;
      int block = blocks[arcs.target[arc]];
      if (block == CYCLIC) {
        return CYCLIC;
      }
      buffer[1 + i] = (long) arcs.symbol[arc] << 32 | block;
    }
    if (degree > 1) {
      Arrays.sort(buffer, 1, 1 + degree);
    }
    int length = Math.min(2, 1 + degree);
    for (int i = 2; i <= degree; i++) {
      if (buffer[i] != buffer[length - 1]) {
        buffer[length++] = buffer[i];
      }
    }
    return signatures.of(buffer, length);
  }

  /**
   * Each block is a stretch of {@code members}, which begins with the nodes that have to be looked
   * at again.
   */
  private final class Refinement {
    private final Arcs predecessors = arcs.reversed();
    private final int[] members;
    private final int[] place = new int[blocks.length];
    private final int[] start = new int[blocks.length];
    private final int[] staleEnd = new int[blocks.length];
    private final int[] end = new int[blocks.length];
    private final Deque<Integer> pending = new ArrayDeque<>();
    private int count;

    Refinement(int[] cyclic, int settled) {
      members = cyclic;
      for (int i = 0; i < members.length; i++) {
        blocks[members[i]] = settled;
        place[members[i]] = i;
      }
      staleEnd[settled] = members.length;
      end[settled] = members.length;
      pending.add(settled);
      count = settled + 1;
    }

    int run() {
      while (!pending.isEmpty()) {
        int firstNew = count;
        split(pending.remove());
        // Marking moves nodes within their blocks, so the moved ones are listed first.
        int[] moved =
            IntStream.range(firstNew, count)
                .flatMap(block -> Arrays.stream(members, start[block], end[block]))
                .toArray();
        for (int node : moved) {
          budget.spend(1 + predecessors.first[node + 1] - predecessors.first[node]);
          for (int arc = predecessors.first[node]; arc < predecessors.first[node + 1]; arc++) {
            markStale(predecessors.target[arc]);
          }
        }
      }
      return count;
    }

    /**
     * A stale node leads into a block that is newer than all that the other nodes lead into, so
     * those form one part.
     */
    private void split(int block) {
      int from = start[block];
      int[] stale = Arrays.copyOfRange(members, from, staleEnd[block]);
      SignatureNumbering signatures = new SignatureNumbering();
      int[] parts = Arrays.stream(stale).map(node -> signature(node, signatures)).toArray();
      int[] bounds = new int[signatures.size() + 2];
      bounds[0] = from;
      for (int part : parts) {
        bounds[part + 1]++;
      }
      bounds[bounds.length - 1] = end[block] - staleEnd[block];
      int largest =
          IntStream.range(0, bounds.length - 1)
              .reduce((best, part) -> bounds[part + 1] > bounds[best + 1] ? part : best)
              .orElseThrow();
      for (int i = 1; i < bounds.length; i++) {
        bounds[i] += bounds[i - 1];
      }
      int[] next = bounds.clone();
      for (int i = 0; i < stale.length; i++) {
        put(stale[i], next[parts[i]]++);
      }
      for (int part = 0; part + 1 < bounds.length; part++) {
        if (bounds[part] < bounds[part + 1]) {
          assign(
              part == largest ? block : count++, bounds[part], bounds[part + 1], part != largest);
        }
      }
    }

    private void assign(int block, int from, int to, boolean isNew) {
      start[block] = from;
      staleEnd[block] = from;
      end[block] = to;
      for (int i = from; isNew && i < to; i++) {
        blocks[members[i]] = block;
      }
    }

    private void markStale(int node) {
      int block = blocks[node];
      if (place[node] >= staleEnd[block] && end[block] - start[block] > 1) {
        if (staleEnd[block] == start[block]) {
          pending.add(block);
        }
        put(members[staleEnd[block]], place[node]);
        put(node, staleEnd[block]++);
      }
    }

    private void put(int node, int index) {
      members[index] = node;
      place[node] = index;
    }
  }
}
