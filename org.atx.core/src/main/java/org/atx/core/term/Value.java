package org.atx.core.term;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A constant. Values are equal as Java objects if they have the same type and content. */
public sealed interface Value extends Term {
  /** The condition that always holds. */
  Value TRUE = new Bool(true);

  /** The condition that never holds. */
  Value FALSE = new Bool(false);

  /** The type; a string of one code point is a {@link Type#STRING} too. */
  Type type();

  /** The value as it is inserted into text. */
  String spelled();

  /** An integer. */
  static Value of(long value) {
    return new Int(value);
  }

  /** A decimal. */
  static Value of(BigDecimal value) {
    return new Decimal(value);
  }

  /** A string. */
  static Value of(String value) {
    return new Text(value);
  }

  /** A truth value. */
  static Value of(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** A time. */
  static Value of(Instant value) {
    return new Time(value);
  }

  /** An instant, which is spelled as ISO 8601 in UTC. */
  record Time(Instant value) implements Value {
    @Override
    public Type type() {
      return Type.TIME;
    }

    @Override
    public String spelled() {
      return value.toString();
    }
  }

  /** A 64-bit integer. */
  record Int(long value) implements Value {
    @Override
    public Type type() {
      return Type.INT;
    }

    @Override
    public String spelled() {
      return Long.toString(value);
    }
  }

  /** A decimal, held without trailing zeros so that 1.50 and 1.5 are one value. */
  record Decimal(BigDecimal value) implements Value {
    public Decimal {
      value = value.stripTrailingZeros();
    }

    @Override
    public Type type() {
      return Type.DECIMAL;
    }

    @Override
    public String spelled() {
      return value.toPlainString();
    }
  }

  /** A string. */
  record Text(String value) implements Value {
    // Keys are looked up at each event, and the methods that records get are slow until they are
    // inlined.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Text that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }

    @Override
    public Type type() {
      return Type.STRING;
    }

    @Override
    public String spelled() {
      return value;
    }
  }

  /** A truth value. */
  record Bool(boolean value) implements Value {
    @Override
    public Type type() {
      return Type.BOOL;
    }

    @Override
    public String spelled() {
      return Boolean.toString(value);
    }
  }
}
