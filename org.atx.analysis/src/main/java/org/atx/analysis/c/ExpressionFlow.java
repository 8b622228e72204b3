package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Scalar;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;
import org.eclipse.cdt.core.dom.ast.IASTArraySubscriptExpression;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTCastExpression;
import org.eclipse.cdt.core.dom.ast.IASTCompoundStatement;
import org.eclipse.cdt.core.dom.ast.IASTConditionalExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionList;
import org.eclipse.cdt.core.dom.ast.IASTFieldReference;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdInitializerExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.IArrayType;
import org.eclipse.cdt.core.dom.ast.IField;
import org.eclipse.cdt.core.dom.ast.IFunctionType;
import org.eclipse.cdt.core.dom.ast.IParameter;
import org.eclipse.cdt.core.dom.ast.IPointerType;
import org.eclipse.cdt.core.dom.ast.IType;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignatedInitializer;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTCompoundStatementExpression;

/**
 * Lowers expressions. Calls, assignments and choices become edges, from left to right, and what
 * remains of an expression has no effects.
 */
final class ExpressionFlow {
  private final Flow flow;
  private final Source source;
  private final Atoms atoms;
  private final BiConsumer<IASTCompoundStatement, Consumer<IASTExpression>> blocks;

  /**
   * {@code blocks} lowers the block of a statement expression, and hands over its last expression.
   */
  ExpressionFlow(Flow flow, BiConsumer<IASTCompoundStatement, Consumer<IASTExpression>> blocks) {
    this.flow = flow;
    this.source = flow.unit.source;
    this.blocks = blocks;
    this.atoms = new Atoms(flow, this);
  }

  ArraySizes sizes() {
    return new ArraySizes(flow, this);
  }

  /** Lowers an expression whose value is not used. */
  void effect(IASTExpression whole) {
    IASTExpression expression = Cdt.bare(whole);
    if (Cdt.isBuiltIn(expression)) {
      flow.line("(void) " + value(expression) + ";");
    } else if (isCall(expression)) {
      call((IASTFunctionCallExpression) expression, Target.NONE, call -> call);
    } else if (Operators.changes(expression)) {
      new Assignments(flow, this).change(expression, false);
    } else if (expression instanceof IASTExpressionList list) {
      Arrays.stream(list.getExpressions()).forEach(this::effect);
    } else if (expression instanceof IASTCastExpression cast) {
      effect(cast.getOperand());
      sizes().requirePlain(cast.getTypeId());
    } else if (expression instanceof IASTConditionalExpression choice
        && choice.getPositiveResultExpression() != null) {
      choose(
          choice.getLogicalConditionExpression(),
          () -> effect(choice.getPositiveResultExpression()),
          () -> effect(choice.getNegativeResultExpression()));
    } else if (expression instanceof IASTBinaryExpression binary
        && Operators.shortCircuits(binary)) {
      Runnable rest = () -> effect(binary.getOperand2());
      boolean and = Operators.of(binary).equals("&&");
      choose(binary.getOperand1(), and ? rest : () -> {}, and ? () -> {} : rest);
    } else if (expression instanceof IGNUASTCompoundStatementExpression block) {
      blocks.accept(block.getCompoundStatement(), this::effect);
    } else {
      flow.line("(void) (" + value(expression) + ");");
    }
  }

  /** Lowers a condition to jumps. */
  void branch(IASTExpression whole, Location yes, Location no) {
    IASTExpression condition = withoutHints(whole);
    if (condition instanceof IASTUnaryExpression unary && Operators.of(unary).equals("!")) {
      branch(unary.getOperand(), no, yes);
    } else if (condition instanceof IASTBinaryExpression binary
        && Operators.shortCircuits(binary)) {
      Location rest = flow.fresh();
      boolean and = Operators.of(binary).equals("&&");
      branch(binary.getOperand1(), and ? rest : yes, and ? no : rest);
      flow.place(rest);
      branch(binary.getOperand2(), yes, no);
    } else {
      Expr value = value(condition);
      boolean floating =
          condition instanceof IASTBinaryExpression binary
              && value.isComparison()
              && value.symbol().matches("[<>]=?")
              && (Cdt.scalar(binary.getOperand1().getExpressionType()).isEmpty()
                  || Cdt.scalar(binary.getOperand2().getExpressionType()).isEmpty());
      flow.at(condition);
      flow.branch(value, !floating, yes, no);
    }
  }

  private IASTExpression withoutHints(IASTExpression whole) {
    IASTExpression expression = Cdt.bare(whole);
    return expression instanceof IASTFunctionCallExpression call
            && call.getArguments().length == 2
            && source.text(call.getFunctionNameExpression()).equals("__builtin_expect")
            && call.getArguments()[0] instanceof IASTExpression inner
            && !Cdt.hasEffects(call.getArguments()[1])
        ? withoutHints(inner)
        : expression;
  }

  /** Lowers an {@code if} with two arms. */
  void choose(IASTExpression condition, Runnable positive, Runnable negative) {
    fork((yes, no) -> branch(condition, yes, no), positive, negative);
  }

  private void fork(BiConsumer<Location, Location> test, Runnable positive, Runnable negative) {
    Location yes = flow.fresh();
    Location no = flow.fresh();
    Location after = flow.fresh();
    test.accept(yes, no);
    flow.place(yes);
    positive.run();
    flow.jump(after);
    flow.place(no);
    negative.run();
    flow.place(after);
  }

  /** Lowers a value that goes straight to its place, so that {@code p = malloc(n)} is one edge. */
  void store(Target target, IASTInitializerClause clause) {
    UnaryOperator<Expr> casts = call -> call;
    IASTInitializerClause inner =
        clause instanceof IASTExpression expression ? Cdt.bare(expression) : clause;
    while (inner instanceof IASTCastExpression cast
        && isPointerCast(cast)
        && !Cdt.isBuiltIn(cast)) {
      UnaryOperator<Expr> outer = casts;
      casts = call -> outer.apply(cast(cast, call));
      inner = Cdt.bare(cast.getOperand());
    }
    if (inner instanceof IASTFunctionCallExpression call && isCall(call)) {
      call(call, target, casts);
    } else {
      Expr value = clause(clause);
      flow.at(clause);
      assign(target, value);
    }
  }

  void assign(Target target, Expr value) {
    flow.store(
        new COperation(Kind.ASSIGN, target.place(), value),
        target.storing(value),
        target.declares());
  }

  /** Keeps a value in a new variable. */
  Expr keep(Expr value, IASTExpression origin) {
    Expr temporary = temporary(origin);
    assign(Target.declaring(temporary), value);
    return temporary;
  }

  /**
   * The type of a temporary is the compiler's, so it is tracked only where the parser cannot be
   * wrong about it.
   */
  Expr temporary(IASTExpression origin) {
    IASTExpression bare = Cdt.bare(origin);
    boolean declared =
        bare instanceof IASTIdExpression
            || bare instanceof IASTFunctionCallExpression
            || bare instanceof IASTCastExpression;
    return flow.temporary(
        Cdt.scalar(bare.getExpressionType()).filter(type -> declared || type == Scalar.POINTER),
        bare);
  }

  /** Lowers the effects of an expression, and gives the rest. */
  Expr value(IASTExpression whole) {
    IASTExpression expression = Cdt.bare(whole);
    return typed(untyped(expression), expression);
  }

  /** An expression that stands for another, as a place does for its assignment, keeps its type. */
  private Expr typed(Expr lowered, IASTExpression origin) {
    return flow.unit.typing.of(lowered).equals(CType.UNKNOWN)
        ? flow.unit.typing.typed(lowered, flow.unit.project.types.of(origin))
        : lowered;
  }

  private Expr untyped(IASTExpression expression) {
    if (Cdt.isBuiltIn(expression)) {
      return atoms.opaque(expression);
    } else if (expression instanceof IASTIdExpression id) {
      return atoms.name(id);
    } else if (expression instanceof IASTLiteralExpression) {
      return Expr.atom(source.text(expression));
    } else if (Operators.changes(expression)) {
      return new Assignments(flow, this).change(expression, true);
    } else if (isCall(expression)) {
      Expr result = temporary(expression);
      call((IASTFunctionCallExpression) expression, Target.declaring(result), call -> call);
      return result;
    } else if (expression instanceof IASTCastExpression cast) {
      return cast(cast, value(cast.getOperand()));
    } else if (expression instanceof IASTBinaryExpression binary
        && Operators.shortCircuits(binary)) {
      Expr truth = flow.temporary(Optional.of(Scalar.INT), binary);
      flow.line("int " + truth + ";");
      choose(
          binary,
          () -> assign(Target.first(truth), Expr.atom("1")),
          () -> assign(Target.first(truth), Expr.ZERO));
      return truth;
    } else if (expression instanceof IASTBinaryExpression binary) {
      return new Expr(
          Form.BINARY,
          Operators.of(binary),
          values(List.of(binary.getOperand1(), binary.getOperand2())));
    } else if (expression instanceof IASTExpressionList list) {
      IASTExpression[] parts = list.getExpressions();
      Arrays.stream(parts, 0, parts.length - 1).forEach(this::effect);
      return value(parts[parts.length - 1]);
    } else if (expression instanceof IASTConditionalExpression
        || expression instanceof IGNUASTCompoundStatementExpression) {
      return joined(expression);
    } else if (expression instanceof IASTTypeIdInitializerExpression literal) {
      return atoms.literal(literal, clause((IASTInitializerClause) literal.getInitializer()));
    }
    return place(expression, true);
  }

  /** Lowers what may name a place in memory. Taking its address does not access it. */
  private Expr place(IASTExpression whole, boolean accessed) {
    IASTExpression expression = Cdt.bare(whole);
    if (Cdt.isBuiltIn(expression)) {
      return atoms.opaque(expression);
    } else if (expression instanceof IASTFieldReference field) {
      IASTExpression owner = field.getFieldOwner();
      Expr member =
          flow.unit.typing.typed(
              Expr.atom(field.getFieldName().toString()),
              flow.unit.project.types.of(
                  field.getFieldName().resolveBinding() instanceof IField own
                      ? own.getCompositeTypeOwner()
                      : null));
      return field.isPointerDereference()
          ? Expr.of(Form.MEMBER, "->", pointer(value(owner), owner, accessed), member)
          : Expr.of(Form.MEMBER, ".", accessed ? value(owner) : address(owner), member);
    } else if (expression instanceof IASTArraySubscriptExpression element) {
      List<Expr> operands = values(List.of(element.getArrayExpression(), element.getArgument()));
      boolean swapped = flow.unit.typing.of(operands.get(1)).isAddress();
      pointer(
          operands.get(swapped ? 1 : 0),
          swapped ? (IASTExpression) element.getArgument() : element.getArrayExpression(),
          accessed);
      return new Expr(Form.INDEX, "", operands);
    } else if (expression instanceof IASTUnaryExpression unary && !Operators.of(unary).isEmpty()) {
      IASTExpression operand = unary.getOperand();
      String operator = Operators.of(unary);
      return Expr.of(
          Form.PREFIX,
          operator,
          switch (operator) {
            case "&" -> address(operand);
            case "*" -> pointer(value(operand), operand, accessed);
            default -> value(operand);
          });
    }
    return atoms.opaque(expression);
  }

  private Expr address(IASTExpression whole) {
    IASTExpression operand = Cdt.bare(whole);
    if (operand instanceof IASTIdExpression id) {
      flow.scope().find(id.getName().toString()).ifPresent(Variable::escape);
    }
    boolean indirect =
        operand instanceof IASTFieldReference
            || operand instanceof IASTArraySubscriptExpression
            || (operand instanceof IASTUnaryExpression unary && Operators.of(unary).equals("*"));
    return indirect ? typed(place(operand, false), operand) : value(operand);
  }

  private Expr pointer(Expr value, IASTExpression origin, boolean accessed) {
    boolean parameter =
        Cdt.bare(origin) instanceof IASTIdExpression id
            && id.getName().resolveBinding() instanceof IParameter;
    if (accessed && (parameter || !(Cdt.plain(origin.getExpressionType()) instanceof IArrayType))) {
      flow.at(origin);
      flow.step(COperation.of(Kind.ACCESS, value));
    }
    return value;
  }

  private boolean isCall(IASTExpression expression) {
    return expression instanceof IASTFunctionCallExpression call
        && !Cdt.isBuiltIn(call)
        && !source
            .text(call.getFunctionNameExpression())
            .matches(
                "__builtin_(constant_p|choose_expr|(dynamic_)?object_size|classify_type|types_compatible_p)");
  }

  private static boolean isPointerCast(IASTCastExpression cast) {
    return Cdt.plain(cast.getExpressionType()) instanceof IPointerType;
  }

  /** Patterns see no conversions to pointers, so the number itself has to count as one. */
  private void asPointer(Expr operand) {
    if (flow.unit.typing.of(operand).sort() == CType.Sort.NUMBER) {
      flow.unit.typing.typed(operand, CType.POINTER);
    }
  }

  private Expr cast(IASTCastExpression cast, Expr operand) {
    String type = sizes().text(cast.getTypeId());
    if (isPointerCast(cast)) {
      asPointer(operand);
    } else {
      flow.declareOnce(
          Variable.global("(" + type + ")", Cdt.scalar(cast.getExpressionType()), false));
    }
    return flow.unit.exact.note(
        Expr.of(
            isPointerCast(cast) ? Form.POINTER_CAST : Form.CAST,
            type.replaceAll("\\s*\\*", " *"),
            operand),
        () -> new ExactTypes.Known(flow.unit.layouts.of(cast.getTypeId()), Optional.empty()));
  }

  /**
   * The value of {@code ?:} or of a statement expression, in a variable that each way assigns to.
   */
  private Expr joined(IASTExpression expression) {
    Expr result = flow.temporary(Cdt.choiceType(expression), expression);
    Target target = Target.first(result);
    flow.line("__typeof__(" + source.text(expression) + ") " + result + ";");
    if (expression instanceof IGNUASTCompoundStatementExpression block) {
      blocks.accept(block.getCompoundStatement(), last -> store(target, last));
    } else if (expression instanceof IASTConditionalExpression choice) {
      IASTExpression condition = choice.getLogicalConditionExpression();
      Runnable negative = () -> store(target, choice.getNegativeResultExpression());
      if (choice.getPositiveResultExpression() != null) {
        choose(condition, () -> store(target, choice.getPositiveResultExpression()), negative);
      } else {
        Expr tested = keep(value(condition), condition);
        fork(
            (yes, no) -> flow.branch(tested, true, yes, no),
            () -> assign(target, tested),
            negative);
      }
    }
    return result;
  }

  private void call(IASTFunctionCallExpression call, Target target, UnaryOperator<Expr> casts) {
    IASTExpression function = Cdt.bare(call.getFunctionNameExpression());
    Optional<Callee> callee =
        function instanceof IASTIdExpression id
                && !Cdt.isBuiltIn(id)
                && flow.scope().find(id.getName().toString()).isEmpty()
            ? Optional.of(atoms.function(id))
            : Optional.empty();
    List<Expr> operands =
        new ArrayList<>(
            List.of(callee.isPresent() ? Expr.atom(source.text(function)) : value(function)));
    operands.addAll(values(List.of(call.getArguments())));
    if (Cdt.plain(function.getExpressionType()) instanceof IFunctionType type) {
      IType[] parameters = type.getParameterTypes();
      IntStream.range(0, Math.min(parameters.length, operands.size() - 1))
          .filter(i -> Cdt.plain(parameters[i]) instanceof IPointerType)
          .forEach(i -> asPointer(operands.get(i + 1)));
    }
    flow.at(call);
    Expr lowered = new Expr(Form.CALL, "", operands);
    flow.call(lowered, callee, target, target.storing(casts.apply(lowered)));
  }

  /** The result of an assignment is kept if a later operand could change its place. */
  private List<Expr> values(List<? extends IASTInitializerClause> operands) {
    int last = operands.size() - 1;
    while (last > 0 && !Cdt.hasEffects(operands.get(last))) {
      last--;
    }
    List<Expr> values = new ArrayList<>();
    for (IASTInitializerClause operand : operands) {
      Expr value = clause(operand);
      boolean atRisk =
          values.size() < last
              && operand instanceof IASTExpression
              && !value.symbol().startsWith("__atx_")
              && Cdt.contains(
                  operand, node -> Operators.changes(node) || node instanceof IASTExpressionList);
      values.add(atRisk ? keep(value, (IASTExpression) operand) : value);
    }
    return values;
  }

  private Expr clause(IASTInitializerClause clause) {
    if (clause instanceof IASTInitializerList list) {
      List<Expr> parts = values(List.of(list.getClauses()));
      return flow.unit.typing.madeOf(
          parts.stream().map(Expr::toString).collect(Collectors.joining(", ", "{", "}")), parts);
    } else if (clause instanceof ICASTDesignatedInitializer designated) {
      Expr part = clause(designated.getOperand());
      String head = source.text(Source.start(designated), Source.start(designated.getOperand()));
      return flow.unit.exact.designate(
          flow.unit.typing.madeOf(head + " " + part, List.of(part)),
          () -> flow.unit.layouts.values().designators(designated));
    }
    return value((IASTExpression) clause);
  }
}
