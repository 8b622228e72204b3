package org.atx.dsl.syntax;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.atx.core.c.CSyntaxException;
import org.atx.core.c.Token;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.RegexSyntaxException;
import org.atx.core.term.Times;
import org.atx.core.term.Value;
import org.atx.core.tooling.StringSyntax;
import org.atx.core.word.Word;
import org.atx.dsl.atx.Quantifier;
import org.atx.dsl.atx.StringLiteral;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;

/** The values of literals. A malformed one gets a {@link Refusal}. */
public final class Literals {
  /** How often a quantifier repeats. */
  public record Bounds(int min, int max) {}

  private Literals() {}

  /** A string without parameters. */
  public static String string(SourceRange literal) {
    try {
      return StringSyntax.plain(literal.text());
    } catch (StringSyntax.MalformedException e) {
      throw malformed(literal.part(e.start(), e.end()), e);
    }
  }

  /** A string that may hold parameters. */
  public static List<StringSyntax.Piece> template(SourceRange literal) {
    return template(literal.text(), () -> literal);
  }

  /** The same. Its place is looked up only for an error, since a table has thousands of strings. */
  public static List<StringSyntax.Piece> template(StringLiteral literal) {
    return template(literal.getSource(), () -> Ranges.of(literal));
  }

  private static List<StringSyntax.Piece> template(String source, Supplier<SourceRange> place) {
    try {
      return StringSyntax.template(source);
    } catch (StringSyntax.MalformedException e) {
      throw malformed(place.get().part(e.start(), e.end()), e);
    }
  }

  public static CodePointSet characterClass(SourceRange literal) {
    try {
      return CodePointSet.parse(literal.text());
    } catch (RegexSyntaxException e) {
      throw malformed(literal.part(e.offset(), e.offset() + 1), e);
    }
  }

  /** A regular expression in backticks. */
  public static Regex regex(SourceRange literal) {
    try {
      return Regex.parse(literal.text().substring(1, literal.text().length() - 1));
    } catch (RegexSyntaxException e) {
      throw malformed(literal.part(e.offset() + 1, e.offset() + 2), e);
    }
  }

  /** The names of the holes in C in backticks, without {@code $_}; none if the text is not C. */
  public static List<SourceRange> holes(SourceRange literal) {
    try {
      return Token.split(literal.text().replace('`', ' ')).stream()
          .filter(token -> token.isHole() && !token.text().matches("\\$_?"))
          .map(token -> literal.part(token.start() + 1, token.end()))
          .toList();
    } catch (CSyntaxException e) {
      return List.of();
    }
  }

  /**
   * An int where the digits have no point and fit into one, else a decimal. A duration is its
   * seconds.
   */
  public static Value number(String digits, boolean negative, SourceRange literal) {
    if (digits.length() > Limits.DIGITS) {
      throw new Refusal(Code.LIMIT, literal, "a number has at most " + Limits.DIGITS + " digits");
    }
    Optional<BigDecimal> seconds = Times.seconds(digits);
    if (seconds.isPresent()) {
      return Value.of(negative ? seconds.get().negate() : seconds.get());
    }
    BigDecimal value = new BigDecimal((negative ? "-" : "") + digits);
    boolean fitsInt = value.scale() == 0 && value.toBigInteger().bitLength() < Long.SIZE;
    return fitsInt ? Value.of(value.longValueExact()) : Value.of(value);
  }

  public static Bounds bounds(Quantifier quantifier) {
    if (quantifier.getSymbol() != null) {
      return new Bounds(
          quantifier.getSymbol().equals("+") ? 1 : 0,
          quantifier.getSymbol().equals("?") ? 1 : Word.Repeat.UNBOUNDED);
    }
    SourceRange range = Ranges.of(quantifier);
    int min = count(quantifier.getMin(), range);
    int open = quantifier.isRange() ? Word.Repeat.UNBOUNDED : min;
    int max = quantifier.getMax() != null ? count(quantifier.getMax(), range) : open;
    if (max < min) {
      throw new Refusal(
          Code.BAD_LITERAL, range, "the smaller count comes first: {%d,%d}".formatted(max, min));
    }
    return new Bounds(min, max);
  }

  private static int count(String digits, SourceRange range) {
    if (!digits.matches("[0-9]+")) {
      throw new Refusal(
          Code.BAD_LITERAL, range, "a count is a whole number; a range is written {2,5}");
    }
    if (number(digits, false, range) instanceof Value.Int count
        && count.value() <= Limits.REPEAT_COUNT) {
      return (int) count.value();
    }
    throw new Refusal(Code.LIMIT, range, "this count is above the limit of " + Limits.REPEAT_COUNT);
  }

  private static Refusal malformed(SourceRange range, Exception cause) {
    return new Refusal(Code.BAD_LITERAL, range, String.valueOf(cause.getMessage()));
  }
}
