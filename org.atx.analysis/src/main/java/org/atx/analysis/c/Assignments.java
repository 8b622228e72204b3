package org.atx.analysis.c;

import java.util.List;
import java.util.Optional;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Typing;
import org.atx.core.c.COperation;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;

/** Lowers the operators that change a place. */
record Assignments(Flow flow, ExpressionFlow expressions) {
  /** Lowers an assignment, an increment or a decrement, and gives its value if that is used. */
  Expr change(IASTExpression expression, boolean used) {
    IASTExpression operand =
        expression instanceof IASTUnaryExpression unary
            ? unary.getOperand()
            : ((IASTBinaryExpression) expression).getOperand1();
    Expr place = expressions.value(operand);
    // The place is read again for the value, so its own assignment must not move it.
    boolean stable =
        !Cdt.isVolatile(operand.getExpressionType())
            && place.parts().filter(Assignments::isIndirect).count() <= 1;
    boolean postfix = expression instanceof IASTUnaryExpression unary && Operators.isPostfix(unary);

    Expr result =
        !used
            ? place
            : !stable
                ? flow.temporary(Optional.empty(), operand)
                : postfix ? expressions.temporary(operand) : place;
    String keeping = result.equals(place) ? "" : "__auto_type " + result + " = ";
    if (expression instanceof IASTBinaryExpression binary && Operators.of(binary).equals("=")) {
      Runnable assignment =
          () ->
              expressions.store(
                  new Target(place, keeping + place + " = ", false), binary.getInitOperand2());
      return copying(result, place, assignment);
    }
    String operator =
        expression instanceof IASTUnaryExpression unary
            ? Operators.of(unary).substring(1)
            : Operators.of((IASTBinaryExpression) expression).replace("=", "");
    Expr amount =
        expression instanceof IASTBinaryExpression binary
            ? expressions.value(binary.getOperand2())
            : Expr.atom("1");
    flow.at(expression);
    boolean copied = used && postfix && stable;
    if (copied) {
      expressions.assign(Target.declaring(result), place);
    }
    String code =
        (copied ? "" : keeping)
            + (postfix
                ? Expr.of(Form.POSTFIX, operator + operator, place)
                : Expr.binary(place, operator + "=", amount))
            + ";";
    copying(
        copied ? place : result,
        place,
        () -> flow.store(COperation.update(place, operator, amount), code, false));
    return result;
  }

  /**
   * Lowers an assignment whose C also puts its value into a variable. Silent edges tell the
   * analysis of that copy, through the address that the place had before.
   */
  private Expr copying(Expr result, Expr place, Runnable assignment) {
    if (result.equals(place)) {
      assignment.run();
      return result;
    }
    Typing typing = flow.unit.typing;
    Expr address = typing.typed(flow.temporary(Optional.empty(), null), CType.POINTER);
    flow.silently(address, typing.typed(Expr.of(Form.PREFIX, "&", place), CType.POINTER));
    assignment.run();
    flow.silently(
        result,
        typing.madeOf(
            result + "'",
            List.of(typing.typed(Expr.of(Form.PREFIX, "*", address), typing.of(place)))));
    return result;
  }

  private static boolean isIndirect(Expr part) {
    return part.form() == Form.INDEX || part.is(Form.MEMBER, "->") || part.is(Form.PREFIX, "*");
  }
}
