package org.atx.io.stream;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A text to look for in the buffer of one {@link ByteLines}, and where it comes next. It tests
 * eight places at a time for the two bytes of the text that are least common in logs.
 */
public final class Needle {
  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  static final long EACH_BYTE = 0x0101010101010101L;
  static final long HIGH_BITS = EACH_BYTE << 7;

  /** The rarer first. Whatever is missing is rarer still. */
  private static final String COMMON = "wfkvgyb[]=/\"-hmlcpud:.9876543inoarst210e ";

  private final byte[] text;
  private final int rarest;
  private final int nextRarest;
  private long filling = -1;
  private int next;

  /** The text must not be empty. */
  public Needle(String letters) {
    text = letters.getBytes(StandardCharsets.UTF_8);
    int[] byRarity =
        IntStream.range(0, text.length)
            .boxed()
            .sorted(Comparator.comparingInt(at -> COMMON.indexOf(text[at])))
            .mapToInt(at -> at)
            .toArray();
    rarest = byRarity[0];
    nextRarest = byRarity[Math.min(1, text.length - 1)];
  }

  /** Where it first begins from an index on, or the limit. {@code number} counts the fillings. */
  int next(byte[] buffer, long number, int from, int limit) {
    if (filling != number || next < from) {
      filling = number;
      next = search(buffer, from, limit);
    }
    return next;
  }

  private int search(byte[] buffer, int from, int limit) {
    long one = Byte.toUnsignedLong(text[rarest]) * EACH_BYTE;
    long other = Byte.toUnsignedLong(text[nextRarest]) * EACH_BYTE;
    int at = from;
    for (int last = limit - text.length - Long.BYTES; at <= last; at += Long.BYTES) {
      long differences =
          ((long) LONGS.get(buffer, at + rarest) ^ one)
              | ((long) LONGS.get(buffer, at + nextRarest) ^ other);
      for (long zeros = (differences - EACH_BYTE) & ~differences & HIGH_BITS;
          zeros != 0;
          zeros &= zeros - 1) {
        int candidate = at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
        if (isAt(buffer, candidate)) {
          return candidate;
        }
      }
    }
    while (at + text.length <= limit && !isAt(buffer, at)) {
      at++;
    }
    return at + text.length <= limit ? at : limit;
  }

  private boolean isAt(byte[] buffer, int at) {
    return Arrays.equals(buffer, at, at + text.length, text, 0, text.length);
  }
}
