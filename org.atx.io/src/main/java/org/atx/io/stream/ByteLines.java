package org.atx.io.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.atx.core.LimitExceededException;
import org.atx.core.tooling.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a log as well-formed UTF-8, whatever bytes they hold. A line of ASCII is neither
 * decoded nor copied, and a {@link Needle} is searched for in a whole buffer at once.
 */
public final class ByteLines {
  private static final int LONGEST_LINE = 1 << 24;

  /** So many NULs in a row are no part of a line, but a gap that a crash or a rotation has left. */
  private static final int SHORTEST_GAP = 16;

  private static final long SPACES = ' ' * Needle.EACH_BYTE;

  private final String name;
  private final InputStream in;
  private final Flushable output;
  private final boolean guessesLegacy;

  private byte[] buffer = new byte[StrictDecoder.BUFFER_SIZE];
  private int limit;
  private long offsetOfBuffer;
  private long fillings;
  private boolean ended;

  // The current line.
  private int start;
  private int end;
  private int following;
  private long number = 1;
  private boolean hasLineEnd;
  private boolean endsInReturn;
  private boolean hasEscapes;
  private boolean isDamaged;
  private byte @Nullable [] mended;

  private final Tally replaced = new Tally();
  private final Tally legacy = new Tally();

  /**
   * A reader of lines.
   *
   * @param offset how many bytes of the file come before the stream
   * @param output is flushed before each wait for input
   * @param guessesLegacy whether a line that looks like Windows-1252 is read as that
   */
  public ByteLines(
      String name, InputStream in, long offset, Flushable output, boolean guessesLegacy) {
    this.name = name;
    this.in = in;
    this.offsetOfBuffer = offset;
    this.output = output;
    this.guessesLegacy = guessesLegacy;
  }

  /** Goes to a line by its {@link #offset}. This must come before all reading. */
  public void skipTo(long offset, long line) {
    number = line;
    try {
      if (offset > offsetOfBuffer) {
        in.skipNBytes(offset - offsetOfBuffer - 1);
        endsInReturn = in.read() == '\r';
        offsetOfBuffer = offset;
      }
    } catch (EOFException shorterCopy) {
      ended = true;
      offsetOfBuffer = offset;
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
  }

  /** Moves to the next line, which ends with LF, CRLF or CR. False at the end. */
  public boolean next() throws IOException {
    start = following;
    number += hasLineEnd ? 1 : 0;
    hasLineEnd = false;
    hasEscapes = false;
    isDamaged = false;
    mended = null;
    if (endsInReturn && (start < limit || fill()) && buffer[start] == '\n') {
      following = ++start;
    }
    endsInReturn = false;
    boolean isAscii = findEnd();
    if (!isAscii) {
      mend();
    }
    return following > start;
  }

  /** Finds the end of the line, and tells whether all of it is ASCII. */
  private boolean findEnd() throws IOException {
    boolean isAscii = true;
    int zeros = 0;
    for (int at = start; ; at++) {
      int unusual = nextUnusual(at, isAscii);
      zeros = unusual == at ? zeros : 0;
      at = unusual;
      if (at == limit) {
        int length = at - start;
        following = start;
        if (!fill()) {
          end = limit;
          following = limit;
          return isAscii;
        }
        at = start + length - 1;
        continue;
      }
      byte unit = buffer[at];
      zeros = unit == 0 ? zeros + 1 : 0;
      if (unit == 0 && at == start) {
        start++;
        zeros = 0;
      } else if (unit == '\n' || unit == '\r' || zeros == SHORTEST_GAP) {
        hasLineEnd = unit != 0;
        endsInReturn = unit == '\r';
        end = hasLineEnd ? at : at + 1 - zeros;
        following = hasLineEnd ? at + 1 : at;
        return isAscii;
      }
      isAscii &= unit >= 0;
      hasEscapes |= unit == ColourCodes.ESCAPE;
    }
  }

  /** The next control character, or also the next byte beyond ASCII; else the limit. */
  private int nextUnusual(int from, boolean beyondAscii) {
    byte[] bytes = buffer;
    int at = from;
    for (int last = limit - Long.BYTES; at <= last; at += Long.BYTES) {
      long eight = (long) Needle.LONGS.get(bytes, at);
      // A borrow can only mark bytes behind the first that is truly below a space.
      long marks =
          (beyondAscii ? (eight - SPACES) | eight : (eight - SPACES) & ~eight) & Needle.HIGH_BITS;
      if (marks != 0) {
        return at + Long.numberOfTrailingZeros(marks) / Byte.SIZE;
      }
    }
    while (at < limit && (bytes[at] >= ' ' || (bytes[at] < 0 && !beyondAscii))) {
      at++;
    }
    return at;
  }

  private boolean fill() throws IOException {
    if (ended) {
      return false;
    }
    output.flush();
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, limit - start);
      offsetOfBuffer += start;
      limit -= start;
      following -= start;
      start = 0;
    } else if (limit > LONGEST_LINE) {
      throw new LimitExceededException(
          "%s:%d: a line of more than %,d bytes".formatted(name, number, LONGEST_LINE));
    } else if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * limit, LONGEST_LINE + 1));
    }
    fillings++;

    try {
      int count = in.read(buffer, limit, buffer.length - limit);
      ended = count < 0;
      limit += Math.max(0, count);
      return !ended;
    } catch (IOException e) {
      throw UserException.cannot("read", name, e);
    }
  }

  private void mend() {
    String text = new String(buffer, start, end - start, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return;
    }
    byte[] whole = text.getBytes(UTF_8);
    if (Arrays.equals(whole, 0, whole.length, buffer, start, end)) {
      return;
    }
    String western = new String(buffer, start, end - start, StrictDecoder.LEGACY);
    // The code page has gaps, and 0xFF is far more often noise than a letter.
    isDamaged =
        !guessesLegacy
            || western.indexOf('\uFFFD') >= 0
            || western.indexOf('\u00FF') >= 0
            || !StrictDecoder.looksWestern(new String(buffer, start, end - start, ISO_8859_1));
    (isDamaged ? replaced : legacy).add(number);
    mended = isDamaged ? whole : western.getBytes(UTF_8);
  }

  /** False only if the line does not hold the text. */
  public boolean mayHold(Needle needle) {
    return needle.next(buffer, fillings, start, limit) < end || mended != null || hasEscapes;
  }

  /** The array that holds the line, from {@link #start} to {@link #end}. */
  public byte[] bytes() {
    return mended != null ? mended : buffer;
  }

  public int start() {
    return mended != null ? 0 : start;
  }

  public int end() {
    return mended != null ? mended.length : end;
  }

  public boolean hasEscapes() {
    return hasEscapes;
  }

  /** Whether bytes of the line have been replaced. */
  public boolean isDamaged() {
    return isDamaged;
  }

  /** The number of the line; while {@link #next} waits, of the one that it waits for. */
  public long number() {
    return number;
  }

  /** How many bytes come before that line. */
  public long offset() {
    return offsetOfBuffer + start;
  }

  /** Warns of the lines that were not UTF-8. */
  public void summarize(Consumer<String> messages) {
    replaced
        .describe()
        .map(lines -> "replaced bytes that are not UTF-8 with U+FFFD in " + lines)
        .ifPresent(text -> messages.accept(name + ": warning: " + text));
    legacy
        .describe()
        .map(
            lines ->
                "read bytes that are not UTF-8 as %s in %s".formatted(StrictDecoder.LEGACY, lines))
        .ifPresent(
            text -> messages.accept(name + ": warning: " + text + "; --encoding names another"));
  }

  private static final class Tally {
    private long lines;
    private long first;

    void add(long line) {
      first = lines++ == 0 ? line : first;
    }

    Optional<String> describe() {
      return Optional.of(Wording.count(lines, "line") + ", first on line " + first)
          .filter(text -> lines > 0);
    }
  }
}
