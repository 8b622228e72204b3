package org.atx.core.internal.embedded.terms;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.atx.core.term.Term;
import org.atx.core.term.Value;

/** Values and keys as every engine and every snapshot holds them: as objects of the JDK. */
public final class PlainValues {
  private PlainValues() {}

  /**
   * A string, long, decimal, time or boolean. The unknown part of a key is an empty list. Any other
   * term that is no value stays as it is.
   */
  public static Object plain(Term term) {
    if (term instanceof Value.Text text) {
      return text.value();
    } else if (term instanceof Value.Int number) {
      return number.value();
    } else if (term instanceof Value.Decimal number) {
      return number.value();
    }
    if (term instanceof Value.Time time) {
      return time.value();
    } else if (term instanceof Term.Wildcard) {
      return List.of();
    }
    return term instanceof Value.Bool truth ? (Object) truth.value() : term;
  }

  /** Undoes {@link #plain}. */
  public static Term term(Object plain) {
    if (plain instanceof String text) {
      return Value.of(text);
    } else if (plain instanceof Long number) {
      return Value.of(number);
    } else if (plain instanceof BigDecimal number) {
      return Value.of(number);
    }
    if (plain instanceof Instant time) {
      return Value.of(time);
    } else if (plain instanceof List) {
      return Term.WILDCARD;
    }
    return plain instanceof Boolean truth ? Value.of(truth) : (Term) plain;
  }

  /**
   * A key of several parts is a list. One part stands bare, which is smaller, faster to compare,
   * and ordered, so that colliding keys cost little.
   */
  public static Object key(List<Term> parts) {
    return parts.size() == 1
        ? plain(parts.get(0))
        : parts.stream().map(PlainValues::plain).toList();
  }

  /** Undoes {@link #key}. */
  public static List<Term> parts(Object key) {
    return key instanceof List<?> parts
        ? parts.stream().map(PlainValues::term).toList()
        : List.of(term(key));
  }
}
