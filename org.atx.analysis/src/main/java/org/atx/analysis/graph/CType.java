package org.atx.analysis.graph;

/**
 * As much of a type of C as it takes to tell places in memory apart.
 *
 * @param name equal for types with one layout; all pointers share one
 * @param element the name of the type that a pointer points to, or that an array holds
 */
public record CType(Sort sort, String name, String element) {
  public static final CType UNKNOWN = new CType(Sort.UNKNOWN, "?", "?");

  /** A pointer to anything. */
  public static final CType POINTER = new CType(Sort.POINTER, "*", "void");

  /** The families of types. */
  public enum Sort {
    NUMBER,
    POINTER,
    ARRAY,
    STRUCT,
    UNION,
    FUNCTION,
    UNKNOWN
  }

  /** Whether a value of this type is an address, once an array or a function has decayed. */
  public boolean isAddress() {
    return sort == Sort.POINTER || sort == Sort.ARRAY || sort == Sort.FUNCTION;
  }

  public boolean isRecord() {
    return sort == Sort.STRUCT || sort == Sort.UNION;
  }

  /** The type of a variable that holds a value of this type. */
  public CType decayed() {
    return isAddress() ? new CType(Sort.POINTER, POINTER.name, element) : this;
  }
}
