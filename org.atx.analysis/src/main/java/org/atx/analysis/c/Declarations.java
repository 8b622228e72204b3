package org.atx.analysis.c;

import java.util.ArrayList;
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
record Declarations(Flow flow, ExpressionFlow expressions, Cleanups cleanups) {
  /** Lowers a declaration, and gives the variables that it declares. */
  List<Variable> lower(IASTSimpleDeclaration declaration) {
    Source source = flow.unit.source;
    int storage = declaration.getDeclSpecifier().getStorageClass();
    IASTDeclarator[] declarators = declaration.getDeclarators();
    if (declarators.length == 0
        || !List.of(
                IASTDeclSpecifier.sc_unspecified,
                IASTDeclSpecifier.sc_auto,
                IASTDeclSpecifier.sc_register)
            .contains(storage)) {
      return copy(declaration);
    }
    expressions.sizes().requirePlain(declaration.getDeclSpecifier());
    String specifier = source.text(Source.start(declaration), Source.start(declarators[0]));
    if (declarators.length > 1 && specifier.contains("{")) {
      // A type can be defined only once.
      String type = flow.unit.project.freshName("type");
      flow.line("typedef " + specifier.replaceFirst("^(register|auto)\\b", "") + " " + type + ";");
      specifier = type;
    }
    List<Variable> declared = new ArrayList<>();
    for (IASTDeclarator declarator : declarators) {
      Attributes attributes = Attributes.in(flow.unit.head(declaration, declarator));
      attributes.problem("cleanup").ifPresent(flow::doubt);
      declare(specifier, declarator, declared);
      attributes
          .get("cleanup")
          .filter(function -> !declared.isEmpty())
          .ifPresent(
              function -> cleanups.add(function, declared.get(declared.size() - 1), declaration));
    }
    return declared;
  }

  /** A declaration of no automatic variable. The values of static ones are not tracked. */
  private List<Variable> copy(IASTSimpleDeclaration declaration) {
    flow.line(expressions.sizes().text(declaration));
    for (IASTDeclarator declarator : declaration.getDeclarators()) {
      Attributes.in(flow.unit.head(declaration, declarator)).problem().ifPresent(flow::doubt);
      IASTName name = Cdt.name(declarator);
      if (Cdt.variableType(name) != null) {
        boolean external =
            declaration.getDeclSpecifier().getStorageClass() == IASTDeclSpecifier.sc_extern;
        Variable variable =
            external
                ? flow.unit.external(name)
                : flow.unit.typed(Variable.global(name.toString(), Optional.empty(), false), name);
        if (!external) {
          flow.unit.exact.initializers().put(variable, List.of());
        }
        flow.scope(flow.scope().with(variable));
        flow.unit.initialize(declarator, flow.scope());
      }
    }
    flow.step(COperation.SKIP);
    return List.of();
  }

  private void declare(String specifier, IASTDeclarator declarator, List<Variable> declared) {
    IASTName name = Cdt.name(declarator);
    IType type = Cdt.variableType(name);
    IASTInitializer initializer = declarator.getInitializer();
    flow.at(declarator);
    String head =
        Attributes.withoutCleanup(
            specifier
                + " "
                + expressions
                    .sizes()
                    .text(
                        declarator,
                        Source.start(declarator),
                        initializer == null ? Source.end(declarator) : Source.start(initializer)));
    if (name.resolveBinding() instanceof IFunction) {
      flow.line(head + ";");
      flow.step(COperation.SKIP);
      return;
    }
    Variable variable = Variable.local(name.toString(), Cdt.scalar(type), flow.routine);
    declared.add(flow.unit.typed(variable, name));
    flow.scope(flow.scope().with(variable));
    Expr place =
        flow.unit.typing.typed(Expr.atom(name.toString()), flow.unit.project.types.of(type));
    if (!(initializer instanceof IASTEqualsInitializer equals)) {
      flow.line(head + ";");
      flow.add(new Piece.Declared(variable, !specifier.contains("register")));
      // A lookahead that binds the new name then fires where the name is known.
      flow.unit.exact.addDeclaration(flow.step(COperation.SKIP), variable);
      return;
    } else if (Cdt.isAssignable(type)
        && equals.getInitializerClause() instanceof IASTExpression value
        && !specifier.contains("__auto_type")) {
      // The name comes first, since it may stand in its own initializer, as in sizeof *p.
      flow.line(head + ";");
      expressions.store(Target.first(place), value);
    } else {
      expressions.store(new Target(place, head + " = ", true), equals.getInitializerClause());
    }
    flow.add(new Piece.Declared(variable, !specifier.contains("register")));
  }
}
