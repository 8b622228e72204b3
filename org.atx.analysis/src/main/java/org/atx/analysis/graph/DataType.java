package org.atx.analysis.graph;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A type of C with its size and its layout, as the compiler's target has them. */
public sealed interface DataType {
  /** The size or the length that is not known. */
  long UNSIZED = -1;

  DataType UNKNOWN = new Opaque("?", UNSIZED, 1);

  /** As in GNU C, it has the size 1. */
  DataType VOID = new Opaque("void", 1, 1);

  DataType FUNCTION = new Opaque("()", 1, 1);

  long size();

  /** Whether its values are numbers that formulas can speak of. */
  boolean isScalar();

  /** A type of integers, with so many bits for their values. */
  record Integral(int bits, boolean signed) implements DataType {
    public static final Integral BOOL = new Integral(1, false);
    public static final Integral BYTE = new Integral(8, false);
    public static final Integral INT = new Integral(32, true);

    /** The integers of mathematics, which no program has. */
    public static final Integral UNBOUNDED = new Integral(162, true);

    @Override
    public boolean isScalar() {
      return true;
    }

    @Override
    public long size() {
      return (bits + 7L) / 8;
    }

    public BigInteger least() {
      return signed ? BigInteger.ONE.shiftLeft(bits - 1).negate() : BigInteger.ZERO;
    }

    public BigInteger most() {
      return BigInteger.ONE.shiftLeft(signed ? bits - 1 : bits).subtract(BigInteger.ONE);
    }

    /** Whether it has all values of another type. */
    public boolean holds(Integral other) {
      return signed == other.signed ? bits >= other.bits : signed && bits > other.bits;
    }

    /** Its name in C, on any usual machine. */
    @Override
    public String toString() {
      return bits == 1
          ? "_Bool"
          : (signed ? bits == 8 ? "signed " : "" : "unsigned ")
              + switch (bits) {
                case 8 -> "char";
                case 16 -> "short";
                case 32 -> "int";
                case 64 -> "long long";
                default -> "__int128";
              };
    }
  }

  /** A pointer. Its target is found on demand, since a struct may point to itself. */
  record Pointer(Supplier<DataType> target, long size) implements DataType {
    @Override
    public boolean isScalar() {
      return true;
    }
  }

  /** An array, whose length may be {@link #UNSIZED}. */
  record Array(DataType element, long length) implements DataType {
    @Override
    public boolean isScalar() {
      return false;
    }

    @Override
    public long size() {
      return length < 0 || element.size() < 0 ? UNSIZED : length * element.size();
    }
  }

  /** A struct or a union. */
  record Struct(List<Field> fields, boolean union, long size, int alignment) implements DataType {
    @Override
    public boolean isScalar() {
      return false;
    }

    /** The numbers of the fields that lead to a member, through those that have no name. */
    public List<Integer> pathTo(String member) {
      for (int i = 0; i < fields.size(); i++) {
        Field field = fields.get(i);
        List<Integer> rest =
            field.name.isEmpty() && field.type instanceof Struct inner
                ? inner.pathTo(member)
                : List.of();
        if (field.name.equals(member) || !rest.isEmpty()) {
          return Stream.concat(Stream.of(i), rest.stream()).toList();
        }
      }
      return List.of();
    }

    /** A member, with its offset in this. */
    public Optional<Field> member(String name) {
      Field found = new Field("", this, 0);
      for (int index : pathTo(name)) {
        Field next = ((Struct) found.type).fields.get(index);
        found = new Field(next.name, next.type, found.offset + next.offset);
      }
      return Optional.of(found).filter(field -> !field.name.isEmpty());
    }
  }

  /** A member of a struct. One that is a struct itself may have no name. */
  record Field(String name, DataType type, long offset) {}

  /**
   * A type whose values are not followed: a floating or volatile one, or a struct with bit-fields
   * or with attributes that change its layout.
   */
  record Opaque(String name, long size, int alignment) implements DataType {
    @Override
    public boolean isScalar() {
      return false;
    }

    /** A floating or a volatile scalar, whose name is how C can return its like. */
    public static Opaque number(String name, long size) {
      return new Opaque(name, size, (int) Long.lowestOneBit(size));
    }

    /** Whether it is a scalar, and so holds no other. */
    public boolean isNumber() {
      return size > 0 && !List.of("?", "void", "()").contains(name);
    }
  }
}
