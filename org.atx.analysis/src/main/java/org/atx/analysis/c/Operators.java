package org.atx.analysis.c;

import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.internal.core.model.ASTStringUtil;

/** The symbols of CDT's operators. */
final class Operators {
  private Operators() {}

  /**
   * The symbol of an operator before or after its operand; empty for {@code sizeof} and its like.
   */
  static String of(IASTUnaryExpression unary) {
    return switch (unary.getOperator()) {
      case IASTUnaryExpression.op_prefixIncr, IASTUnaryExpression.op_postFixIncr -> "++";
      case IASTUnaryExpression.op_prefixDecr, IASTUnaryExpression.op_postFixDecr -> "--";
      case IASTUnaryExpression.op_plus -> "+";
      case IASTUnaryExpression.op_minus -> "-";
      case IASTUnaryExpression.op_star -> "*";
      case IASTUnaryExpression.op_amper -> "&";
      case IASTUnaryExpression.op_tilde -> "~";
      case IASTUnaryExpression.op_not -> "!";
      default -> "";
    };
  }

  static String of(IASTBinaryExpression binary) {
    return String.valueOf(ASTStringUtil.getBinaryOperatorString(binary));
  }

  static boolean isPostfix(IASTUnaryExpression unary) {
    return unary.getOperator() == IASTUnaryExpression.op_postFixIncr
        || unary.getOperator() == IASTUnaryExpression.op_postFixDecr;
  }

  /** Whether a node is an assignment, an increment or a decrement. */
  static boolean changes(IASTNode node) {
    return (node instanceof IASTUnaryExpression unary && of(unary).length() == 2)
        || (node instanceof IASTBinaryExpression binary
            && binary.getOperator() >= IASTBinaryExpression.op_assign
            && binary.getOperator() <= IASTBinaryExpression.op_binaryOrAssign);
  }

  static boolean shortCircuits(IASTBinaryExpression binary) {
    return binary.getOperator() == IASTBinaryExpression.op_logicalAnd
        || binary.getOperator() == IASTBinaryExpression.op_logicalOr;
  }
}
