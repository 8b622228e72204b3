package org.atx.core.transform;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A directed graph with a number on each arc. The arcs of node n have the indices from {@code
 * first[n]} up to {@code first[n + 1]}; the other arrays may be longer than needed.
 */
final class Arcs {
  final int[] first;
  int[] symbol;
  int[] target;
  private int nodes;
  private int count;

  /** A graph to be filled node by node. */
  Arcs(int nodes, int expectedArcs) {
    first = new int[nodes + 1];
    symbol = new int[expectedArcs];
    target = new int[expectedArcs];
  }

  /** Adds an arc to the node that is being filled. */
  void add(int arcSymbol, int arcTarget) {
    if (count == symbol.length) {
      symbol = Arrays.copyOf(symbol, 2 * count + 1);
      target = Arrays.copyOf(target, 2 * count + 1);
    }
    symbol[count] = arcSymbol;
    target[count++] = arcTarget;
  }

  void endNode() {
    first[++nodes] = count;
  }

  int size() {
    return first.length - 1;
  }

  int arcCount() {
    return count;
  }

  IntStream of(int node) {
    return IntStream.range(first[node], first[node + 1]);
  }

  Arcs reversed() {
    Arcs reversed = new Arcs(size(), count);
    for (int arc = 0; arc < count; arc++) {
      reversed.first[target[arc] + 1]++;
    }
    for (int node = 0; node < size(); node++) {
      reversed.first[node + 1] += reversed.first[node];
    }
    int[] next = reversed.first.clone();
    for (int node = 0; node < size(); node++) {
      for (int arc = first[node]; arc < first[node + 1]; arc++) {
        int place = next[target[arc]]++;
        reversed.symbol[place] = symbol[arc];
        reversed.target[place] = node;
      }
    }
    reversed.count = count;
    return reversed;
  }

  /** The roots and all that they reach. */
  BitSet reachable(BitSet roots) {
    BitSet reached = (BitSet) roots.clone();
    int[] stack = Arrays.copyOf(roots.stream().toArray(), size());
    for (int height = roots.cardinality(); height > 0; ) {
      int node = stack[--height];
      for (int arc = first[node]; arc < first[node + 1]; arc++) {
        if (!reached.get(target[arc])) {
          reached.set(target[arc]);
          stack[height++] = target[arc];
        }
      }
    }
    return reached;
  }
}
