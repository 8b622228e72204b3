package org.atx.analysis.c;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atx.analysis.graph.ProgramException;
import org.atx.analysis.graph.Scalar;
import org.eclipse.cdt.core.dom.ast.IASTConditionalExpression;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFunctionCallExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTLiteralExpression;
import org.eclipse.cdt.core.dom.ast.IASTMacroExpansionLocation;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTNodeLocation;
import org.eclipse.cdt.core.dom.ast.IASTTranslationUnit;
import org.eclipse.cdt.core.dom.ast.IASTUnaryExpression;
import org.eclipse.cdt.core.dom.ast.IBasicType;
import org.eclipse.cdt.core.dom.ast.IEnumeration;
import org.eclipse.cdt.core.dom.ast.IPointerType;
import org.eclipse.cdt.core.dom.ast.IQualifierType;
import org.eclipse.cdt.core.dom.ast.IType;
import org.eclipse.cdt.core.dom.ast.ITypedef;
import org.eclipse.cdt.core.dom.ast.IVariable;
import org.eclipse.cdt.core.dom.ast.gnu.IGNUASTCompoundStatementExpression;
import org.eclipse.cdt.core.dom.ast.gnu.c.GCCLanguage;
import org.eclipse.cdt.core.dom.ast.gnu.c.ICASTKnRFunctionDeclarator;
import org.eclipse.cdt.core.parser.FileContent;
import org.eclipse.cdt.core.parser.IncludeFileContentProvider;
import org.eclipse.cdt.core.parser.NullLogService;
import org.eclipse.cdt.core.parser.ScannerInfo;
import org.eclipse.core.runtime.CoreException;
import org.jspecify.annotations.Nullable;

/** Sets up CDT's parser, and answers questions about its trees and types. */
final class Cdt {
  private Cdt() {}

  static IASTTranslationUnit parse(String code, String name) {
    // These make the parser accept what gcc has built in. The text itself is never changed.
    Map<String, String> macros =
        new HashMap<>(
            Map.of(
                "__GNUC__",
                "12",
                "__GNUC_MINOR__",
                "0",
                "_Noreturn",
                "",
                "_Thread_local",
                "",
                "_Atomic",
                "volatile",
                "__auto_type",
                "__typeof__(__atx_opaque)",
                "_Generic(args...)",
                "__atx_opaque",
                "_Static_assert(args...)",
                "struct __atx_opaque"));
    Stream.of("16", "32", "64", "128", "32x", "64x")
        .forEach(width -> macros.put("_Float" + width, "double"));
    try {
      return GCCLanguage.getDefault()
          .getASTTranslationUnit(
              FileContent.create(name, code.toCharArray()),
              new ScannerInfo(macros),
              IncludeFileContentProvider.getEmptyFilesProvider(),
              null,
              0,
              new NullLogService());
    } catch (CoreException e) {
      throw new ProgramException("cannot parse " + name + ": " + e.getMessage());
    }
  }

  /** A type without its typedefs and qualifiers. */
  static @Nullable IType plain(@Nullable IType type) {
    return type instanceof ITypedef named
        ? plain(named.getType())
        : type instanceof IQualifierType qualified ? plain(qualified.getType()) : type;
  }

  static boolean isVolatile(@Nullable IType type) {
    return isQualified(type, IQualifierType::isVolatile, IPointerType::isVolatile);
  }

  /** Whether a variable of this type can get its first value by an assignment. */
  static boolean isAssignable(@Nullable IType type) {
    IType plain = plain(type);
    return (plain instanceof IBasicType
            || plain instanceof IPointerType
            || plain instanceof IEnumeration)
        && !isQualified(type, IQualifierType::isConst, IPointerType::isConst);
  }

  private static boolean isQualified(
      @Nullable IType type, Predicate<IQualifierType> onValue, Predicate<IPointerType> onPointer) {
    if (type instanceof ITypedef named) {
      return isQualified(named.getType(), onValue, onPointer);
    } else if (type instanceof IQualifierType qualified) {
      return onValue.test(qualified) || isQualified(qualified.getType(), onValue, onPointer);
    }
    return type instanceof IPointerType pointer && onPointer.test(pointer);
  }

  static boolean isVoid(@Nullable IType type) {
    return plain(type) instanceof IBasicType basic && basic.getKind() == IBasicType.Kind.eVoid;
  }

  /** How values of a type are tracked, if they are. */
  static Optional<Scalar> scalar(@Nullable IType type) {
    IType plain = isVolatile(type) ? null : plain(type);
    if (plain instanceof IPointerType) {
      return Optional.of(Scalar.POINTER);
    } else if (plain instanceof IEnumeration) {
      return Optional.of(Scalar.ENUM);
    }
    if (!(plain instanceof IBasicType basic) || basic.isComplex()) {
      return Optional.empty();
    }
    return switch (basic.getKind()) {
      case eBoolean -> Optional.of(Scalar.BOOL);
      case eChar ->
          Optional.of(
              basic.isUnsigned()
                  ? Scalar.UNSIGNED_CHAR
                  : basic.isSigned() ? Scalar.SIGNED_CHAR : Scalar.CHAR);
      case eInt, eUnspecified -> Optional.of(integer(basic));
      default -> Optional.empty();
    };
  }

  private static Scalar integer(IBasicType type) {
    boolean signed = !type.isUnsigned();
    if (type.isShort()) {
      return signed ? Scalar.SHORT : Scalar.UNSIGNED_SHORT;
    } else if (type.isLongLong()) {
      return signed ? Scalar.LONG_LONG : Scalar.UNSIGNED_LONG_LONG;
    } else if (type.isLong()) {
      return signed ? Scalar.LONG : Scalar.UNSIGNED_LONG;
    }
    return signed ? Scalar.INT : Scalar.UNSIGNED;
  }

  /** The type of {@code ?:}, if it is beyond doubt: that of two ints, or of two pointers. */
  static Optional<Scalar> choiceType(IASTExpression expression) {
    if (!(expression instanceof IASTConditionalExpression choice)
        || choice.getPositiveResultExpression() == null) {
      return Optional.empty();
    }
    Optional<Scalar> type = scalar(choice.getPositiveResultExpression().getExpressionType());
    boolean simple =
        Stream.of(choice.getPositiveResultExpression(), choice.getNegativeResultExpression())
            .map(Cdt::bare)
            .allMatch(
                arm ->
                    arm instanceof IASTIdExpression
                        || arm instanceof IASTFunctionCallExpression
                        || arm.getRawSignature().matches("-?\\d{1,9}"));
    return type.filter(
        own ->
            own == Scalar.POINTER
                || (own == Scalar.INT
                    && simple
                    && type.equals(
                        scalar(choice.getNegativeResultExpression().getExpressionType()))));
  }

  /** Whether the enumeration of a name is written with names and decimal numbers alone. */
  static boolean isPlainEnumerator(IASTName name) {
    return Arrays.stream(name.getTranslationUnit().getDefinitionsInAST(name.resolveBinding()))
        .map(definition -> definition.getParent().getParent())
        .anyMatch(
            whole ->
                !contains(
                    whole,
                    node ->
                        node instanceof IASTExpression
                            && !(node instanceof IASTLiteralExpression
                                && node.getRawSignature().matches("\\d{1,9}"))));
  }

  static IASTName name(IASTDeclarator declarator) {
    return declarator.getNestedDeclarator() == null
        ? declarator.getName()
        : name(declarator.getNestedDeclarator());
  }

  /** The whole declarator of a parameter, which in old C stands apart from its name. */
  static IASTNode declarator(IASTName parameter) {
    IASTNode node =
        parameter.getParent() instanceof ICASTKnRFunctionDeclarator old
            ? Objects.<IASTNode>requireNonNullElse(
                old.getDeclaratorForParameterName(parameter), parameter)
            : parameter.getParent();
    while (node instanceof IASTDeclarator && node.getParent() instanceof IASTDeclarator outer) {
      node = outer;
    }
    return node;
  }

  /** The type of the variable that a name declares; null if it declares something else. */
  static @Nullable IType variableType(IASTName name) {
    return name.resolveBinding() instanceof IVariable variable ? variable.getType() : null;
  }

  static IASTExpression bare(IASTExpression expression) {
    return expression instanceof IASTUnaryExpression unary
            && unary.getOperator() == IASTUnaryExpression.op_bracketedPrimary
            && !isBuiltIn(unary)
        ? bare(unary.getOperand())
        : expression;
  }

  /**
   * Whether the parser knows an expression only by a macro of its own, as it does {@code va_arg}.
   */
  static boolean isBuiltIn(IASTNode node) {
    IASTNodeLocation[] locations = node.getNodeLocations();
    return locations.length == 1 && locations[0] instanceof IASTMacroExpansionLocation;
  }

  /** Whether a node, or one below it, passes a test. */
  static boolean contains(IASTNode node, Predicate<IASTNode> test) {
    return test.test(node)
        || Arrays.stream(node.getChildren()).anyMatch(child -> contains(child, test));
  }

  static boolean hasEffects(IASTNode root) {
    return contains(
        root,
        node ->
            node instanceof IASTFunctionCallExpression
                || node instanceof IGNUASTCompoundStatementExpression
                || Operators.changes(node));
  }
}
