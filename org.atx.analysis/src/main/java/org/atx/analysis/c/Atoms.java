package org.atx.analysis.c;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTProblemHolder;
import org.eclipse.cdt.core.dom.ast.IBinding;
import org.eclipse.cdt.core.dom.ast.IEnumerator;
import org.eclipse.cdt.core.dom.ast.IFunction;

/**
 * Lowers the expressions whose parts patterns do not see.
 *
 * @param keep puts a value into a new variable
 */
record Atoms(Flow flow, BiFunction<Expr, IASTExpression, Expr> keep) {
  private static final Pattern UNEVALUATED =
      Pattern.compile(
          "(sizeof|_Alignof|__alignof|__builtin_(offsetof|constant_p|types_compatible_p|(dynamic_)?object_size|classify_type)).*");
  private static final Pattern EFFECT = Pattern.compile("\\+\\+|--|[^=!<>]=[^=]|<<=|>>=");

  Expr name(IASTIdExpression id) {
    String name = id.getName().toString();
    IBinding binding = id.getName().resolveBinding();
    if (binding instanceof IFunction) {
      flow.at(id);
      flow.doubt(TranslationUnit.addressTaken(name));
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
    }
    return Expr.atom(name);
  }

  /** C that is copied as it stands. */
  Expr opaque(IASTExpression expression) {
    String text = flow.unit.source.text(expression);
    flow.at(expression);
    if (expression instanceof IASTProblemHolder) {
      flow.doubt(flow.unit.problem(expression).message());
    } else if (text.startsWith("__builtin_va_arg") || UNEVALUATED.matcher(text).matches()) {
      Expr atom =
          Expr.atom(
              Expr.tryParse(text)
                  .filter(
                      parsed ->
                          text.startsWith("sizeof")
                              && parsed.form() == Form.ATOM
                              && !text.contains("\""))
                  .map(Expr::toString)
                  .orElse(text.endsWith(")") ? text : "(" + text + ")"));
      return text.startsWith("__builtin_va_arg") ? keep.apply(atom, expression) : atom;
    } else {
      flow.unit
          .escapeAll(text, flow.scope())
          .or(
              () ->
                  Optional.of("cannot follow the effects in " + text)
                      .filter(
                          reason ->
                              Cdt.hasEffects(expression)
                                  || EFFECT.matcher(Source.withoutLiterals(text)).find()))
          .ifPresent(flow::doubt);
    }
    return Expr.atom("(" + text + ")");
  }
}
