package org.atx.analysis.execution;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.analysis.pointer.CLibrary;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/**
 * An emitted statement that can be executed: it gives one variable a value that has no effects, as
 * {@code int n = 0;}, {@code n++;} and {@code if (x > 0) n += x;} do.
 *
 * @param type that of a declaration, and else empty
 */
public record EmittedAssignment(String type, String name, Expr value) {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?:static\\s+)?((?:(?:signed|unsigned|char|short|int|long|_Bool|void)\\b\\s*)+\\**)\\s*(\\w+)\\s*(?:=(.*))?");
  private static final Pattern CONDITIONAL =
      Pattern.compile("if\\s*(\\(.*\\))\\s*\\{?([^{};]*);?\\s*");

  /** Reads a statement with its semicolon. */
  public static Optional<EmittedAssignment> of(String statement) {
    String text = statement.replaceFirst("[;}]$", "").strip();
    Matcher declaration = DECLARATION.matcher(text);
    if (declaration.matches()) {
      return pure(Objects.requireNonNullElse(declaration.group(3), "0"))
          .map(value -> new EmittedAssignment(declaration.group(1), declaration.group(2), value));
    } else if (CONDITIONAL.matcher(text).matches()) {
      return conditional(text.substring(text.indexOf('(')));
    }
    return Expr.tryParse(text).flatMap(EmittedAssignment::of);
  }

  private static Optional<EmittedAssignment> conditional(String text) {
    for (int end = text.indexOf(')') + 1; end > 0; end = text.indexOf(')', end) + 1) {
      Optional<Expr> condition = pure(text.substring(0, end));
      if (condition.isPresent()) {
        return Expr.tryParse(text.substring(end).replaceAll("^\\s*\\{|;\\s*$", ""))
            .flatMap(EmittedAssignment::of)
            .map(
                own ->
                    new EmittedAssignment(
                        "",
                        own.name,
                        Expr.of(
                            Form.CONDITIONAL,
                            "?",
                            condition.get(),
                            own.value,
                            Expr.atom(own.name))));
      }
    }
    return Optional.empty();
  }

  private static Optional<EmittedAssignment> of(Expr change) {
    if (!changes(change) || change.operand(0).form() != Form.ATOM) {
      return Optional.empty();
    }
    Expr target = change.operand(0);
    String symbol = change.symbol();
    Expr value =
        change.form() != Form.BINARY
            ? Expr.binary(target, symbol.substring(1), Expr.atom("1"))
            : symbol.equals("=")
                ? change.operand(1)
                : Expr.binary(target, symbol.replace("=", ""), change.operand(1));
    return Optional.of(new EmittedAssignment("", target.symbol(), value))
        .filter(own -> isPure(value) && value.parts().noneMatch(part -> part.is(Form.PREFIX, "&")));
  }

  /** An expression without effects. */
  public static Optional<Expr> pure(String text) {
    return Expr.tryParse(text).filter(EmittedAssignment::isPure);
  }

  /** Whether a statement only calls a function of the C library that changes no variable. */
  public static boolean isInert(String statement) {
    return statement.equals(";")
        || Expr.tryParse(statement.replaceFirst(";$", ""))
            .filter(
                call ->
                    call.form() == Form.CALL
                        && CLibrary.named(call.operand(0).symbol()) == CLibrary.READS
                        && call.operands().stream().allMatch(EmittedAssignment::isPure))
            .isPresent();
  }

  private static boolean isPure(Expr expression) {
    return expression
        .parts()
        .noneMatch(part -> changes(part) || part.form() == Form.CALL || part.is(Form.BINARY, ","));
  }

  private static boolean changes(Expr part) {
    return part.form() != Form.ATOM
        && !part.isComparison()
        && part.symbol().matches("\\W*=|\\+\\+|--");
  }
}
