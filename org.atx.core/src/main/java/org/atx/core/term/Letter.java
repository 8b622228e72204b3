package org.atx.core.term;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A letter: a code point, or an event with a term for each field. Inputs and finished outputs hold
 * only concrete letters, whose fields are values; patterns and templates may hold others.
 */
public final class Letter {
  private static final int PAGE_BITS = 8;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  // Filled without locks: letters are immutable, and a lost race only makes an equal copy.
  private static final @Nullable Page[] PAGES =
      new Page[(Character.MAX_CODE_POINT >> PAGE_BITS) + 1];

  private static final int CONCRETE_EVENT = -1;
  private static final int SYMBOLIC = -2;

  private final EventType type;
  private final List<Term> fields;

  /** Or else one of the two negative numbers above. */
  private final int codePoint;

  private Letter(EventType type, List<Term> fields, int codePoint) {
    this.type = type;
    this.fields = fields;
    this.codePoint = codePoint;
  }

  /** The letter of text for a code point, which must not be a surrogate. */
  public static Letter of(int codePoint) {
    if (!CodePointSet.isLetter(codePoint)) {
      throw new IllegalArgumentException(
          String.format(Locale.ROOT, "U+%04X is not a Unicode scalar value", codePoint));
    }
    Page page = PAGES[codePoint >> PAGE_BITS];
    if (page == null) {
      page = new Page(codePoint & -PAGE_SIZE);
      PAGES[codePoint >> PAGE_BITS] = page;
    }
    return page.letters[codePoint & (PAGE_SIZE - 1)];
  }

  /**
   * An event. An integer in a decimal field becomes a decimal, and seconds or ISO 8601 in a time
   * field a time; other misfits are refused.
   */
  public static Letter of(EventType type, List<? extends Term> fields) {
    if (fields.size() != type.fields().size()) {
      throw new IllegalArgumentException(
          type.name() + " has " + type.fields().size() + " fields, not " + fields.size());
    }
    if (type.equals(EventType.CODE_POINT) && fields.get(0) instanceof Value.Text text) {
      List<Letter> letters = text(text.value());
      if (letters.size() != 1) {
        throw new IllegalArgumentException("a letter of text is one code point");
      }
      return letters.get(0);
    }
    Notation notation = Notation.of(type);
    UnaryOperator<String> normalizer = notation == null ? null : notation.normalizer();
    if (normalizer != null && fields.get(0) instanceof Value.Text text) {
      return new Letter(type, List.of(Value.of(normalizer.apply(text.value()))), CONCRETE_EVENT);
    }
    List<Term> given = List.copyOf(fields);
    int kind = CONCRETE_EVENT;
    for (int i = 0; i < given.size(); i++) {
      Type actual = typeOfValue(given.get(i));
      if (actual == null) {
        kind = SYMBOLIC;
      } else if (actual != type.fields().get(i).type()) {
        return of(
            type,
            IntStream.range(0, given.size())
                .mapToObj(each -> fit(given.get(each), type, type.fields().get(each)))
                .toList());
      }
    }
    return new Letter(type, given, kind);
  }

  /**
   * Null for a term that is no value. It asks for classes, since HotSpot remembers only one
   * interface for each class, and testing for Value and for Term by turns is slow.
   */
  private static @Nullable Type typeOfValue(Term term) {
    if (term instanceof Value.Text) {
      return Type.STRING;
    } else if (term instanceof Value.Int) {
      return Type.INT;
    }
    return term instanceof Value.Bool
        ? Type.BOOL
        : term instanceof Value.Decimal
            ? Type.DECIMAL
            : term instanceof Value.Time ? Type.TIME : null;
  }

  /** The letters of a text: one for each code point. */
  public static List<Letter> text(CharSequence text) {
    return text.codePoints().mapToObj(Letter::of).toList();
  }

  private static Term fit(Term term, EventType owner, EventType.Field field) {

    if (!(term instanceof Value value) || value.type() == field.type()) {
      return term;
    }
    if (value instanceof Value.Int integer && field.type() == Type.DECIMAL) {
      return Value.of(BigDecimal.valueOf(integer.value()));
    }
    if (field.type() == Type.TIME && value.type() != Type.BOOL) {
      return Times.parse(value.spelled());
    }
    throw new IllegalArgumentException(
        "field " + field.name() + " of " + owner.name() + " cannot hold " + Syntax.print(value));
  }

  /** The kind of letter; {@link EventType#CODE_POINT} for text. */
  public EventType type() {
    return type;
  }

  /** A term for each field of the type. */
  public List<Term> fields() {
    return fields;
  }

  /** Whether this is a concrete letter of text. */
  public boolean isCodePoint() {
    return codePoint >= 0;
  }

  /** The code point of a concrete letter of text. */
  public int codePoint() {
    if (codePoint < 0) {
      throw new IllegalStateException(this + " is not a code point");
    }
    return codePoint;
  }

  /** Whether every field is a value. */
  public boolean isConcrete() {
    return codePoint != SYMBOLIC;
  }

  /** The letter with each field replaced by its image. */
  public Letter map(UnaryOperator<Term> function) {
    return of(type, fields.stream().map(function).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Letter that
            && codePoint == that.codePoint
            && type.equals(that.type)
            && fields.equals(that.fields));
  }

  @Override
  public int hashCode() {
    return codePoint >= 0 ? codePoint : 31 * type.name().hashCode() + fields.hashCode();
  }

  /** The letter in the syntax of the language. */
  @Override
  public String toString() {
    return Syntax.print(this);
  }

  private static final class Page {
    private final Letter[] letters = new Letter[PAGE_SIZE];

    Page(int first) {
      for (int i = 0; i < PAGE_SIZE; i++) {
        List<Term> value = List.of(Value.of(Character.toString(first + i)));
        letters[i] = new Letter(EventType.CODE_POINT, value, first + i);
      }
    }
  }
}
