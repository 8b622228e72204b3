package org.atx.analysis.c;

import java.util.Optional;
import java.util.regex.Pattern;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTProblemHolder;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdInitializerExpression;
import org.eclipse.cdt.core.dom.ast.IBinding;
import org.eclipse.cdt.core.dom.ast.IEnumerator;
import org.eclipse.cdt.core.dom.ast.IFunction;

/** Lowers the expressions whose parts patterns do not see. */
record Atoms(Flow flow, ExpressionFlow expressions) {
  private static final Pattern UNEVALUATED =
      Pattern.compile(
          "(sizeof|_Alignof|__alignof|__builtin_(offsetof|constant_p|types_compatible_p|(dynamic_)?object_size|classify_type)).*");

  Expr name(IASTIdExpression id) {
    String name = id.getName().toString();
    IBinding binding = id.getName().resolveBinding();
    if (binding instanceof IFunction) {
      flow.unit.project.indirect.noteAddress();
      return flow.unit.typing.naming(name, function(id));
    } else if (binding instanceof IEnumerator enumerator) {
      Number value = enumerator.getValue().numberValue();
      // The parser does not know the machine's sizes, so only plain enumerations are trusted.
      boolean plain =
          value != null
              && value.longValue() == value.intValue()
              && flow.unit.plainEnumerators.computeIfAbsent(
                  enumerator, key -> Cdt.isPlainEnumerator(id.getName()));
      flow.declareOnce(
          value != null && plain
              ? Variable.constant(name, value.intValue())
              : Variable.global(name, Optional.empty(), false));
      return constant(Expr.atom(name), id);
    }
    return Expr.atom(name);
  }

  private Expr constant(Expr atom, IASTExpression origin) {
    return flow.unit.exact.note(atom, () -> flow.unit.layouts.values().known(origin));
  }

  Callee function(IASTIdExpression id) {
    String name = id.getName().toString();
    if (flow.unit.isRenamed(name)) {
      flow.at(id);
      flow.doubt(
          "'%s' is known to the linker as '%s', and patterns see only that name"
              .formatted(name, flow.unit.callee(name).name()));
    }
    Callee callee = flow.unit.callee(name);
    flow.unit.exact.declare(callee, () -> flow.unit.layouts.resultOf(id.getName()));
    return callee;
  }

  /** A compound literal is a variable, whose name is its text. */
  Expr literal(IASTTypeIdInitializerExpression literal, Expr values) {
    Expr name =
        Expr.atom("((" + expressions.sizes().text(literal.getTypeId()) + ") " + values + ")");
    Variable variable = Variable.local(name.symbol(), Optional.empty(), flow.routine);
    variable.escape();
    flow.unit.exact.declare(variable, () -> flow.unit.layouts.values().type(literal));
    flow.scope(flow.scope().with(variable));
    flow.silently(Expr.atom(name.symbol()), values);
    return name;
  }

  /**
   * C that is copied as it stands. Unless it is known to do nothing, that is a reason for doubt.
   */
  Expr opaque(IASTExpression expression) {
    String text = flow.unit.source.text(expression);
    flow.at(expression);
    if (expression instanceof IASTProblemHolder) {
      flow.doubt(flow.unit.problem(expression).message());
    } else if (text.startsWith("__builtin_va_arg")) {
      if (!text.matches("__builtin_va_arg ?\\([\\w *&.>()-]+,[^\\[]*")
          || text.matches("[^,]*(--|\\w ?\\(.*\\w ?\\().*")) {
        flow.doubt("cannot follow the effects in " + text);
      }
      return expressions.keep(flow.unit.typing.foreign(text), expression);
    } else if (UNEVALUATED.matcher(text).matches()) {
      return constant(
          unevaluated(text.startsWith("sizeof") ? expressions.sizes().sizeOf(expression) : text),
          expression);
    } else {
      flow.unit.escapeAll(text, flow.scope());
      flow.doubt("cannot follow " + text);
    }
    return flow.unit.typing.foreign("(" + text + ")");
  }

  private static Expr unevaluated(String text) {
    return Expr.atom(
        Expr.tryParse(text)
            .filter(
                parsed ->
                    text.startsWith("sizeof") && parsed.form() == Form.ATOM && !text.contains("\""))
            .map(Expr::toString)
            .orElse(text.endsWith(")") ? text : "(" + text + ")"));
  }
}
