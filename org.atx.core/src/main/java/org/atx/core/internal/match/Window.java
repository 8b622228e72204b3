package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.List;
import org.atx.core.term.Letter;

/** The letters of a stream that have arrived and are not consumed yet. Positions count from 0. */
public final class Window {
  private static final int SMALLEST = 16;

  private Letter[] ring = new Letter[SMALLEST];
  private long start;
  private long end;

  /** The position of the first letter that is not consumed. */
  public long start() {
    return start;
  }

  /** The position that the next letter to arrive will have. */
  public long end() {
    return end;
  }

  public boolean isEmpty() {
    return start == end;
  }

  public Letter get(long position) {
    return ring[(int) position & (ring.length - 1)];
  }

  public void add(Letter letter) {
    if (end - start == ring.length) {
      Letter[] larger = new Letter[ring.length * 2];
      for (long position = start; position < end; position++) {
        larger[(int) position & (larger.length - 1)] = get(position);
      }
      ring = larger;
    }
    ring[(int) end++ & (ring.length - 1)] = letter;
  }

  /** Consumes the first letter. */
  public void advance() {
    start++;
  }

  /** The letters in a range, without the end marker. */
  public List<Letter> slice(long from, long to) {
    List<Letter> letters = new ArrayList<>((int) (to - from));
    for (long position = from; position < to; position++) {
      if (!get(position).equals(Program.END)) {
        letters.add(get(position));
      }
    }
    return letters;
  }
}
