package org.atx.core.internal.embedded;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Runs a state that treats each letter on its own, as an escaper does, on bytes. Each letter costs
 * one store of eight bytes, and no branch that depends on whether it is replaced.
 */
final class Expander {
  /** For a transducer that has no use for one. */
  static final Expander NONE = new Expander(letter -> Optional.empty(), new boolean[0], false);

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int LETTERS = 256;

  /** The end of the alphabets of Europe and the Middle East, which take two bytes in UTF-8. */
  private static final int ALPHABETS = 0x800;

  private static final int SIZE_SHIFT = Long.SIZE - Byte.SIZE;
  private static final int BLOCK = 12;
  private static final long ABSENT = -1;

  /** Takes the output for some letters. */
  static final class Buffer {
    final byte[] bytes;
    int size;

    /** How many bytes the letters took beyond one each. */
    int continuations;

    private Buffer(int capacity) {
      bytes = new byte[capacity];
    }

    String asLatin1() {
      return new String(bytes, 0, size, StandardCharsets.ISO_8859_1);
    }
  }

  // For each letter up to seven bytes, and their number in the eighth.
  private final long[] latin1;
  private final long[] utf8 = new long[LETTERS];

  private final boolean[] copies;
  private final boolean[] copiesLatin1 = new boolean[LETTERS];
  private final int longest;

  private Expander(IntFunction<Optional<String>> outputs, boolean[] copies, boolean encodes) {
    this.copies = copies;
    latin1 = new long[encodes ? ALPHABETS : LETTERS];
    for (int letter = LETTERS; letter < latin1.length; letter++) {
      latin1[letter] = packed(outputs.apply(letter), StandardCharsets.ISO_8859_1);
    }

    for (int letter = 0; letter < LETTERS; letter++) {
      Optional<String> output = outputs.apply(letter);
      copiesLatin1[letter] = output.equals(Optional.of(Character.toString(letter)));
      latin1[letter] = packed(output, StandardCharsets.ISO_8859_1);
      utf8[letter] = letter < LETTERS / 2 ? packed(output, StandardCharsets.UTF_8) : ABSENT;
    }
    long most =
        Math.max(Arrays.stream(latin1).max().orElse(0), Arrays.stream(utf8).max().orElse(0));
    longest = Math.max(1, (int) (most >> SIZE_SHIFT));
  }

  /**
   * An expander for a state, unless ordinary text would stop it again and again.
   *
   * @param outputs what the state emits for a letter, if that is all that happens there
   * @param copies the chars that the state copies
   * @param encodes whether it computes outputs from letters, which may give Latin-1 for any of them
   */
  static Expander of(IntFunction<Optional<String>> outputs, boolean[] copies, boolean encodes) {
    Expander made = new Expander(outputs, copies, encodes);
    return IntStream.rangeClosed(' ', '~').allMatch(made::expands) ? made : NONE;
  }

  private static long packed(Optional<String> output, Charset charset) {
    byte[] bytes = output.orElse("").getBytes(charset);
    if (bytes.length >= Long.BYTES || !output.equals(Optional.of(new String(bytes, charset)))) {
      return ABSENT;
    }
    long bits = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      bits = (bits << Byte.SIZE) | Byte.toUnsignedLong(bytes[i]);
    }
    return bits | ((long) bytes.length << SIZE_SHIFT);
  }

  boolean expands(int letter) {
    return letter < latin1.length && latin1[letter] != ABSENT;
  }

  /** Room for the output of so many chars or bytes. */
  Buffer buffer(int letters) {
    return new Buffer(letters * longest + Long.BYTES);
  }

  /** The index of the first char that is not copied, or is beyond Latin-1. */
  int endOfCopies(String text, int from, int to) {
    boolean[] copied = copiesLatin1;
    int i = from;
    while (i < to && text.charAt(i) < LETTERS && copied[text.charAt(i)]) {
      i++;
    }
    return i;
  }

  /**
   * Fills a buffer with Latin-1, and gives the index of the first char that it has left.
   *
   * @param copied what {@link #endOfCopies} gives
   */
  @SuppressWarnings("deprecation") // This getBytes is right for Latin-1, and has no successor.
  int expand(String text, int from, int copied, int to, Buffer target) {
    long[] outputs = latin1;
    byte[] out = target.bytes;
    int size = 0;
    for (int i = from, end = copied; ; end = endOfCopies(text, i, to)) {
      text.getBytes(i, end, out, size);
      size += end - i;
      i = end;
      // Replacements come in crowds or far apart, so a block without any goes back to bulk copying.
      for (int before = size - 1 - BLOCK; size - before != BLOCK; ) {
        before = size;
        for (int stop = Math.min(to, i + BLOCK); i < stop; i++) {
          char letter = text.charAt(i);
          long output = letter < outputs.length ? outputs[letter] : ABSENT;
          if (output < 0) {
            target.size = size;
            return i;
          }
          LONGS.set(out, size, output);
          size += (int) (output >>> SIZE_SHIFT);
        }
        if (i == to) {
          target.size = size;
          return i;
        }
      }
    }
  }

  /** Fills a buffer with UTF-8, and gives the index of the first byte that it has left. */
  int expand(byte[] text, int from, int to, Buffer target) {
    long[] outputs = utf8;
    byte[] out = target.bytes;
    int size = 0;
    int continuations = 0;
    int i = from;
    while (i < to) {
      long output = outputs[Byte.toUnsignedInt(text[i])];
      if (output < 0) {
        output = copiedSequence(text, i, to);
        if (output < 0) {
          break;
        }
        int more = (int) (output >>> SIZE_SHIFT) - 1;
        continuations += more;
        i += more;
      }
      LONGS.set(out, size, output);
      size += (int) (output >>> SIZE_SHIFT);
      i++;
    }
    target.size = size;
    target.continuations = continuations;
    return i;
  }

  /** The two or three bytes at an index, if they are well-formed, and a char that is copied. */
  private long copiedSequence(byte[] text, int at, int to) {
    if (to - at < 3 || copies.length <= Character.MAX_VALUE) {
      return ABSENT;
    }
    int bytes = (text[at] & 0xff) | (text[at + 1] & 0xff) << 8 | (text[at + 2] & 0xff) << 16;
    if ((bytes & 0xc0e0) == 0x80c0) {
      int letter = (bytes & 0x1f) << 6 | (bytes >> 8 & 0x3f);
      return letter >= 0x80 && copies[letter] ? bytes | 2L << SIZE_SHIFT : ABSENT;
    }
    // No state copies a surrogate.
    int letter = (bytes & 0xf) << 12 | (bytes >> 2 & 0xfc0) | (bytes >> 16 & 0x3f);
    return (bytes & 0xc0c0f0) == 0x8080e0 && letter >= 0x800 && copies[letter]
        ? bytes | 3L << SIZE_SHIFT
        : ABSENT;
  }
}
