package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.atx.core.c.Expr;
import org.eclipse.cdt.core.dom.ast.IASTArrayModifier;
import org.eclipse.cdt.core.dom.ast.IASTArraySubscriptExpression;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFieldReference;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializer;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTCompoundStatementExpression;

/** Lowers the sizes of variable-length arrays, which are the expressions that a type evaluates. */
record ArraySizes(Flow flow, ExpressionFlow expressions) {
  private static final String DOUBT = "cannot follow the effects in the size of an array";

  String text(IASTNode type) {
    return text(type, Source.start(type), Source.end(type));
  }

  /** Lowers the sizes in a part of a node, and gives that part's text with their values. */
  String text(IASTNode node, int from, int to) {
    List<IASTExpression> sizes = new ArrayList<>();
    collect(node, sizes);
    StringBuilder text = new StringBuilder();
    int copied = from;
    for (IASTExpression size : sizes) {
      if (Source.start(size) >= copied && Source.end(size) <= to) {
        text.append(flow.unit.source.text(copied, Source.start(size)));
        Expr value = expressions.value(size);
        text.append(sizes.size() > 1 ? expressions.keep(value, size) : value);
        copied = Source.end(size);
      }
    }
    return text + flow.unit.source.text(copied, to);
  }

  /** Lowers the sizes in a parameter, which the function evaluates when it is entered. */
  void parameter(IASTNode declaration) {
    List<IASTExpression> sizes = new ArrayList<>();
    collect(declaration, sizes);
    flow.withoutCode(() -> sizes.forEach(expressions::value));
  }

  /**
   * The text of {@code sizeof}, which evaluates its operand if that is an array of variable length.
   */
  String sizeOf(IASTExpression expression) {
    if (expression instanceof IASTTypeIdExpression ofType) {
      IASTDeclarator declarator = ofType.getTypeId().getAbstractDeclarator();
      if (declarator == null || declarator.getNestedDeclarator() == null) {
        return text(ofType.getTypeId(), Source.start(expression), Source.end(expression));
      }
      // Behind a pointer, C leaves open whether a size is evaluated.
      requirePlain(ofType.getTypeId());
    } else if (expression instanceof IASTUnaryExpression unary && unary.getOperand() != null) {
      requireUnevaluated(unary.getOperand());
    }
    return flow.unit.source.text(expression);
  }

  /** For a node whose text is used as it stands. */
  void requirePlain(IASTNode node) {
    List<IASTExpression> sizes = new ArrayList<>();
    collect(node, sizes);
    if (!sizes.isEmpty()) {
      flow.doubt(DOUBT);
    }
  }

  private void requireUnevaluated(IASTExpression operand) {
    if (Cdt.hasEffects(operand) && Types.isVariablyModified(operand.getExpressionType())) {
      flow.doubt(DOUBT);
    }
  }

  private void collect(IASTNode node, List<IASTExpression> sizes) {
    if (node instanceof IASTArrayModifier modifier) {
      if (modifier.getConstantExpression() != null && isActive(modifier.getConstantExpression())) {
        sizes.add(modifier.getConstantExpression());
      }
    } else if (node instanceof IASTTypeIdExpression typeOf) {
      requirePlain(typeOf.getTypeId());
    } else if (node instanceof IASTExpression typeOf) {
      requireUnevaluated(typeOf);
    } else if (!(node instanceof IASTInitializer)) {
      // The sizes in a prototype are never evaluated.
      Arrays.stream(node.getChildren())
          .filter(child -> !(child instanceof IASTParameterDeclaration))
          .forEach(child -> collect(child, sizes));
    }
  }

  /** Whether evaluating a size has effects, or follows a pointer. */
  private static boolean isActive(IASTNode node) {
    if (Cdt.isBuiltIn(node)) {
      return node.getRawSignature().startsWith("_Generic");
    } else if (node instanceof IASTUnaryExpression unary
        && unary.getOperator() == IASTUnaryExpression.op_sizeof) {
      return Cdt.hasEffects(unary)
          && Types.isVariablyModified(unary.getOperand().getExpressionType());
    }
    return node instanceof IASTFunctionCallExpression
        || node instanceof IGNUASTCompoundStatementExpression
        || Operators.changes(node)
        || node instanceof IASTArraySubscriptExpression
        || (node instanceof IASTFieldReference field && field.isPointerDereference())
        || (node instanceof IASTUnaryExpression unary && Operators.of(unary).equals("*"))
        || Arrays.stream(node.getChildren()).anyMatch(ArraySizes::isActive);
  }
}
