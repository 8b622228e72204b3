package org.atx.analysis.graph;

/** The types whose values are tracked, each with the values that it holds on any usual machine. */
public enum Scalar {
  BOOL(0, 1),
  CHAR(0, Byte.MAX_VALUE),
  SIGNED_CHAR(Byte.MIN_VALUE, Byte.MAX_VALUE),
  UNSIGNED_CHAR(0, 255),
  SHORT(Short.MIN_VALUE, Short.MAX_VALUE),
  UNSIGNED_SHORT(0, 65_535),
  INT(Integer.MIN_VALUE, Integer.MAX_VALUE),
  LONG(Integer.MIN_VALUE, Integer.MAX_VALUE),
  LONG_LONG(Integer.MIN_VALUE, Integer.MAX_VALUE),
  UNSIGNED(0, Integer.MAX_VALUE),
  UNSIGNED_LONG(0, Integer.MAX_VALUE),
  UNSIGNED_LONG_LONG(0, Integer.MAX_VALUE),
  /** Signed or not, and of any width, as the compiler likes. */
  ENUM(0, Byte.MAX_VALUE),
  POINTER(0, 0);

  private final int least;
  private final int most;

  Scalar(int least, int most) {
    this.least = least;
    this.most = most;
  }

  /** Whether a conversion to this type keeps all values from one to the other. */
  public boolean holds(long from, long to) {
    return least <= from && to <= most;
  }

  /** Whether its values take part in arithmetic as signed numbers. */
  public boolean isSigned() {
    return compareTo(LONG_LONG) <= 0;
  }
}
