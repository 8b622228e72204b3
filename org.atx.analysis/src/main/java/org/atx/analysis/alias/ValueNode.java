package org.atx.analysis.alias;

import org.atx.analysis.pointer.Blocks;
import org.jspecify.annotations.Nullable;

/**
 * A value, of which only its equalities and the blocks that it may point into are known. Nodes are
 * compared by identity.
 */
final class ValueNode {
  final Blocks blocks;

  /** The variable or function whose address it is, or the constant; null if it is symbolic. */
  final @Nullable Object name;

  /**
   * Whether it differs from each other node that is unique, as the results of two allocations do.
   */
  final boolean unique;

  ValueNode(Blocks blocks, @Nullable Object name, boolean unique) {
    this.blocks = blocks;
    this.name = name;
    this.unique = unique;
  }

  static ValueNode symbolic(Blocks blocks) {
    return new ValueNode(blocks, null, false);
  }
}
