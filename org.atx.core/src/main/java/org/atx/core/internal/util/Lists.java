package org.atx.core.internal.util;

import java.util.List;

/** Compares lists at their ends. */
public final class Lists {
  private Lists() {}

  /** The number of elements that both lists start with. */
  public static int commonPrefix(List<?> left, List<?> right) {
    int length = 0;
    while (length < left.size()
        && length < right.size()
        && left.get(length).equals(right.get(length))) {
      length++;
    }
    return length;
  }

  /** The number of elements that both lists end with. */
  public static int commonSuffix(List<?> left, List<?> right) {
    int length = 0;
    while (length < left.size()
        && length < right.size()
        && left.get(left.size() - 1 - length).equals(right.get(right.size() - 1 - length))) {
      length++;
    }
    return length;
  }
}
