package org.atx.core.transform;

import java.util.Arrays;
import org.atx.core.internal.util.Numbering;

/** A {@link Numbering} of sequences of longs, which makes no object for any of them. */
final class SignatureNumbering {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private long[] pool = new long[16];
  private int[] starts = new int[8];

  /**
   * Open addressing. A slot holds a hash in its upper half, and one more than a number in its lower
   * half.
   */
  private long[] slots = new long[16];

  private int size;

  int size() {
    return size;
  }

  /** The number of the sequence with which the buffer begins. */
  int of(long[] buffer, int length) {
    long hash = length;
    for (int i = 0; i < length; i++) {
      hash = (Long.rotateLeft(hash, 29) ^ buffer[i]) * GOLDEN_RATIO;
    }
    hash >>>= 32;
    int slot = home(hash);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int number = (int) slots[slot] - 1;
      if (slots[slot] >>> 32 == hash
          && Arrays.equals(pool, starts[number], starts[number + 1], buffer, 0, length)) {
        return number;
      }
    }
    store(buffer, length);
    slots[slot] = hash << 32 | size;
    if (2 * size > slots.length) {
      grow();
    }
    return size - 1;
  }

  private int home(long hash) {
    return (int) ((hash * slots.length) >>> 32);
  }

  private void store(long[] buffer, int length) {
    int end = starts[size] + length;
    if (end > pool.length) {
      pool = Arrays.copyOf(pool, 2 * end);
    }
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    System.arraycopy(buffer, 0, pool, starts[size], length);
    starts[++size] = end;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home(entry >>> 32);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }
}
