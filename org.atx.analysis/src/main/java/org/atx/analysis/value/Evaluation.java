package org.atx.analysis.value;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.analysis.graph.Scalar;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/**
 * Evaluates expressions under some facts. It computes only where C's conversions change no value
 * and nothing overflows an {@code int}, so the result holds whatever the widths of the types.
 *
 * @param untracked names whose variables may change at any time
 */
record Evaluation(Facts facts, Scope scope, Set<String> untracked) {
  private static final Pattern INTEGER =
      Pattern.compile("(0[xX]\\p{XDigit}{1,15}|0[0-7]{0,15}|[1-9]\\d{0,15})([uUlL]*)");

  /** The values of an expression; without a type, nothing is known of it. */
  record Typed(Range range, Optional<Scalar> type) {
    static final Typed UNKNOWN = new Typed(Range.ALL, Optional.empty());

    static Typed of(long value, boolean signed) {
      Scalar type = signed ? Scalar.INT : Scalar.UNSIGNED;
      return type.holds(value, value)
          ? new Typed(Range.of(value, value), Optional.of(type))
          : UNKNOWN;
    }

    boolean isSigned() {
      return type.filter(Scalar::isSigned).isPresent();
    }

    boolean isNumber() {
      return range.isConstant() && type.filter(own -> own != Scalar.POINTER).isPresent();
    }

    /** Its values after a conversion. */
    Range as(Scalar target) {
      boolean kept =
          target.holds(range.least(), range.most())
              || (type.equals(Optional.of(target)) && target != Scalar.ENUM)
              || (isSigned()
                  && target.isSigned()
                  && target.compareTo(Scalar.INT) >= 0
                  && type.orElseThrow().compareTo(target) <= 0);
      return kept && !range.equals(everything(target)) ? range : Range.ALL;
    }
  }

  private static Range everything(Scalar type) {
    return type.isSigned() || type == Scalar.ENUM ? Range.ALL : Range.NATURAL;
  }

  Optional<Variable> variable(Expr expression) {
    return expression.form() == Form.ATOM && !untracked.contains(expression.symbol())
        ? scope.find(expression.symbol()).filter(found -> found.type().isPresent())
        : Optional.empty();
  }

  Typed read(Variable variable) {
    if (variable.constantValue().isPresent()) {
      return Typed.of(variable.constantValue().getAsLong(), true);
    }
    Range known = facts.of(variable);
    return variable
        .type()
        .map(
            type ->
                new Typed(known.equals(Range.ALL) ? everything(type) : known, Optional.of(type)))
        .orElse(Typed.UNKNOWN);
  }

  Typed value(Expr expression) {
    if (expression.isComparison() || expression.is(Form.PREFIX, "!")) {
      return new Typed(
          Range.of(
              assume(expression, false).isPresent() ? 0 : 1,
              assume(expression, true).isPresent() ? 1 : 0),
          Optional.of(Scalar.INT));
    }
    return switch (expression.form()) {
      case ATOM ->
          literal(expression.symbol())
              .orElseGet(() -> variable(expression).map(this::read).orElse(Typed.UNKNOWN));
      case PREFIX ->
          "+-".contains(expression.symbol())
              ? arithmetic(Typed.of(0, true), expression.symbol(), value(expression.operand(0)))
              : Typed.UNKNOWN;
      case BINARY ->
          arithmetic(
              value(expression.operand(0)), expression.symbol(), value(expression.operand(1)));
      case CAST -> cast(expression);
      default -> Typed.UNKNOWN;
    };
  }

  private Typed cast(Expr cast) {
    Optional<Scalar> type = scope.find("(" + cast.symbol() + ")").flatMap(Variable::type);
    return type.map(target -> new Typed(value(cast.operand(0)).as(target), type))
        .filter(result -> !result.range.equals(Range.ALL))
        .orElse(Typed.UNKNOWN);
  }

  private static Optional<Typed> literal(String text) {
    if (text.isEmpty() || Character.isJavaIdentifierStart(text.charAt(0))) {
      return Optional.empty();
    } else if (text.length() == 3 && text.charAt(0) == '\'' && text.charAt(1) <= Byte.MAX_VALUE) {
      return Optional.of(Typed.of(text.charAt(1), true));
    }
    Matcher integer = INTEGER.matcher(text);
    return Optional.of(
        integer.matches()
            ? Typed.of(
                Long.decode(integer.group(1)),
                !integer.group(2).toLowerCase(Locale.ROOT).contains("u"))
            : Typed.UNKNOWN);
  }

  private static Typed arithmetic(Typed left, String operator, Typed right) {
    long a = left.range.least();
    long b = right.range.least();
    boolean signed = left.isSigned() && right.isSigned();
    if (!left.isNumber() || !right.isNumber() || (!signed && (a < 0 || b < 0))) {
      return Typed.UNKNOWN;
    }
    return switch (operator) {
      case "+" -> Typed.of(a + b, signed);
      case "-" -> Typed.of(a - b, signed);
      case "*" -> Typed.of(a * b, signed);
      case "/" -> b == 0 ? Typed.UNKNOWN : Typed.of(a / b, signed);
      case "%" -> b == 0 ? Typed.UNKNOWN : Typed.of(a % b, signed);
      case "&" -> Typed.of(a & b, signed);
      case "|" -> Typed.of(a | b, signed);
      case "^" -> Typed.of(a ^ b, signed);
      case "<<", ">>" ->
          a < 0 || b < 0 || b >= Integer.SIZE
              ? Typed.UNKNOWN
              : Typed.of(operator.equals("<<") ? a << b : a >> b, left.isSigned());
      default -> Typed.UNKNOWN;
    };
  }

  /** The facts if a condition holds, or does not; empty if that cannot be. */
  Optional<Facts> assume(Expr condition, boolean holds) {
    if (condition.is(Form.PREFIX, "!")) {
      return assume(condition.operand(0), !holds);
    } else if (condition.is(Form.BINARY, holds ? "&&" : "||")) {
      return assume(condition.operand(0), holds)
          .flatMap(
              after -> new Evaluation(after, scope, untracked).assume(condition.operand(1), holds));
    } else if (condition.is(Form.BINARY, holds ? "||" : "&&")) {
      return condition.operands().stream()
          .flatMap(side -> assume(side, holds).stream())
          .reduce(Facts::widenedBy);
    }
    Expr comparison = condition.asCondition(holds);
    Typed left = value(comparison.operand(0));
    Typed right = value(comparison.operand(1));
    String relation = comparison.symbol();
    if (right.range.isConstant()) {
      return compare(comparison.operand(0), left, relation, right);
    }
    String mirrored =
        relation.contains("<") ? relation.replace('<', '>') : relation.replace('>', '<');
    return left.range.isConstant()
        ? compare(comparison.operand(1), right, mirrored, left)
        : Optional.of(facts);
  }

  private Optional<Facts> compare(Expr subject, Typed own, String relation, Typed constant) {
    long bound = constant.range.least();
    boolean equality = relation.equals("==") || relation.equals("!=");
    boolean unconverted =
        (own.isSigned() && constant.isSigned())
            || (bound >= 0 && (equality || own.range.least() >= 0));
    if (own.type.isEmpty() || !unconverted || !Scalar.INT.holds(bound, bound)) {
      return Optional.of(facts);
    }
    return own.range
        .where(relation, bound)
        .map(range -> variable(subject).map(variable -> facts.with(variable, range)).orElse(facts));
  }
}
