package org.atx.analysis.alias;

import org.atx.analysis.graph.CType;
import org.atx.analysis.pointer.Blocks;

/**
 * What one run is about: an object, or a number. States with different subjects are never joined.
 *
 * @param origin the edge that made it or first named it, or its constant value
 * @param blocks those in which it may lie
 * @param born whether the run has seen it being made, and so has seen each copy of a pointer to it
 */
public record Subject(Object origin, Sort sort, Blocks blocks, boolean born) {
  /** Any subject that is neither a constant key, nor made by a call whose results are followed. */
  public static final Subject OPEN = new Subject("open", Sort.ANY, Blocks.NONE, false);

  /** Whether it is an object or a number. */
  public enum Sort {
    POINTER,
    NUMBER,
    ANY;

    /** The sort of a key of a type. A struct stands for its address. */
    public static Sort of(CType type) {
      return type.isAddress() || type.isRecord()
          ? POINTER
          : type.sort() == CType.Sort.NUMBER ? NUMBER : ANY;
    }
  }

  /** Whether the references to it are counted. */
  boolean isCounted() {
    return born && sort != Sort.NUMBER;
  }
}
