package org.atx.analysis.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;
import org.eclipse.cdt.core.dom.ast.IASTASMDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTBreakStatement;
import org.eclipse.cdt.core.dom.ast.IASTCaseStatement;
import org.eclipse.cdt.core.dom.ast.IASTCompoundStatement;
import org.eclipse.cdt.core.dom.ast.IASTContinueStatement;
import org.eclipse.cdt.core.dom.ast.IASTDeclarationStatement;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTDefaultStatement;
import org.eclipse.cdt.core.dom.ast.IASTDoStatement;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionStatement;
import org.eclipse.cdt.core.dom.ast.IASTForStatement;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTGotoStatement;
import org.eclipse.cdt.core.dom.ast.IASTIfStatement;
import org.eclipse.cdt.core.dom.ast.IASTLabelStatement;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTNullStatement;
import org.eclipse.cdt.core.dom.ast.IASTReturnStatement;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTStandardFunctionDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTStatement;
import org.eclipse.cdt.core.dom.ast.IASTSwitchStatement;
import org.eclipse.cdt.core.dom.ast.IASTWhileStatement;
import org.eclipse.cdt.core.dom.ast.IFunction;
import org.eclipse.cdt.core.dom.ast.ILabel;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTGotoStatement;
import org.eclipse.cdt.core.dom.ast.gnu.c.ICASTKnRFunctionDeclarator;
import org.jspecify.annotations.Nullable;

/** Lowers one function. Its blocks and declarations stay, and its control flow becomes jumps. */
final class Statements {
  /** Where a jump leads, and how many variables with a cleanup function are in scope there. */
  private record Exit(Location target, int depth) {}

  private final TranslationUnit unit;
  private final IASTFunctionDefinition definition;
  private final Flow flow;
  private final ExpressionFlow expressions;
  private final Expr name;
  private final Optional<Edge> end;
  private final Map<String, Location> labels = new HashMap<>();
  private final Map<IASTStatement, Location> cases = new HashMap<>();
  private final Cleanups cleanups;
  private final Deque<Exit> breaks = new ArrayDeque<>();
  private final Deque<Exit> continues = new ArrayDeque<>();
  private List<Variable> declared = new ArrayList<>();

  Statements(TranslationUnit unit, IASTFunctionDefinition definition, Predicate<Routine> starts) {
    this.unit = unit;
    this.definition = definition;
    Routine routine =
        Objects.requireNonNull(unit.routines.get(Cdt.name(definition.getDeclarator()).toString()));
    name = Expr.atom(routine.name());
    flow = new Flow(unit, routine, closingBrace());
    cleanups = new Cleanups(flow);
    expressions = new ExpressionFlow(flow, (block, last) -> block(() -> statements(block, last)));
    end =
        starts.test(routine)
            ? Optional.of(
                flow.edge(routine.exit(), flow.fresh(), COperation.SKIP, new Link.End(true)))
            : Optional.empty();
  }

  CProgram.Body body() {
    for (IASTName parameter : parameters(definition.getDeclarator())) {
      Variable variable =
          Variable.local(
              parameter.toString(), Cdt.scalar(Cdt.variableType(parameter)), flow.routine);
      flow.routine.addParameter(unit.typed(variable, parameter));
      unit.typing.addParameter(
          variable, unit.project.types.of(Cdt.variableType(parameter)).decayed());
      if (!variable.name().isEmpty()) {
        flow.scope(flow.scope().with(variable));
      }
    }
    flow.at(Cdt.name(definition.getDeclarator()));
    flow.line("{");
    end.ifPresent(edge -> flow.add(new Piece.Start()));
    flow.step(COperation.of(Kind.ENTRY, name));
    for (IASTName parameter : parameters(definition.getDeclarator())) {
      expressions.sizes().parameter(Cdt.declarator(parameter));
    }
    statements((IASTCompoundStatement) definition.getBody(), expressions::effect);
    flow.at(closingBrace());
    leave();
    flow.line("}");
    unit.graph.place(flow.routine.exit());
    return new CProgram.Body(
        flow.routine.name(),
        Source.start(definition.getBody()),
        Source.end(definition.getBody()),
        closingBrace(),
        flow.pieces());
  }

  private Position closingBrace() {
    return unit.source.position(Source.end(definition.getBody()) - 1);
  }

  /** In a function that returns a function pointer, its own parameters are the innermost. */
  private static List<IASTName> parameters(IASTDeclarator declarator) {
    IASTDeclarator nested = declarator.getNestedDeclarator();
    if (nested != null && Cdt.contains(nested, IASTFunctionDeclarator.class::isInstance)) {
      return parameters(nested);
    } else if (declarator instanceof ICASTKnRFunctionDeclarator old) {
      return List.of(old.getParameterNames());
    }
    return declarator instanceof IASTStandardFunctionDeclarator standard
        ? Arrays.stream(standard.getParameters())
            .map(parameter -> Cdt.name(parameter.getDeclarator()))
            .toList()
        : List.of();
  }

  private void statements(IASTCompoundStatement block, Consumer<IASTExpression> last) {
    IASTStatement[] statements = block.getStatements();
    for (int i = 0; i < statements.length; i++) {
      if (i == statements.length - 1 && statements[i] instanceof IASTExpressionStatement value) {
        flow.at(value);
        last.accept(value.getExpression());
      } else {
        statement(statements[i]);
      }
    }
  }

  private void block(Runnable content) {
    Scope outer = flow.scope();
    List<Variable> outerDeclared = declared;
    declared = new ArrayList<>();
    int depth = cleanups.depth();
    flow.line("{");
    content.run();
    cleanups.close(depth);
    flow.line("}");
    flow.scope(outer);
    declared.forEach(variable -> variable.endAfter(unit.graph.order()));
    if (declared.stream().anyMatch(variable -> outer.find(variable.name()).isPresent())) {
      // A lookahead that binds a hidden name then fires where the name has its outer meaning.
      flow.step(COperation.SKIP);
    }
    declared = outerDeclared;
  }

  private void statement(@Nullable IASTStatement statement) {
    if (statement != null && !(statement instanceof IASTNullStatement)) {
      flow.at(statement);
      flow.statement(() -> lower(statement));
    }
  }

  private void lower(IASTStatement statement) {
    if (statement instanceof IASTCompoundStatement block) {
      block(() -> statements(block, expressions::effect));
    } else if (statement instanceof IASTExpressionStatement simple) {
      expressions.effect(simple.getExpression());
    } else if (statement instanceof IASTDeclarationStatement holder
        && holder.getDeclaration() instanceof IASTSimpleDeclaration declaration) {
      declared.addAll(new Declarations(flow, expressions, cleanups).lower(declaration));
    } else if (statement instanceof IASTIfStatement choice) {
      expressions.choose(
          choice.getConditionExpression(),
          () -> statement(choice.getThenClause()),
          () -> statement(choice.getElseClause()));
    } else if (statement instanceof IASTWhileStatement loop) {
      loop(loop.getCondition(), loop.getBody(), null, true);
    } else if (statement instanceof IASTDoStatement loop) {
      loop(loop.getCondition(), loop.getBody(), null, false);
    } else if (statement instanceof IASTForStatement loop) {
      block(
          () -> {
            statement(loop.getInitializerStatement());
            loop(
                loop.getConditionExpression(), loop.getBody(), loop.getIterationExpression(), true);
          });
    } else if (statement instanceof IASTSwitchStatement choice) {
      select(choice);
    } else if (statement instanceof IASTReturnStatement exit) {
      giveBack(exit);
    } else {
      jump(statement);
    }
  }

  private void jump(IASTStatement statement) {
    if (cases.containsKey(statement)) {
      flow.place(cases.get(statement));
    } else if (statement instanceof IASTBreakStatement && !breaks.isEmpty()) {
      jump(breaks.element());
    } else if (statement instanceof IASTContinueStatement && !continues.isEmpty()) {
      jump(continues.element());
    } else if (statement instanceof IASTGotoStatement jump
        && jump.getName().resolveBinding() instanceof ILabel label
        && label.getLabelStatement() != null) {
      cleanups.leaveFor(label.getLabelStatement());
      flow.jump(label(jump.getName()));
    } else if (statement instanceof IASTLabelStatement label) {
      flow.place(label(label.getName()));
      flow.line(label.getName() + ": __attribute__((unused));");
      flow.step(COperation.of(Kind.LABEL, Expr.atom(label.getName().toString())));
      statement(label.getNestedStatement());
    } else {
      String text = unit.source.text(statement);
      boolean assembly =
          statement instanceof IASTDeclarationStatement holder
              && holder.getDeclaration() instanceof IASTASMDeclaration;
      flow.doubt(
          assembly
              ? "cannot follow assembly"
              : statement instanceof IGNUASTGotoStatement
                  ? "cannot follow a computed goto"
                  : unit.problem(statement).message());
      unit.escapeAll(text, flow.scope());
      flow.line(text);
    }
  }

  private void jump(Exit exit) {
    cleanups.leave(exit.depth);
    flow.jump(exit.target);
  }

  private Location label(IASTName label) {
    return labels.computeIfAbsent(label.toString(), key -> flow.fresh());
  }

  private void loop(
      @Nullable IASTExpression condition,
      IASTStatement body,
      @Nullable IASTExpression step,
      boolean testsFirst) {
    Location head = flow.fresh();
    Location inside = flow.fresh();
    Location next = flow.fresh();
    Location after = flow.fresh();
    Runnable test =
        () -> {
          flow.place(head);
          if (condition == null) {
            flow.branch(Expr.atom("1"), true, inside, after);
          } else {
            expressions.branch(condition, inside, after);
          }
        };
    if (testsFirst) {
      test.run();
    }
    flow.place(inside);
    breaks.push(new Exit(after, cleanups.depth()));
    continues.push(new Exit(next, cleanups.depth()));
    statement(body);
    breaks.pop();
    continues.pop();
    flow.place(next);
    if (step != null) {
      expressions.effect(step);
    }
    if (testsFirst) {
      flow.jump(head);
    } else {
      test.run();
    }
    flow.place(after);
  }

  private void select(IASTSwitchStatement choice) {
    IASTExpression controller = choice.getControllerExpression();
    Expr value = expressions.value(controller);
    Expr subject =
        Cdt.isVolatile(controller.getExpressionType())
            ? expressions.keep(value, controller)
            : value;
    Location after = flow.fresh();
    Location otherwise = after;
    for (IASTStatement label : caseLabels(choice.getBody()).toList()) {
      Location target = flow.fresh();
      cases.put(label, target);
      if (label instanceof IASTCaseStatement test) {
        test(subject, test.getExpression(), target);
      } else {
        otherwise = target;
      }
    }
    flow.jump(otherwise);
    breaks.push(new Exit(after, cleanups.depth()));
    statement(choice.getBody());
    breaks.pop();
    flow.place(after);
  }

  private void test(Expr subject, IASTExpression label, Location target) {
    Location next = flow.fresh();
    flow.at(label);
    if (label instanceof IASTBinaryExpression range
        && range.getOperator() == IASTBinaryExpression.op_ellipses) {
      Location above = flow.fresh();
      flow.branch(
          Expr.binary(subject, ">=", expressions.value(range.getOperand1())), true, above, next);
      flow.place(above);
      flow.branch(
          Expr.binary(subject, "<=", expressions.value(range.getOperand2())), true, target, next);
    } else {
      flow.branch(Expr.binary(subject, "==", expressions.value(label)), true, target, next);
    }
    flow.place(next);
  }

  private static Stream<IASTStatement> caseLabels(IASTNode node) {
    if (node instanceof IASTCaseStatement || node instanceof IASTDefaultStatement) {
      return Stream.of((IASTStatement) node);
    }
    return node instanceof IASTStatement && !(node instanceof IASTSwitchStatement)
        ? Arrays.stream(node.getChildren()).flatMap(Statements::caseLabels)
        : Stream.empty();
  }

  private void giveBack(IASTReturnStatement exit) {
    IASTExpression result = exit.getReturnValue();
    Expr value = Expr.ABSENT;
    if (result != null && Cdt.isVoid(result.getExpressionType())) {
      expressions.effect(result);
    } else if (result != null) {
      value = expressions.value(result);
    }
    // What is woven in here must not change the result. A literal stays, as 0 may be a null
    // pointer.
    boolean fixed =
        value
            .parts()
            .noneMatch(
                part ->
                    part.form() == Expr.Form.ATOM
                        && flow.scope()
                            .find(part.symbol())
                            .filter(variable -> variable.constantValue().isEmpty())
                            .isPresent());
    Expr kept = fixed ? value : Expr.atom(unit.project.freshName("result"));
    if (!fixed) {
      if (Cdt.name(definition.getDeclarator()).resolveBinding() instanceof IFunction function) {
        flow.noteType(kept.symbol(), function.getType().getReturnType());
      }
      flow.line(Target.declaring(kept).storing(value));
    }
    flow.at(exit);
    flow.step(COperation.of(Kind.RETURN, value));
    leave();
    flow.line(("return " + kept).strip() + ";");
  }

  private void leave() {
    cleanups.leave(0);
    flow.add(
        new Piece.After(
            flow.edge(flow.routine.exit(), COperation.of(Kind.EXIT, name), Link.PLAIN)));
    end.ifPresent(edge -> flow.add(new Piece.After(edge)));
    flow.resume(flow.fresh());
  }
}
