package org.atx.analysis.c;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.analysis.execution.CArithmetic;
import org.atx.analysis.execution.CConversions;
import org.atx.analysis.execution.CLiterals;
import org.atx.analysis.execution.Operand;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.ExactTypes.Designator;
import org.atx.analysis.graph.ExactTypes.Known;
import org.atx.analysis.graph.Platform;
import org.atx.core.Budget;
import org.eclipse.cdt.core.dom.ast.IASTArraySubscriptExpression;
import org.eclipse.cdt.core.dom.ast.IASTBinaryExpression;
import org.eclipse.cdt.core.dom.ast.IASTCastExpression;
import org.eclipse.cdt.core.dom.ast.IASTConditionalExpression;
import org.eclipse.cdt.core.dom.ast.IASTEnumerationSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTExpressionList;
import org.eclipse.cdt.core.dom.ast.IASTExpressionStatement;
import org.eclipse.cdt.core.dom.ast.IASTFieldReference;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTTypeIdInitializerExpression;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.IBinding;
import org.eclipse.cdt.core.dom.ast.IEnumerator;
import org.eclipse.cdt.core.dom.ast.IFunction;
import org.eclipse.cdt.core.dom.ast.IType;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignatedInitializer;
import org.eclipse.cdt.core.dom.ast.c.ICASTDesignator;
import org.eclipse.cdt.core.dom.ast.c.ICASTFieldDesignator;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTCompoundStatementExpression;

/**
 * What the compiler knows of an expression: its type, and its value if it is constant. CDT has its
 * own answers, but they ignore the machine's sizes and some of C's conversions.
 */
final class StaticValues {
  private final DataTypes types;
  private final Platform platform;
  private final IntTerms terms = new IntTerms(Budget.of(Long.MAX_VALUE, 1));
  private final CConversions conversions;
  private final CArithmetic arithmetic;
  private final Map<IASTNode, Operand> enumerators = new HashMap<>();
  private final Map<IASTNode, DataType> enumerations = new HashMap<>();
  private final Deque<IASTNode> incomplete = new ArrayDeque<>();

  StaticValues(DataTypes types, Platform platform) {
    this.types = types;
    this.platform = platform;
    this.conversions = new CConversions(terms, platform);
    this.arithmetic = new CArithmetic(conversions, defined -> {});
  }

  /** Its type, before an array becomes a pointer. */
  DataType type(IASTExpression expression) {
    return evaluate(expression).type();
  }

  Known known(IASTExpression expression) {
    Operand value = evaluate(expression);
    return new Known(
        value.type(),
        Optional.of(value.term().constant())
            .filter(number -> value.type() instanceof Integral && value.term().isConstant()));
  }

  /** None, if some index is not known. */
  List<Designator> designators(ICASTDesignatedInitializer initializer) {
    List<Designator> steps = new ArrayList<>();
    for (ICASTDesignator step : initializer.getDesignators()) {
      if (step instanceof ICASTFieldDesignator member) {
        steps.add(new Designator(member.getName().toString(), 0, 0));
        continue;
      }
      List<Optional<BigInteger>> bounds =
          Arrays.stream(step.getChildren())
              .map(bound -> known((IASTExpression) bound).value())
              .toList();
      if (bounds.stream().anyMatch(Optional::isEmpty)) {
        return List.of();
      }
      steps.add(
          new Designator(
              "",
              bounds.get(0).orElseThrow().longValue(),
              bounds.get(bounds.size() - 1).orElseThrow().longValue()));
    }
    return steps;
  }

  /** As with gcc, the type of an enumeration is unsigned unless it has a negative value. */
  DataType enumeration(IASTEnumerationSpecifier specifier) {
    if (enumerations.putIfAbsent(specifier, DataType.UNKNOWN) == null) {
      incomplete.push(specifier);
      enumerations.put(specifier, evaluate(specifier));
      incomplete.pop();
    }
    return Objects.requireNonNull(enumerations.get(specifier));
  }

  private DataType evaluate(IASTEnumerationSpecifier specifier) {
    List<IntTerm> values = new ArrayList<>();
    IntTerm next = terms.of(0);
    for (IASTEnumerationSpecifier.IASTEnumerator name : specifier.getEnumerators()) {
      Operand own =
          name.getValue() == null ? new Operand(Integral.UNBOUNDED, next) : value(name.getValue());
      if (!(own.type() instanceof Integral) || !own.term().isConstant()) {
        return DataType.UNKNOWN;
      }
      boolean small = own.term().isWithin(Integral.INT.least(), Integral.INT.most());
      enumerators.put(
          name,
          new Operand(
              small ? Integral.INT : name.getValue() == null ? DataType.UNKNOWN : own.type(),
              own.term()));
      values.add(own.term());
      next = terms.plus(own.term(), 1);
    }
    return Stream.of(32, 64)
        .flatMap(bits -> Stream.of(new Integral(bits, false), new Integral(bits, true)))
        .filter(type -> values.stream().allMatch(own -> own.isWithin(type.least(), type.most())))
        .<DataType>map(type -> type)
        .findFirst()
        .orElse(DataType.UNKNOWN);
  }

  private Operand enumerator(IEnumerator enumerator) {
    Optional<IASTNode> name = DataTypes.definition(enumerator).map(IASTNode::getParent);
    if (name.isEmpty() || !(name.get().getParent() instanceof IASTEnumerationSpecifier specifier)) {
      return conversions.any(DataType.UNKNOWN);
    }
    DataType whole = enumeration(specifier);
    Operand own = enumerators.get(name.get());
    if (own == null) {
      return conversions.any(DataType.UNKNOWN);
    }
    // One that no int holds has the type of its enumeration, once that is complete.
    return own.type().equals(Integral.INT) || specifier.equals(incomplete.peek())
        ? own
        : new Operand(whole, own.term());
  }

  private Operand value(IASTExpression expression) {
    Operand own = evaluate(expression);
    return new Operand(platform.decayed(own.type()), own.term());
  }

  private Operand evaluate(IASTExpression whole) {
    IASTExpression expression = Cdt.bare(whole);
    if (Cdt.isBuiltIn(expression)) {
      return builtIn(expression);
    } else if (expression instanceof IASTLiteralExpression) {
      String text = expression.getRawSignature();
      return CLiterals.number(text, platform)
          .map(conversions::of)
          .orElseGet(
              () ->
                  conversions.any(
                      CLiterals.string(text)
                          .<DataType>map(
                              bytes -> new DataType.Array(platform.plainChar(), bytes.size()))
                          .orElse(DataType.UNKNOWN)));
    } else if (expression instanceof IASTIdExpression id
        && id.getName().resolveBinding() instanceof IEnumerator enumerator) {
      return enumerator(enumerator);
    } else if (expression instanceof IASTCastExpression cast) {
      return conversions.convert(value(cast.getOperand()), types.of(cast.getTypeId()));
    } else if (expression instanceof IASTTypeIdExpression query) {
      return measure(
          types.of(query.getTypeId()),
          query.getOperator() == IASTTypeIdExpression.op_sizeof,
          query);
    } else if (expression instanceof IASTUnaryExpression unary && unary.getOperand() != null) {
      return unary(unary);
    } else if (expression instanceof IASTBinaryExpression binary && binary.getOperand2() != null) {
      return Operators.changes(binary)
          ? conversions.any(type(binary.getOperand1()))
          : arithmetic.binary(
              value(binary.getOperand1()), Operators.of(binary), value(binary.getOperand2()));
    } else if (expression instanceof IASTConditionalExpression choice) {
      Operand condition = value(choice.getLogicalConditionExpression());
      return arithmetic.choice(
          condition,
          choice.getPositiveResultExpression() == null
              ? condition
              : value(choice.getPositiveResultExpression()),
          value(choice.getNegativeResultExpression()));
    }
    return conversions.any(typeOfUnknown(expression));
  }

  /** The parser turns {@code offsetof} into the address of a member behind a null pointer. */
  private Operand builtIn(IASTExpression expression) {
    Optional<BigInteger> offset = Optional.empty();
    if (expression.getRawSignature().startsWith("__builtin_offsetof")) {
      IASTNode node = expression;
      while (node instanceof IASTUnaryExpression
          || node instanceof IASTCastExpression
          || node instanceof IASTBinaryExpression) {
        node = node.getChildren()[node.getChildren().length - 1];
      }
      offset = offset(node).map(BigInteger::valueOf);
    }
    return conversions.of(
        new Known(offset.isPresent() ? platform.word(false) : DataType.UNKNOWN, offset));
  }

  private Optional<Long> offset(IASTNode node) {
    if (!(node instanceof IASTFieldReference field)) {
      return Optional.empty();
    }
    IType owner = field.getFieldOwner().getExpressionType();
    return (field.isPointerDereference() ? Optional.of(0L) : offset(field.getFieldOwner()))
        .flatMap(
            outer ->
                member(
                        field.isPointerDereference() ? target(types.of(owner)) : types.of(owner),
                        field)
                    .map(member -> outer + member.offset()));
  }

  private static Optional<DataType.Field> member(DataType whole, IASTFieldReference field) {
    return whole instanceof DataType.Struct struct
        ? struct.member(field.getFieldName().toString())
        : Optional.empty();
  }

  /** GNU's {@code __alignof__} may prefer more than a struct would give. */
  private Operand measure(DataType type, boolean size, IASTExpression query) {
    boolean known =
        type.size() >= 0
            && (size
                || query.getRawSignature().startsWith("_Alignof")
                || platform.mostAlignment() > 4);
    return conversions.of(
        new Known(
            platform.word(false),
            Optional.of(type)
                .filter(own -> known)
                .map(own -> BigInteger.valueOf(size ? own.size() : platform.alignment(own)))));
  }

  private Operand unary(IASTUnaryExpression unary) {
    IASTExpression operand = unary.getOperand();
    return switch (Operators.of(unary)) {
      case "+", "-", "~", "!" -> arithmetic.unary(Operators.of(unary), value(operand));
      case "&" -> conversions.any(platform.pointerTo(type(operand)));
      case "*" -> conversions.any(target(type(operand)));
      case "++", "--" -> conversions.any(type(operand));
      default ->
          unary.getOperator() == IASTUnaryExpression.op_sizeof
              ? measure(type(operand), true, unary)
              : conversions.any(
                  unary.getOperator() == IASTUnaryExpression.op_alignOf
                      ? platform.word(false)
                      : DataType.UNKNOWN);
    };
  }

  private DataType target(DataType pointer) {
    return platform.decayed(pointer) instanceof DataType.Pointer own
        ? own.target().get()
        : DataType.UNKNOWN;
  }

  /** The type of an expression that is never constant. */
  private DataType typeOfUnknown(IASTExpression expression) {
    if (expression instanceof IASTIdExpression id) {
      IBinding binding = id.getName().resolveBinding();
      return binding instanceof IFunction
          ? DataType.FUNCTION
          : DataTypes.definition(binding).orElse(id) instanceof IASTName name
              ? types.declared(name)
              : DataType.UNKNOWN;
    } else if (expression instanceof IASTFieldReference field) {
      DataType owner = type(field.getFieldOwner());
      return member(field.isPointerDereference() ? target(owner) : owner, field)
          .map(DataType.Field::type)
          .orElse(DataType.UNKNOWN);
    } else if (expression instanceof IASTArraySubscriptExpression element) {
      return target(
          arithmetic
              .binary(
                  value(element.getArrayExpression()),
                  "+",
                  value((IASTExpression) element.getArgument()))
              .type());
    } else if (expression instanceof IASTFunctionCallExpression call) {
      return Cdt.bare(call.getFunctionNameExpression()) instanceof IASTIdExpression id
              && id.getName().resolveBinding() instanceof IFunction
          ? types.resultOf(id.getName())
          : types.result(call.getFunctionNameExpression().getExpressionType());
    } else if (expression instanceof IASTTypeIdInitializerExpression literal) {
      return types.completed(
          types.of(literal.getTypeId()), (IASTInitializerClause) literal.getInitializer());
    }
    IASTNode[] parts =
        expression instanceof IGNUASTCompoundStatementExpression block
            ? block.getCompoundStatement().getStatements()
            : expression instanceof IASTExpressionList list
                ? list.getExpressions()
                : new IASTNode[0];
    IASTNode last = parts.length == 0 ? null : parts[parts.length - 1];
    last = last instanceof IASTExpressionStatement statement ? statement.getExpression() : last;
    return last instanceof IASTExpression own ? value(own).type() : DataType.UNKNOWN;
  }
}
