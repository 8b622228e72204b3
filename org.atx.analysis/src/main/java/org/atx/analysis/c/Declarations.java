package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.COperation;
import org.atx.core.c.Expr;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializer;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IFunction;
import org.eclipse.cdt.core.dom.ast.IType;

/** Lowers the declarations in a block, one variable at a time. */
record Declarations(Flow flow, ExpressionFlow expressions) {
  /** Lowers a declaration, and gives the variables that it declares. */
  List<Variable> lower(IASTSimpleDeclaration declaration) {
    Source source = flow.unit.source;
    String text = source.text(declaration);
    TranslationUnit.hiddenCall(text).ifPresent(flow::doubt);
    int storage = declaration.getDeclSpecifier().getStorageClass();
    IASTDeclarator[] declarators = declaration.getDeclarators();
    if (declarators.length == 0
        || !List.of(
                IASTDeclSpecifier.sc_unspecified,
                IASTDeclSpecifier.sc_auto,
                IASTDeclSpecifier.sc_register)
            .contains(storage)) {
      return copy(declaration, text);
    }
    String specifier = source.text(Source.start(declaration), Source.start(declarators[0]));
    if (declarators.length > 1 && specifier.contains("{")) {
      // A type can be defined only once.
      String type = flow.unit.freshName("type");
      flow.line("typedef " + specifier.replaceFirst("^(register|auto)\\b", "") + " " + type + ";");
      specifier = type;
    }
    List<Variable> declared = new ArrayList<>();
    for (IASTDeclarator declarator : declarators) {
      declare(specifier, declarator, declared);
    }
    return declared;
  }

  /**
   * A declaration that does nothing at run time. Static variables outlive a call, and are not
   * tracked.
   */
  private List<Variable> copy(IASTSimpleDeclaration declaration, String text) {
    flow.line(text);
    for (IASTDeclarator declarator : declaration.getDeclarators()) {
      IASTName name = Cdt.name(declarator);
      if (Cdt.variableType(name) != null) {
        if (declaration.getDeclSpecifier().getStorageClass() == IASTDeclSpecifier.sc_extern) {
          Optional.ofNullable(flow.unit.globals.get(name.toString())).ifPresent(Variable::escape);
        }
        flow.scope(
            flow.scope().with(Variable.local(name.toString(), Optional.empty(), flow.routine)));
      }
      if (declarator.getInitializer() != null) {
        flow.unit
            .escapeAll(flow.unit.source.text(declarator.getInitializer()), flow.scope())
            .ifPresent(flow::doubt);
      }
      requirePlainSizes(declarator);
    }
    flow.step(COperation.SKIP);
    return List.of();
  }

  private void declare(String specifier, IASTDeclarator declarator, List<Variable> declared) {
    IASTName name = Cdt.name(declarator);
    IType type = Cdt.variableType(name);
    IASTInitializer initializer = declarator.getInitializer();
    String head =
        specifier
            + " "
            + flow.unit.source.text(
                Source.start(declarator),
                initializer == null ? Source.end(declarator) : Source.start(initializer));
    flow.at(declarator);
    requirePlainSizes(declarator);
    if (!(name.resolveBinding() instanceof IFunction)) {
      Variable variable = Variable.local(name.toString(), Cdt.scalar(type), flow.routine);
      declared.add(variable);
      flow.scope(flow.scope().with(variable));
    }
    Expr place = Expr.atom(name.toString());
    if (!(initializer instanceof IASTEqualsInitializer equals)) {
      flow.line(head + ";");
      // A lookahead that binds the new name then fires where the name is known.
      flow.step(COperation.SKIP);
    } else if (Cdt.isAssignable(type)
        && equals.getInitializerClause() instanceof IASTExpression value
        && !specifier.contains("__auto_type")) {
      // The name comes first, since it may stand in its own initializer, as in sizeof *p.
      flow.line(head + ";");
      expressions.store(Target.of(place), value);
    } else {
      expressions.store(new Target(place, head + " = "), equals.getInitializerClause());
    }
  }

  private void requirePlainSizes(IASTDeclarator declarator) {
    if (Arrays.stream(declarator.getChildren())
        .anyMatch(part -> !(part instanceof IASTInitializer) && Cdt.hasEffects(part))) {
      flow.doubt("cannot follow the effects in the size of an array");
    }
  }
}
