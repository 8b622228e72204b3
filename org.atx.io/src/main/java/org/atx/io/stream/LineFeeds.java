package org.atx.io.stream;

/** Counts line feeds in eight bytes at a time. One by one, that takes a tenth of a whole run. */
final class LineFeeds {

  private static final long LOW_BITS = 0x7f * Needle.EACH_BYTE;

  private LineFeeds() {}

  static int count(byte[] bytes, int from, int to) {
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long differences = (long) Needle.LONGS.get(bytes, at) ^ ('\n' * Needle.EACH_BYTE);
      // Only in a byte without any difference does the highest bit stay clear.
      count += Long.bitCount(~(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS));
    }
    for (; at < to; at++) {
      count += bytes[at] == '\n' ? 1 : 0;
    }
    return count;
  }
}
