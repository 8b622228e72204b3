package org.atx.core.run;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atx.core.internal.embedded.Values;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * A term, made ready to be evaluated for a run's key, the values of its state, and a letter. What
 * monitors commonly compute needs no other objects than its values; the rest is left to {@link
 * Terms}. It is one class, since calls through an interface would cost more than most of its cases.
 */
final class CompiledTerm {
  static final CompiledTerm ALWAYS = constant(true);

  private enum Kind {
    CONSTANT,
    KEY,
    PART_OF_KEY,
    PARAMETER,
    FIELD,
    SAME,
    ALL,
    SOME,
    NOT,
    COMPARE,
    ARITHMETIC,
    OTHER
  }

  private final Kind kind;
  private final int index;

  /** The value of a constant, or else the term. */
  private final Object content;

  private final CompiledTerm[] operands;
  private Type type = Type.BOOL;
  private Map<String, CompiledTerm> known = Map.of();

  private CompiledTerm(Kind kind, int index, Object content, CompiledTerm... operands) {
    this.kind = kind;
    this.index = index;
    this.content = content;
    this.operands = operands;
  }

  private static CompiledTerm constant(Object value) {
    return new CompiledTerm(Kind.CONSTANT, 0, value);
  }

  /** One of so many parts of the key. */
  static CompiledTerm key(int part, int parts) {
    return new CompiledTerm(parts == 1 ? Kind.KEY : Kind.PART_OF_KEY, part, "");
  }

  static CompiledTerm parameter(int index) {
    return new CompiledTerm(Kind.PARAMETER, index, "");
  }

  static CompiledTerm field(int index) {
    return new CompiledTerm(Kind.FIELD, index, "");
  }

  static CompiledTerm same(CompiledTerm left, CompiledTerm right) {
    return new CompiledTerm(Kind.SAME, 0, "", left, right);
  }

  static CompiledTerm both(CompiledTerm first, CompiledTerm second) {
    return first.equals(ALWAYS) ? second : new CompiledTerm(Kind.ALL, 0, "", first, second);
  }

  /** Arithmetic gives a value of the type. {@code known} has the formulas of the parameters. */
  static CompiledTerm of(Term term, Type type, Map<String, CompiledTerm> known) {
    if (term instanceof Value) {
      return constant(PlainValues.plain(type == Type.TIME ? Terms.evaluated(term, type) : term));
    } else if (term instanceof Term.Parameter parameter) {
      return Objects.requireNonNull(known.get(parameter.name()));
    } else if (term instanceof Term.All all) {
      return of(Kind.ALL, term, all.conditions(), Type.BOOL, known);
    } else if (term instanceof Term.Some some) {
      return of(Kind.SOME, term, some.conditions(), Type.BOOL, known);
    } else if (term instanceof Term.Not not) {
      return of(Kind.NOT, term, List.of(not.condition()), Type.BOOL, known);
    } else if (term instanceof Term.Compare compare) {
      return of(Kind.COMPARE, term, List.of(compare.left(), compare.right()), type, known);
    }
    return term instanceof Term.Arithmetic arithmetic
        ? of(Kind.ARITHMETIC, term, List.of(arithmetic.left(), arithmetic.right()), type, known)
        : of(Kind.OTHER, term, List.of(), type, known);
  }

  private static CompiledTerm of(
      Kind kind, Term term, List<Term> operands, Type type, Map<String, CompiledTerm> known) {
    CompiledTerm formula =
        new CompiledTerm(
            kind,
            0,
            term,
            operands.stream().map(each -> of(each, Type.BOOL, known)).toArray(CompiledTerm[]::new));
    formula.type = type;
    formula.known = known;
    return formula;
  }

  boolean holds(Object key, Object[] values, Letter letter) {
    return equals(ALWAYS) || (Boolean) value(key, values, letter);
  }

  Object value(Object key, Object[] values, Letter letter) {
    if (kind == Kind.PARAMETER) {
      return values[index];
    } else if (kind == Kind.FIELD) {
      return PlainValues.plain(letter.fields().get(index));
    }
    return kind == Kind.CONSTANT ? content : kind == Kind.KEY ? key : compute(key, values, letter);
  }

  private Object compute(Object key, Object[] values, Letter letter) {
    Object result =
        switch (kind) {
          case PART_OF_KEY -> ((List<?>) key).get(index);
          case SAME ->
              Values.same(
                  operands[0].value(key, values, letter), operands[1].value(key, values, letter));
          case ALL, SOME -> junction(kind == Kind.SOME, key, values, letter);
          case NOT -> !operands[0].holds(key, values, letter);
          case COMPARE ->
              compare(
                  operands[0].exact(key, values, letter), operands[1].exact(key, values, letter));
          case ARITHMETIC ->
              type == Type.INT && exact(key, values, letter) instanceof Long whole ? whole : null;
          default -> null;
        };
    return result != null
        ? result
        : PlainValues.plain(
            Terms.evaluated(
                Terms.replace(
                    (Term) content,
                    leaf -> PlainValues.term(of(leaf, type, known).value(key, values, letter))),
                type));
  }

  private boolean junction(boolean decisive, Object key, Object[] values, Letter letter) {
    for (CompiledTerm operand : operands) {
      if (operand.holds(key, values, letter) == decisive) {
        return decisive;
      }
    }
    return !decisive;
  }

  private @Nullable Boolean compare(@Nullable Object left, @Nullable Object right) {
    Term.Relation relation = ((Term.Compare) content).relation();
    if (left instanceof Long one && right instanceof Long other) {
      return relation.holds(Long.compare(one, other));
    } else if (left instanceof Number && right instanceof Number) {
      return relation.holds(Values.decimal(left).compareTo(Values.decimal(right)));
    }
    boolean equality = relation == Term.Relation.EQUAL || relation == Term.Relation.NOT_EQUAL;
    return (equality && left instanceof String && right instanceof String)
        ? relation.holds(left.equals(right) ? 0 : 1)
        : null;
  }

  /** The value, with a time as its seconds. Null if it takes more than sums and products. */
  private @Nullable Object exact(Object key, Object[] values, Letter letter) {
    if (kind != Kind.ARITHMETIC) {
      Object value = kind == Kind.OTHER ? null : value(key, values, letter);
      return value instanceof Instant time
          ? BigDecimal.valueOf(time.getEpochSecond()).add(BigDecimal.valueOf(time.getNano(), 9))
          : value;
    }
    Term.Operator operator = ((Term.Arithmetic) content).operator();
    Object left = operands[0].exact(key, values, letter);
    Object right = operands[1].exact(key, values, letter);
    if (left instanceof Long one && right instanceof Long other && isSmall(one) && isSmall(other)) {
      return switch (operator) {
        case PLUS -> (Object) (one + other);
        case MINUS -> (Object) (one - other);
        case TIMES -> (Object) (one * other);
        case DIVIDE, REMAINDER -> null;
      };
    } else if (!(left instanceof Number && right instanceof Number)) {
      return null;
    }
    return switch (operator) {
      case PLUS -> Values.decimal(left).add(Values.decimal(right));
      case MINUS -> Values.decimal(left).subtract(Values.decimal(right));
      case TIMES -> Values.decimal(left).multiply(Values.decimal(right));
      case DIVIDE, REMAINDER -> null;
    };
  }

  /** Whether not even the product of two such overflows. */
  private static boolean isSmall(long number) {
    return number == (int) number;
  }
}
