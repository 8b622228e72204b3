package org.atx.core.c;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An expression of C. Its text has one spelling: single spaces around binary operators, and only
 * the parentheses that it needs.
 *
 * @param symbol the text of an atom, the operator, or the type of a cast
 * @param operands for a call, the function and then the arguments
 */
public record Expr(Form form, String symbol, List<Expr> operands) {
  /** Stands where an operation has no expression. */
  public static final Expr ABSENT = atom("");

  /** The constant 0, which is also the null pointer. */
  public static final Expr ZERO = atom("0");

  static final int ASSIGNMENT = 1;
  static final int CHOICE = 2;
  private static final List<List<String>> LEVELS =
      Stream.of(
              ",",
              "= += -= *= /= %= &= |= ^= <<= >>=",
              "?",
              "||",
              "&&",
              "|",
              "^",
              "&",
              "== !=",
              "< <= > >=",
              "<< >>",
              "+ -",
              "* / %")
          .map(level -> List.of(level.split(" ")))
          .toList();
  private static final int UNARY = LEVELS.size();
  private static final int PRIMARY = UNARY + 1;
  private static final Map<String, String> OPPOSITES =
      Map.of("==", "!=", "!=", "==", "<", ">=", ">=", "<", ">", "<=", "<=", ">");

  /** How an expression is built. */
  public enum Form {
    ATOM,
    CALL,
    INDEX,
    MEMBER,
    POSTFIX,
    PREFIX,
    CAST,
    POINTER_CAST,
    BINARY,
    CONDITIONAL
  }

  public Expr {
    operands = List.copyOf(operands);
  }

  /** A name, a literal, or any text that needs no parentheses. */
  public static Expr atom(String text) {
    return new Expr(Form.ATOM, text, List.of());
  }

  public static Expr of(Form form, String symbol, Expr... operands) {
    return new Expr(form, symbol, List.of(operands));
  }

  public static Expr binary(Expr left, String operator, Expr right) {
    return of(Form.BINARY, operator, left, right);
  }

  /**
   * Reads an expression, in which holes are atoms.
   *
   * @throws CSyntaxException if it is none
   */
  public static Expr parse(String text) {
    return new Parser(text, 0).whole();
  }

  /** As {@link #parse}, and empty for what is no expression. */
  public static Optional<Expr> tryParse(String text) {
    try {
      return Optional.of(parse(text));
    } catch (CSyntaxException noExpression) {
      return Optional.empty();
    }
  }

  public Expr operand(int index) {
    return operands.get(index);
  }

  public boolean is(Form wanted, String wantedSymbol) {
    return form == wanted && symbol.equals(wantedSymbol);
  }

  public boolean isComparison() {
    return form == Form.BINARY && OPPOSITES.containsKey(symbol);
  }

  boolean isAssignment() {
    return form == Form.BINARY && level(symbol) == ASSIGNMENT;
  }

  boolean isHole() {
    return form == Form.ATOM && symbol.startsWith("$");
  }

  boolean isPrimary() {
    return level() == PRIMARY;
  }

  /** This expression and all below it. */
  public Stream<Expr> parts() {
    return Stream.concat(Stream.of(this), operands.stream().flatMap(Expr::parts));
  }

  /** The expression with each operand replaced by its image. */
  public Expr mapOperands(UnaryOperator<Expr> image) {
    return new Expr(form, symbol, operands.stream().map(image).toList());
  }

  /** The expression with each atom replaced by its image. */
  public Expr mapAtoms(UnaryOperator<Expr> image) {
    return form == Form.ATOM ? image.apply(this) : mapOperands(operand -> operand.mapAtoms(image));
  }

  /**
   * What patterns see: no pointer casts around the whole, an argument or a side of a comparison.
   */
  public Expr normalized() {
    if (form == Form.POINTER_CAST) {
      return operand(0).normalized();
    }
    return form == Form.CALL || isComparison() ? mapOperands(Expr::normalized) : this;
  }

  /**
   * A comparison that says that this holds, or does not: {@code p} becomes {@code p != 0}, and a
   * constant moves to the right of {@code ==} and {@code !=}. The operands must be ordered: NaN is
   * not.
   */
  public Expr asCondition(boolean holds) {
    Expr plain = normalized();
    if (plain.is(Form.PREFIX, "!")) {
      return plain.operand(0).asCondition(!holds);
    } else if (!plain.isComparison()) {
      return binary(plain, holds ? "!=" : "==", ZERO);
    }
    String operator = holds ? plain.symbol : Objects.requireNonNull(OPPOSITES.get(plain.symbol));
    boolean swap =
        (operator.equals("==") || operator.equals("!="))
            && plain.operand(0).isNumber()
            && !plain.operand(1).isNumber();
    return binary(plain.operand(swap ? 1 : 0), operator, plain.operand(swap ? 0 : 1));
  }

  private boolean isNumber() {
    return is(Form.PREFIX, "-")
        ? operand(0).isNumber()
        : form == Form.ATOM && symbol.matches("[0-9].*");
  }

  /** How tightly a binary operator binds, from 0; -1 for anything else. */
  static int level(String operator) {
    return IntStream.range(0, LEVELS.size())
        .filter(i -> LEVELS.get(i).contains(operator))
        .findFirst()
        .orElse(-1);
  }

  private int level() {
    return switch (form) {
      case BINARY -> level(symbol);
      case CONDITIONAL -> CHOICE;
      case PREFIX, CAST, POINTER_CAST -> UNARY;
      default -> PRIMARY;
    };
  }

  private String text(int context) {
    return level() < context ? "(" + this + ")" : toString();
  }

  @Override
  public String toString() {
    return switch (form) {
      case ATOM -> symbol;
      case CALL ->
          operand(0).text(PRIMARY)
              + operands.stream()
                  .skip(1)
                  .map(argument -> argument.text(ASSIGNMENT))
                  .collect(Collectors.joining(", ", "(", ")"));
      case INDEX -> operand(0).text(PRIMARY) + "[" + operand(1) + "]";
      case MEMBER -> operand(0).text(PRIMARY) + symbol + operand(1);
      case POSTFIX -> operand(0).text(PRIMARY) + symbol;
      // Two signs in a row could read as another token, and a sign after a cast as a sum.
      case PREFIX -> symbol + operand(0).text("*!~".contains(symbol) ? UNARY : PRIMARY);
      case CAST, POINTER_CAST -> "(" + symbol + ") " + operand(0).text(PRIMARY);
      case CONDITIONAL ->
          operand(0).text(CHOICE + 1) + " ? " + operand(1) + " : " + operand(2).text(CHOICE);
      case BINARY ->
          operand(0).text(level() + (isAssignment() ? 1 : 0))
              + (symbol.equals(",") ? "" : " ")
              + symbol
              + " "
              + operand(1).text(level() + (isAssignment() ? 0 : 1));
    };
  }
}
