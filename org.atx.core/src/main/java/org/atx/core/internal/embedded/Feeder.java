package org.atx.core.internal.embedded;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjLongConsumer;

/**
 * One run, which takes its text in pieces and writes its output as soon as that is certain. A piece
 * may end anywhere, also inside a code point. A feeder is for one thread.
 *
 * <p>Its methods throw {@link StuckException} if no transition fits, and {@link
 * IllegalArgumentException} on malformed UTF-8 or an unpaired surrogate. Either ends the run, as
 * does the {@link IllegalStateException} for a lookahead of more than 12 million chars.
 */
public abstract class Feeder {
  /** So many letters at a time keep both buffers in the processor's first cache. */
  static final int CHUNK = 4096;

  private static final int LONGEST_LOOKAHEAD = 12_000_000;
  private static final char[] NO_CHARS = {};

  /** Takes output. */
  interface Sink {
    void write(char[] chars, int length) throws IOException;
  }

  /** The input from {@code in[pos]} up to {@code in[limit]} is not consumed yet. */
  char[] in = NO_CHARS;

  int pos;
  int limit;

  /** The number of chars that came before {@code in[0]}. */
  long offset;

  /** The output up to {@code out[size]} is not written yet. */
  char[] out = NO_CHARS;

  int size;

  /** Whether the output may differ from the consumed input. */
  boolean changed;

  ObjLongConsumer<String> concerns = (concern, position) -> {};

  /** The next stage of a composition, which the sink feeds. */
  Optional<Feeder> following = Optional.empty();

  private final Sink sink;
  private Optional<Decoding> decoding = Optional.empty();
  private boolean over;

  Feeder(Sink sink) {
    this.sink = sink;
  }

  /** Consumes what it can of the input; at the end, all of it and the end marker. */
  abstract void run(boolean atEnd);

  /** Whether an accepting state is active. */
  abstract boolean accepts();

  /**
   * Consumes the start of a chunk on a faster way, if there is one, and gives the index after it.
   */
  int shortcut(String text, int from, int to, WholeText target) {
    return from;
  }

  /** The same, from UTF-8 to UTF-8. */
  int shortcut(byte[] text, int from, int to, OutputStream target) throws IOException {
    return from;
  }

  /** Tells a listener of each concern that is reached, with the position of its letter. */
  public final Feeder onConcern(ObjLongConsumer<String> listener) {
    concerns = listener;
    following.ifPresent(next -> next.onConcern(listener));
    return this;
  }

  /** Takes a piece of text. */
  public final void feed(CharSequence text) throws IOException {
    String string = text.toString();
    for (int at = 0; at < string.length(); ) {
      int end = at + Math.min(CHUNK, string.length() - at);
      feed(string, at, end, false);
      at = end;
    }
  }

  /** Takes a piece of text. */
  public final void feed(char[] text, int from, int length) throws IOException {
    Objects.checkFromIndexSize(from, length, text.length);
    for (int done = 0; done < length; done += CHUNK) {
      int count = makeRoom(length - done);
      System.arraycopy(text, from + done, in, limit, count);
      consume(count, false);
    }
  }

  /** Takes a piece of UTF-8. */
  public final void feed(byte[] utf8, int from, int length) throws IOException {
    Objects.checkFromIndexSize(from, length, utf8.length);
    Decoding state = decoding.orElseGet(Decoding::new);
    decoding = Optional.of(state);
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, state.bytes.remaining());
      int taken = tryShortcut(state, utf8, from + done, count);
      done += taken;
      count -= taken;
      // What is left may be only the start of a letter that the chunk has cut in two.
      if (taken > 0 && count < 3) {
        continue;
      }
      state.bytes.put(utf8, from + done, count).flip();
      done += count;
      CharBuffer chars =
          CharBuffer.wrap(roomFor(state.bytes.remaining()), limit, state.bytes.remaining());
      CoderResult result = state.decoder.decode(state.bytes, chars, false);
      state.decoded += state.bytes.position();
      state.bytes.compact();
      consume(chars.position() - limit, false);
      if (result.isError()) {
        throw malformed(state);
      }
    }
  }

  /** How many of the bytes could go straight to the output, without being decoded. */
  private int tryShortcut(Decoding state, byte[] utf8, int from, int count) throws IOException {
    if (over || state.bytes.position() > 0 || !(sink instanceof Utf8Sink target)) {
      return 0;
    }
    over = true;
    int taken = shortcut(utf8, from, from + count, target.stream) - from;
    over = false;
    state.decoded += taken;
    return taken;
  }

  /** Ends the input, and tells whether the run accepts. */
  public final boolean finish() throws IOException {
    if (decoding.isPresent() && decoding.get().bytes.position() > 0) {
      throw malformed(decoding.get());
    }
    consume(0, true);
    return (following.isEmpty() || following.get().finish()) && accepts();
  }

  private IllegalArgumentException malformed(Decoding state) {
    over = true;
    return new IllegalArgumentException("malformed UTF-8 at byte offset " + state.decoded);
  }

  /** Takes up to a chunk of a string. */
  final void feed(String text, int from, int to, boolean atEnd) throws IOException {
    text.getChars(from, to, roomFor(to - from), limit);
    consume(to - from, atEnd);
  }

  private int makeRoom(int wanted) {
    int count = Math.min(wanted, CHUNK);
    roomFor(count);
    return count;
  }

  private char[] roomFor(int count) {
    int kept = limit - pos;
    if (limit + count > in.length) {
      if (kept >= LONGEST_LOOKAHEAD) {
        over = true;
        throw new IllegalStateException(
            String.format(
                Locale.ROOT,
                "a pattern looks more than %,d chars ahead of index %,d",
                LONGEST_LOOKAHEAD,
                offset + pos));
      }
      int wanted = Math.min(2 * kept, LONGEST_LOOKAHEAD) + count;
      char[] room = wanted > in.length ? new char[wanted] : in;
      System.arraycopy(in, pos, room, 0, kept);
      in = room;
      offset += pos;
      pos = 0;
      limit = kept;
    }
    return in;
  }

  private void consume(int added, boolean atEnd) throws IOException {
    if (over) {
      throw new IllegalStateException("the run is over");
    }
    limit += added;
    over = true;
    try {
      run(atEnd);
      over = atEnd;
    } finally {
      int length = size;
      size = 0;
      sink.write(out, length);
    }
  }

  /** The code point at an index below the limit, or -1 if its second half has yet to come. */
  final int codePointAt(int index, boolean atEnd) {
    int codePoint = Character.codePointAt(in, index, limit);
    if (codePoint > Character.MAX_VALUE || !Character.isSurrogate((char) codePoint)) {
      return codePoint;
    }
    if (!atEnd && index + 1 == limit && Character.isHighSurrogate((char) codePoint)) {
      return -1;
    }
    throw new IllegalArgumentException("unpaired surrogate at index " + (offset + index));
  }

  /** Makes room for so many more chars of output. */
  final void reserve(int count) {
    if (count > out.length - size) {
      out = Arrays.copyOf(out, Math.max(2 * out.length, size + count + count / 2));
    }
  }

  final void emit(String text) {
    reserve(text.length());
    text.getChars(0, text.length(), out, size);
    size += text.length();
  }

  /** A sink that appends. */
  static Sink sinkFor(Appendable target) {
    if (target instanceof Writer writer) {
      return (chars, length) -> writer.write(chars, 0, length);
    }
    return (chars, length) -> target.append(new String(chars, 0, length));
  }

  /** A sink that writes UTF-8. */
  static Sink sinkFor(OutputStream target) {
    return new Utf8Sink(target);
  }

  /** Runs on all of a reader, and flushes the writer whenever the input pauses. */
  final void pump(Reader source, Writer target) throws IOException {
    char[] buffer = new char[2 * CHUNK];
    try {
      for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) {
        feed(buffer, 0, count);
        if (count < buffer.length || !source.ready()) {
          target.flush();
        }
      }
      finish();
    } finally {
      target.flush();
    }
  }

  /** Runs on all of a stream, and flushes the output whenever the input pauses. */
  final void pump(InputStream source, OutputStream target) throws IOException {
    byte[] buffer = new byte[16 * CHUNK];
    try {
      for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) {
        feed(buffer, 0, count);
        if (count < buffer.length || source.available() == 0) {
          target.flush();
        }
      }
      finish();
    } finally {
      target.flush();
    }
  }

  private record Utf8Sink(OutputStream stream) implements Sink {
    @Override
    public void write(char[] chars, int length) throws IOException {
      stream.write(new String(chars, 0, length).getBytes(StandardCharsets.UTF_8));
    }
  }

  /** The bytes of a code point that is not complete yet. */
  private static final class Decoding {
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
    private long decoded;
  }
}
