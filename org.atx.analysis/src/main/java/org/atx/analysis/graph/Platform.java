package org.atx.analysis.graph;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.atx.analysis.graph.DataType.Integral;

/**
 * What C leaves to the machine.
 *
 * @param mostAlignment that of the strictest scalar in a struct
 */
public record Platform(
    int longBytes,
    int pointerBytes,
    int longDoubleBytes,
    int mostAlignment,
    boolean signedChar,
    boolean littleEndian) {
  /** Linux on x86-64. */
  public static final Platform LP64 = new Platform(8, 8, 16, 16, true, true);

  public Integral plainChar() {
    return new Integral(8, signedChar);
  }

  /** {@code ptrdiff_t}, or else {@code size_t}. */
  public Integral word(boolean signed) {
    return new Integral(8 * pointerBytes, signed);
  }

  public DataType pointerTo(DataType target) {
    return new DataType.Pointer(() -> target, pointerBytes);
  }

  /** The type of the value that a variable of a type gives. */
  public DataType decayed(DataType type) {
    return type instanceof DataType.Array array
        ? pointerTo(array.element())
        : type.equals(DataType.FUNCTION) ? pointerTo(type) : type;
  }

  public int alignment(DataType type) {
    if (type instanceof DataType.Array array) {
      return alignment(array.element());
    } else if (type instanceof DataType.Struct struct) {
      return struct.alignment();
    }
    return (int)
        Math.min(
            mostAlignment,
            type instanceof DataType.Opaque opaque ? opaque.alignment() : type.size());
  }

  /** The type that C's own words and stars name, as in {@code unsigned long *}. */
  public DataType named(String text) {
    String name = text.strip();
    if (name.endsWith("*")) {
      return pointerTo(named(name.substring(0, name.length() - 1)));
    }
    List<String> words = List.of(name.split("\\s+"));
    if (!Set.of("const", "signed", "unsigned", "char", "short", "int", "long", "__int128")
        .containsAll(words)) {
      return name.equals("_Bool")
          ? Integral.BOOL
          : name.equals("void") ? DataType.VOID : DataType.UNKNOWN;
    }
    boolean signed = !words.contains("unsigned");
    if (words.contains("char")) {
      return new Integral(8, words.contains("signed") || (signed && signedChar));
    }
    int bits =
        switch (Collections.frequency(words, "long")) {
          case 0 -> words.contains("short") ? 16 : words.contains("__int128") ? 128 : 32;
          case 1 -> 8 * longBytes;
          default -> 64;
        };
    return new Integral(bits, signed);
  }
}
