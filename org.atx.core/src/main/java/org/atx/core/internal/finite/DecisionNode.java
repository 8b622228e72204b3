package org.atx.core.internal.finite;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far it is known, after some letters, which transitions of a state fire at the first of them.
 * Transitions and patterns have their indices in the state's table.
 */
public final class DecisionNode {
  private static final boolean[] UNKNOWN = {};

  /** The transitions that may still fire, ascending. */
  final int[] moves;

  /** The patterns on which they depend, ascending, and the node of each. */
  final int[] patterns;

  final PatternNode[] progress;

  // What follows is derived from the three above, once the node is known to be new.
  int number;
  boolean[] certain = UNKNOWN;
  int firstCertainLive = -1;
  boolean mayStick;
  @Nullable Row<DecisionNode> row;

  DecisionNode(int[] moves, int[] patterns, PatternNode[] progress) {
    this.moves = moves;
    this.patterns = patterns;
    this.progress = progress;
  }

  /** Its index among the nodes of its automaton. */
  public int number() {
    return number;
  }

  /** How many transitions may still fire. */
  public int size() {
    return moves.length;
  }

  /** The index in the state's table of the n-th transition that may still fire. */
  public int move(int n) {
    return moves[n];
  }

  public boolean mayFire(int move) {
    return Arrays.binarySearch(moves, move) >= 0;
  }

  /** Whether a transition fires, whatever follows. */
  public boolean fires(int move) {
    int index = Arrays.binarySearch(moves, move);
    return index >= 0 && certain[index];
  }

  /** The first transition that fires whatever follows and keeps the run going, or -1. */
  public int firstCertainLive() {
    return firstCertainLive;
  }

  /** Whether it can turn out that no transition keeps the run going. */
  public boolean mayStick() {
    return mayStick;
  }

  /** Whether all is known: what fires, and how long its match is. Such a node has no row. */
  public boolean isFinal() {
    return row == null;
  }

  public Row<DecisionNode> row() {
    return Objects.requireNonNull(row);
  }

  /** Where a pattern stands. */
  public PatternNode progress(int pattern) {
    int index = Arrays.binarySearch(patterns, pattern);
    return index >= 0 ? progress[index] : PatternNode.FAILED;
  }
}
