package org.atx.analysis.c;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.atx.analysis.graph.CType;
import org.eclipse.cdt.core.dom.ast.DOMException;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTIdExpression;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IArrayType;
import org.eclipse.cdt.core.dom.ast.IBasicType;
import org.eclipse.cdt.core.dom.ast.ICompositeType;
import org.eclipse.cdt.core.dom.ast.IEnumeration;
import org.eclipse.cdt.core.dom.ast.IEnumerator;
import org.eclipse.cdt.core.dom.ast.IField;
import org.eclipse.cdt.core.dom.ast.IFunctionType;
import org.eclipse.cdt.core.dom.ast.IParameter;
import org.eclipse.cdt.core.dom.ast.IPointerType;
import org.eclipse.cdt.core.dom.ast.IQualifierType;
import org.eclipse.cdt.core.dom.ast.IType;
import org.eclipse.cdt.core.dom.ast.ITypedef;
import org.jspecify.annotations.Nullable;

/** Turns CDT's types into those of the graph, and back into C. */
final class Types {
  private final IdentityHashMap<IType, CType> records = new IdentityHashMap<>();

  CType of(IASTExpression expression) {
    CType type = of(expression.getExpressionType());
    boolean parameter =
        expression instanceof IASTIdExpression id
            && id.getName().resolveBinding() instanceof IParameter;
    return parameter ? type.decayed() : type;
  }

  CType of(@Nullable IType type) {
    IType plain = Cdt.plain(type);
    if (plain instanceof IPointerType pointer) {
      return new CType(CType.Sort.POINTER, CType.POINTER.name(), of(pointer.getType()).name());
    } else if (plain instanceof IArrayType array) {
      String element = of(array.getType()).name();
      IASTExpression size = size(array);
      return new CType(
          CType.Sort.ARRAY,
          element + "[" + (size == null ? "" : size.getRawSignature()) + "]",
          element);
    } else if (plain instanceof IFunctionType) {
      return new CType(CType.Sort.FUNCTION, "()", "()");
    } else if (plain instanceof ICompositeType record) {
      return records.computeIfAbsent(record, key -> record(record));
    } else if (plain instanceof IBasicType basic) {
      return new CType(
          CType.Sort.NUMBER, basic(basic).orElse("number").replaceFirst("^(un)?signed ", ""), "");
    }
    return plain instanceof IEnumeration named
        ? new CType(CType.Sort.NUMBER, "enum " + named.getName(), "")
        : CType.UNKNOWN;
  }

  /** Two files may use one tag for different structs, so the members are part of the name. */
  private static CType record(ICompositeType record) {
    return new CType(
        record.getKey() == ICompositeType.k_union ? CType.Sort.UNION : CType.Sort.STRUCT,
        Arrays.stream(record.getFields())
            .map(IField::getName)
            .collect(Collectors.joining(",", record.getName() + "{", "}")),
        "");
  }

  /** Whether the size of a type, or of what it points to, may be known only at run time. */
  static boolean isVariablyModified(@Nullable IType type) {
    IType plain = Cdt.plain(type);
    if (plain instanceof IArrayType array) {
      IASTExpression size = size(array);
      return (size != null && Cdt.contains(size, Types::isVariable))
          || isVariablyModified(array.getType());
    }
    return plain instanceof IPointerType pointer && isVariablyModified(pointer.getType());
  }

  @SuppressWarnings(
      "deprecation") // Its successor gives a number, which it may compute with wrong sizes.
  static @Nullable IASTExpression size(IArrayType array) {
    try {
      return array.getArraySizeExpression();
    } catch (DOMException unknown) {
      return null;
    }
  }

  private static boolean isVariable(IASTNode node) {
    return node instanceof IASTIdExpression id
        && !(id.getName().resolveBinding() instanceof IEnumerator);
  }

  /** The declaration, in standard C, of a variable that can be assigned a value of a type. */
  static Optional<String> variable(@Nullable IType type, String name) {
    IType plain = Cdt.plain(type);
    if (plain instanceof IArrayType array) {
      return pointer(array.getType(), "*" + name);
    } else if (plain instanceof IFunctionType) {
      return pointer(plain, "*" + name);
    } else if (plain instanceof IPointerType pointer) {
      return pointer(pointer.getType(), "*" + name).or(() -> declaration(type, name));
    }
    return declaration(plain, name)
        .or(
            () ->
                declaration(
                    type instanceof IQualifierType qualified ? qualified.getType() : type, name));
  }

  private static Optional<String> pointer(IType target, String declarator) {
    return declaration(
        target,
        target instanceof IArrayType || target instanceof IFunctionType
            ? "(" + declarator + ")"
            : declarator);
  }

  private static Optional<String> declaration(@Nullable IType type, String declarator) {
    if (type instanceof ITypedef named) {
      return Optional.of(named.getName() + " " + declarator);
    } else if (type instanceof IQualifierType qualified) {
      return declaration(qualified.getType(), declarator)
          .map(rest -> qualifiers(qualified.isConst(), qualified.isVolatile()) + rest);
    } else if (type instanceof IPointerType pointer) {
      return pointer(
          pointer.getType(),
          "*" + qualifiers(pointer.isConst(), pointer.isVolatile()) + declarator);
    } else if (type instanceof IArrayType array) {
      IASTExpression size = size(array);
      return isVariablyModified(array)
          ? Optional.empty()
          : declaration(
              array.getType(),
              declarator + "[" + (size == null ? "" : size.getRawSignature()) + "]");
    } else if (type instanceof IFunctionType function) {
      List<Optional<String>> parameters =
          Arrays.stream(function.getParameterTypes()).map(each -> declaration(each, "")).toList();
      String list =
          parameters.stream()
              .flatMap(Optional::stream)
              .collect(Collectors.joining(", ", "(", function.takesVarArgs() ? ", ...)" : ")"));
      return parameters.contains(Optional.<String>empty())
          ? Optional.empty()
          : declaration(function.getReturnType(), declarator + list);
    }
    return specifier(type).map(specifier -> specifier + " " + declarator);
  }

  private static String qualifiers(boolean constant, boolean changing) {
    return (constant ? "const " : "") + (changing ? "volatile " : "");
  }

  private static Optional<String> specifier(@Nullable IType type) {
    if (type instanceof ICompositeType record) {
      return tagged(
          record.getKey() == ICompositeType.k_union ? "union " : "struct ", record.getName());
    } else if (type instanceof IEnumeration named) {
      return tagged("enum ", named.getName()).or(() -> Optional.of("int"));
    }
    return type instanceof IBasicType basic ? basic(basic) : Optional.empty();
  }

  private static Optional<String> tagged(String keyword, String tag) {
    return Optional.of(keyword + tag).filter(both -> tag.matches("\\w+"));
  }

  private static Optional<String> basic(IBasicType type) {
    String sign = type.isUnsigned() ? "unsigned " : "";
    String width =
        type.isShort() ? "short " : type.isLongLong() ? "long long " : type.isLong() ? "long " : "";
    String complex = type.isComplex() ? " _Complex" : "";
    return switch (type.getKind()) {
      case eVoid -> Optional.of("void");
      case eBoolean -> Optional.of("_Bool");
      case eChar -> Optional.of((type.isSigned() ? "signed " : sign) + "char");
      case eInt, eUnspecified -> Optional.of(sign + width + "int");
      case eFloat -> Optional.of("float" + complex);
      case eDouble -> Optional.of(width + "double" + complex);
      default -> Optional.empty();
    };
  }
}
