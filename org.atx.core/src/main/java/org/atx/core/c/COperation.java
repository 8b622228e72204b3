package org.atx.core.c;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.c.Expr.Form;

/**
 * What one edge of a program does; or with holes among its atoms, a pattern of such.
 *
 * @param result what is assigned to, or {@link Expr#ABSENT}
 */
public record COperation(Kind kind, Expr result, Expr value) {
  /** Does nothing. */
  public static final COperation SKIP = of(Kind.SKIP, Expr.ABSENT);

  /** The kinds of operation. */
  public enum Kind {
    /** An assignment of a value that is no call. */
    ASSIGN,
    /** A call of a function without a body, perhaps with a result. */
    CALL,
    /** The edge into a function with a body. */
    CALL_INTO,
    /** The edge back from it, which assigns the result if there is one. */
    CALL_BACK,
    /** A use of what a pointer points to, by {@code *}, {@code ->} or {@code []}. */
    ACCESS,
    ASSUME,
    RETURN,
    ENTRY,
    EXIT,
    LABEL,
    SKIP
  }

  public COperation {
    value = value.normalized();
  }

  /** An operation without a result. */
  public static COperation of(Kind kind, Expr value) {
    return new COperation(kind, Expr.ABSENT, value);
  }

  /**
   * Reads an assignment, a call, {@code *p}, {@code return} or {@code ;}.
   *
   * @throws CSyntaxException if the text is none of these, or nothing that stands on one edge
   */
  public static COperation parse(String text) {
    List<Token> tokens = Token.split(text);
    boolean returns = !tokens.isEmpty() && tokens.get(0).text().equals("return");
    Expr whole = new Parser(text, returns ? 1 : 0).statement();
    COperation operation;
    if (returns) {
      operation = of(Kind.RETURN, whole);
    } else if (!tokens.isEmpty() && whole.equals(Expr.ABSENT)) {
      operation = SKIP;
    } else if (isIncrement(whole)) {
      operation = update(whole.operand(0), whole.symbol().substring(1), Expr.atom("1"));
    } else if (whole.is(Form.BINARY, "=")) {
      Expr value = whole.operand(1).normalized();
      operation =
          new COperation(
              value.form() == Form.CALL ? Kind.CALL : Kind.ASSIGN, whole.operand(0), value);
    } else if (whole.isAssignment()) {
      operation = update(whole.operand(0), whole.symbol().replace("=", ""), whole.operand(1));
    } else if (whole.form() == Form.CALL) {
      operation = of(Kind.CALL, whole);
    } else if (whole.is(Form.PREFIX, "*")) {
      operation = of(Kind.ACCESS, whole.operand(0));
    } else {
      throw new CSyntaxException(
          "expected an operation: an assignment, a call, *pointer or return; a branch is assume(`condition`)",
          0,
          text.length());
    }
    return operation.checked(text);
  }

  /**
   * Reads the argument of {@code assume}, {@code entry}, {@code exit} or {@code label}.
   *
   * @throws CSyntaxException if the text does not fit there
   */
  public static COperation parse(Kind kind, String text) {
    Expr value = Expr.parse(text);
    if (kind != Kind.ASSUME
        && !(value.form() == Form.ATOM && new Token(value.symbol(), 0).isName())) {
      throw new CSyntaxException("expected a name or a hole", 0, text.length());
    }
    return of(kind, value).checked(text).withConditionNormalized();
  }

  /** {@code target = target operator amount}. */
  public static COperation update(Expr target, String operator, Expr amount) {
    return new COperation(Kind.ASSIGN, target, Expr.binary(target, operator, amount));
  }

  /** The operation with each atom replaced by its image. */
  public COperation mapAtoms(UnaryOperator<Expr> image) {
    return new COperation(kind, result.mapAtoms(image), value.mapAtoms(image))
        .withConditionNormalized();
  }

  /** Whether a variable or another place gets a value here. */
  public boolean assigns() {
    return kind != Kind.CALL_INTO && !result.equals(Expr.ABSENT);
  }

  private COperation withConditionNormalized() {
    return kind == Kind.ASSUME && !value.isHole() ? of(kind, value.asCondition(true)) : this;
  }

  private static boolean isIncrement(Expr expression) {
    return expression.form() == Form.POSTFIX
        || expression.is(Form.PREFIX, "++")
        || expression.is(Form.PREFIX, "--");
  }

  private COperation checked(String text) {
    for (Expr part :
        Stream.concat(result.parts(), value.parts().skip(kind == Kind.CALL ? 1 : 0)).toList()) {
      String problem = null;
      if (part.form() == Form.CALL || part.isAssignment() || isIncrement(part)) {
        problem = "'%s' has an edge of its own, so it stands in no other operation".formatted(part);
      } else if (part.form() == Form.CONDITIONAL
          || (part.form() == Form.BINARY && List.of("&&", "||", ",").contains(part.symbol()))) {
        problem =
            "'%s' is several edges, so it stands in no single operation".formatted(part.symbol());
      } else if (part.form() == Form.ATOM
          && part.symbol().startsWith("sizeof")
          && part.symbol().contains("$")) {
        problem = "a hole cannot stand in a type or under sizeof";
      }
      if (problem != null) {
        throw new CSyntaxException(problem, 0, text.length());
      }
    }
    UnaryOperator<Expr> nullAsZero = atom -> atom.symbol().equals("NULL") ? Expr.ZERO : atom;
    return mapAtoms(nullAsZero);
  }

  /**
   * The operation as C, or as a call of {@code assume}, {@code entry}, {@code exit} or {@code
   * label}.
   */
  @Override
  public String toString() {
    return switch (kind) {
      case ASSIGN, CALL -> (assigns() ? result + " = " : "") + value;
      case CALL_INTO -> value.toString();
      case CALL_BACK -> assigns() ? result + " = " + value : "back from " + value;
      case ACCESS -> Expr.of(Form.PREFIX, "*", value).toString();
      case RETURN -> ("return " + value).strip();
      case SKIP -> ";";
      case ASSUME, ENTRY, EXIT, LABEL -> kind.name().toLowerCase(Locale.ROOT) + "(" + value + ")";
    };
  }
}
