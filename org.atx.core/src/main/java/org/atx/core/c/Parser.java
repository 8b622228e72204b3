package org.atx.core.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.atx.core.c.Expr.Form;

/**
 * Reads one expression by precedence climbing. It knows no typedefs, so it tells casts by their
 * shape.
 */
final class Parser {
  static final Set<String> TYPE_WORDS =
      Set.of(
          "void",
          "char",
          "short",
          "int",
          "long",
          "float",
          "double",
          "signed",
          "unsigned",
          "_Bool",
          "struct",
          "union",
          "enum",
          "const",
          "volatile");
  static final Set<String> STATEMENT_WORDS =
      Set.of(
          "if",
          "else",
          "while",
          "do",
          "for",
          "switch",
          "case",
          "default",
          "goto",
          "break",
          "continue",
          "return",
          "static",
          "extern",
          "typedef");
  private static final int MOST_TOKENS = 400;

  private final List<Token> tokens;
  private final Token last;
  private int at;

  Parser(String text, int skippedTokens) {
    tokens = Token.split(text);
    last = new Token("", text.length());
    at = skippedTokens;
    if (tokens.size() > MOST_TOKENS) {
      throw tokens.get(MOST_TOKENS).fault("a piece of C has at most " + MOST_TOKENS + " tokens");
    }
  }

  Expr whole() {
    return ended(binary(0));
  }

  /** An expression, perhaps empty, and perhaps a semicolon. */
  Expr statement() {
    Expr expression =
        peek(0).text().isEmpty() || peek(0).text().equals(";") ? Expr.ABSENT : binary(0);
    accept(";");
    return ended(expression);
  }

  private Expr ended(Expr expression) {
    if (at < tokens.size()) {
      throw unexpected("an operator or the end");
    }
    return expression;
  }

  private Expr binary(int weakest) {
    Expr left = unary();
    while (Expr.level(peek(0).text()) >= weakest) {
      String operator = tokens.get(at++).text();
      int level = Expr.level(operator);
      if (level == Expr.CHOICE) {
        Expr positive = closedBy(":");
        left = Expr.of(Form.CONDITIONAL, "?", left, positive, binary(level));
      } else {
        left = Expr.binary(left, operator, binary(level == Expr.ASSIGNMENT ? level : level + 1));
      }
    }
    return left;
  }

  private Expr unary() {
    String next = peek(0).text();
    if (List.of("+", "-", "!", "~", "*", "&", "++", "--").contains(next)) {
      at++;
      return Expr.of(Form.PREFIX, next, unary());
    } else if (accept("sizeof")) {
      return Expr.atom("sizeof(" + (typeLength() > 0 ? type() : unary()) + ")");
    } else if (isCast()) {
      String type = type();
      return Expr.of(type.endsWith("*") ? Form.POINTER_CAST : Form.CAST, type, unary());
    }
    return postfix(primary());
  }

  /** The tokens of a bracket that comes next and holds only names and then stars; else 0. */
  private int typeLength() {
    int length = 1;
    while (peek(length).isName()) {
      length++;
    }
    boolean named = length > 1;
    while (peek(length).text().equals("*")) {
      length++;
    }
    return named && peek(0).text().equals("(") && peek(length).text().equals(")") ? length + 1 : 0;
  }

  private boolean isCast() {
    int length = typeLength();
    Token after = peek(length);
    return length > 3
        || (length == 3
            && (TYPE_WORDS.contains(peek(1).text())
                || after.isOperand()
                || List.of("(", "!", "~").contains(after.text())));
  }

  private String type() {
    List<Token> words = tokens.subList(at + 1, at + typeLength() - 1);
    for (Token word : words) {
      if (word.isHole()) {
        throw word.fault("a hole cannot stand in a type or under sizeof");
      }
    }
    at += words.size() + 2;
    return words.stream().map(Token::text).collect(Collectors.joining(" "));
  }

  private Expr primary() {
    Token next = peek(0);
    if (accept("(")) {
      return closedBy(")");
    } else if (!next.isOperand()
        || TYPE_WORDS.contains(next.text())
        || STATEMENT_WORDS.contains(next.text())) {
      throw unexpected("an expression");
    } else if (next.isHole() && !next.text().matches("\\$\\w+")) {
      throw next.fault("a hole is $ and a name, or $_");
    }
    StringJoiner text = new StringJoiner(" ").add(tokens.get(at++).text());
    while (next.text().endsWith("\"") && peek(0).text().endsWith("\"")) {
      text.add(tokens.get(at++).text());
    }
    return Expr.atom(text.toString());
  }

  private Expr postfix(Expr operand) {
    String next = peek(0).text();
    if (accept("(")) {
      return postfix(call(operand));
    } else if (accept("[")) {
      return postfix(Expr.of(Form.INDEX, "", operand, closedBy("]")));
    } else if (accept("++") || accept("--")) {
      return postfix(Expr.of(Form.POSTFIX, next, operand));
    } else if (accept(".") || accept("->")) {
      if (!peek(0).isName()) {
        throw unexpected("the name of a member");
      }
      return postfix(Expr.of(Form.MEMBER, next, operand, primary()));
    }
    return operand;
  }

  private Expr call(Expr function) {
    List<Expr> operands = new ArrayList<>(List.of(function));
    if (!accept(")")) {
      do {
        if (accept("...")) {
          operands.add(Expr.atom("..."));
          break;
        }
        operands.add(binary(Expr.ASSIGNMENT));
      } while (accept(","));
      expect(")");
    }
    return new Expr(Form.CALL, "", operands);
  }

  private Expr closedBy(String mark) {
    Expr inner = binary(0);
    expect(mark);
    return inner;
  }

  private void expect(String mark) {
    if (!accept(mark)) {
      throw unexpected("'" + mark + "'");
    }
  }

  private boolean accept(String text) {
    boolean found = peek(0).text().equals(text);
    at += found ? 1 : 0;
    return found;
  }

  private Token peek(int ahead) {
    return at + ahead < tokens.size() ? tokens.get(at + ahead) : last;
  }

  private CSyntaxException unexpected(String wanted) {
    Token next = peek(0);
    return next.fault(
        "expected %s, but %s"
            .formatted(
                wanted, next.text().isEmpty() ? "the C ends here" : "found '" + next.text() + "'"));
  }
}
