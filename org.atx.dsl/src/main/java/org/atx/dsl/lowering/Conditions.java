package org.atx.dsl.lowering;

import java.util.Arrays;
import java.util.List;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Group;
import org.atx.dsl.atx.NumberLiteral;
import org.atx.dsl.atx.Operation;
import org.atx.dsl.atx.Prefix;
import org.atx.dsl.atx.RawLiteral;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.lowering.ValueLowering.Typed;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Lowers what follows one {@code where}, and checks its types. */
final class Conditions {
  private final Expansion expansion;
  private final ValueLowering values;
  private final Environment environment;
  private final WordContext place;
  private int arithmeticOperators;

  Conditions(
      Expansion expansion, ValueLowering values, Environment environment, WordContext place) {
    this.expansion = expansion;
    this.values = values;
    this.environment = environment;
    this.place = place;
  }

  Term condition(Expression expression) {
    Typed typed = lower(expression);
    require(
        typed.kind() == Kind.BOOL, expression, "expected a condition, but this is " + typed.kind());
    return asCondition(typed.term());
  }

  /** A value, which may be computed. */
  Typed lower(Expression expression) {
    if (expression instanceof Group group) {
      return lower(group.getOperand());
    } else if (expression instanceof Prefix prefix) {
      return expansion.nested(prefix, () -> prefix(prefix));
    } else if (expression instanceof Operation operation) {
      return expansion.nested(operation, () -> operation(operation));
    } else if (expression instanceof NumberLiteral number) {
      return constant(number, false);
    }
    return values.lower(expression, environment, place);
  }

  private Typed prefix(Prefix prefix) {
    if (prefix.getOperator().equals("!")) {
      return new Typed(Terms.not(condition(prefix.getOperand())), Kind.BOOL);
    }
    if (prefix.getOperand() instanceof NumberLiteral number) {
      return constant(number, true);
    }
    Typed operand = number(prefix.getOperand());
    return new Typed(
        Terms.arithmetic(Value.of(0), Term.Operator.MINUS, operand.term()), operand.kind());
  }

  private static Typed constant(NumberLiteral number, boolean negative) {
    Typed typed = Typed.of(Literals.number(number.getDigits(), negative, Ranges.of(number)));
    // Read as a decimal, it would silently change what a division means.
    require(
        typed.kind() == Kind.INT || !number.getDigits().matches("[0-9]+"),
        number,
        "this does not fit into an int of 64 bits; add .0 to make it a decimal");
    return typed;
  }

  private Typed operation(Operation operation) {
    List<Expression> operands = operation.getOperands();
    String operator = operation.getOperators().get(0);
    return switch (operator) {
      case "||" ->
          new Typed(Terms.some(operands.stream().map(this::condition).toList()), Kind.BOOL);
      case "&&" -> new Typed(Terms.all(operands.stream().map(this::condition).toList()), Kind.BOOL);
      case "matches" -> new Typed(matches(operands.get(0), operands.get(1)), Kind.BOOL);
      case "+", "-", "*", "/", "%" -> arithmetic(operation);
      default -> new Typed(comparison(operation, operator), Kind.BOOL);
    };
  }

  private Term matches(Expression string, Expression regex) {
    Typed subject = lower(string);
    require(
        subject.kind() == Kind.STRING,
        string,
        "'matches' needs a string, but this is " + subject.kind());
    Expression literal = ValueLowering.resolve(regex, environment).expression();
    require(literal instanceof RawLiteral, regex, "expected a regular expression in backticks");
    return Terms.matches(subject.term(), Literals.regex(Ranges.of(literal)));
  }

  private Typed arithmetic(Operation operation) {
    // Each operator is one more level of core's term.
    arithmeticOperators += operation.getOperators().size();
    if (arithmeticOperators > Limits.EXPANDED_DEPTH) {
      throw new Refusal(
          Code.LIMIT,
          Ranges.of(operation),
          "a condition has at most " + Limits.EXPANDED_DEPTH + " arithmetic operators");
    }
    Typed result = numberOrTime(operation.getOperands().get(0));
    for (int i = 1; i < operation.getOperands().size(); i++) {
      String symbol = operation.getOperators().get(i - 1);
      Term.Operator operator =
          Arrays.stream(Term.Operator.values())
              .filter(each -> each.symbol().equals(symbol))
              .findFirst()
              .orElseThrow();
      Typed right = numberOrTime(operation.getOperands().get(i));
      result =
          new Typed(
              Terms.arithmetic(result.term(), operator, right.term()),
              kindOf(result.kind(), operator, right.kind(), operation));
    }
    return result;
  }

  private static Kind kindOf(Kind left, Term.Operator operator, Kind right, Expression place) {
    if (left.isNumber() && right.isNumber()) {
      return left == Kind.INT ? right : Kind.DECIMAL;
    }
    require(
        operator == Term.Operator.PLUS
            ? left != right
            : operator == Term.Operator.MINUS && left == Kind.TIME,
        place,
        "a duration can be added to a time or taken from it, and two times have a difference; nothing else computes with times");
    return left == right ? Kind.DECIMAL : Kind.TIME;
  }

  private Typed numberOrTime(Expression expression) {
    Typed typed = lower(expression);
    if (typed.term() instanceof Value.Text text && text.value().matches("[0-9]{4}-.*")) {
      return typed.towards(Kind.TIME, expression);
    }
    require(
        typed.kind().isNumber() || typed.kind() == Kind.TIME,
        expression,
        "arithmetic needs numbers, but this is " + typed.kind());
    return typed;
  }

  private Term comparison(Operation operation, String symbol) {
    Term.Relation relation =
        Arrays.stream(Term.Relation.values())
            .filter(each -> each.symbol().equals(symbol))
            .findFirst()
            .orElseThrow();
    Typed first = lower(operation.getOperands().get(0));
    Typed right =
        lower(operation.getOperands().get(1)).towards(first.kind(), operation.getOperands().get(1));
    Typed left = first.towards(right.kind(), operation.getOperands().get(0));
    require(
        left.kind().comparesWith(right.kind()),
        operation,
        "cannot compare %s with %s".formatted(left.kind(), right.kind()));
    boolean equality = relation == Term.Relation.EQUAL || relation == Term.Relation.NOT_EQUAL;
    require(
        equality || left.kind().isNumber() || left.kind() == Kind.TIME,
        operation,
        "only numbers have an order; compare %s with == or !=".formatted(left.kind()));
    if (left.kind() != Kind.BOOL || (isAtom(left.term()) && isAtom(right.term()))) {
      return Terms.compare(left.term(), relation, right.term());
    }
    // Core compares values, so the equality of two conditions is spelled out.
    expansion.spend(size(left.term()) + size(right.term()), operation);
    Term a = asCondition(left.term());
    Term b =
        relation == Term.Relation.EQUAL
            ? asCondition(right.term())
            : Terms.not(asCondition(right.term()));
    return Terms.some(
        List.of(Terms.all(List.of(a, b)), Terms.all(List.of(Terms.not(a), Terms.not(b)))));
  }

  private static boolean isAtom(Term term) {
    return term instanceof Value || term instanceof Term.Parameter;
  }

  private static Term asCondition(Term bool) {
    return bool instanceof Term.Parameter ? Terms.equal(bool, Value.TRUE) : bool;
  }

  private static long size(Term term) {
    return 1 + Terms.operands(term).stream().mapToLong(Conditions::size).sum();
  }

  private Typed number(Expression expression) {
    Typed typed = lower(expression);
    require(
        typed.kind().isNumber(),
        expression,
        "arithmetic needs numbers, but this is " + typed.kind());
    return typed;
  }

  private static void require(boolean holds, Expression expression, String message) {
    if (!holds) {
      throw new Refusal(Code.TYPE_MISMATCH, Ranges.of(expression), message);
    }
  }
}
