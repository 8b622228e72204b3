package org.atx.analysis.alias;

import java.util.BitSet;

/**
 * Runs a step once for each way to answer the questions that it asks: {@code do … while (next())}.
 */
public final class Choices {
  private final BitSet answers = new BitSet();
  private int asked;

  /** The answer to the next question. */
  public boolean choose() {
    return !answers.get(asked++);
  }

  /** Moves on to the next way, if there is one. */
  public boolean next() {
    int open = asked == 0 ? -1 : answers.previousClearBit(asked - 1);
    if (open >= 0) {
      answers.clear(open, asked);
      answers.set(open);
    }
    asked = 0;
    return open >= 0;
  }
}
