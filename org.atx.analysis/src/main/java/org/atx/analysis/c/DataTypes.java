package org.atx.analysis.c;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.analysis.execution.CLiterals;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.Platform;
import org.atx.analysis.pointer.CLibrary;
import org.eclipse.cdt.core.dom.ast.IASTCompositeTypeSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTEnumerationSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTEqualsInitializer;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTFieldDeclarator;
import org.eclipse.cdt.core.dom.ast.IASTFunctionDefinition;
import org.eclipse.cdt.core.dom.ast.IASTInitializerClause;
import org.eclipse.cdt.core.dom.ast.IASTInitializerList;
import org.eclipse.cdt.core.dom.ast.IASTName;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTParameterDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclSpecifier;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;
import org.eclipse.cdt.core.dom.ast.IASTTypeId;
import org.eclipse.cdt.core.dom.ast.IArrayType;
import org.eclipse.cdt.core.dom.ast.IBasicType;
import org.eclipse.cdt.core.dom.ast.IBinding;
import org.eclipse.cdt.core.dom.ast.ICompositeType;
import org.eclipse.cdt.core.dom.ast.IFunction;
import org.eclipse.cdt.core.dom.ast.IFunctionType;
import org.eclipse.cdt.core.dom.ast.IParameter;
import org.eclipse.cdt.core.dom.ast.IPointerType;
import org.eclipse.cdt.core.dom.ast.IQualifierType;
import org.eclipse.cdt.core.dom.ast.IType;
import org.eclipse.cdt.core.dom.ast.ITypedef;
import org.eclipse.cdt.core.dom.ast.c.ICExternalBinding;
import org.eclipse.cdt.internal.core.dom.parser.c.CEnumerator;
import org.eclipse.cdt.internal.core.dom.parser.c.CVisitor;
import org.eclipse.cdt.internal.core.dom.parser.c.ICInternalBinding;
import org.jspecify.annotations.Nullable;

/**
 * Lays out CDT's types as the System V ABIs do. CDT drops attributes and knows no sizes, so structs
 * are read from their definitions, and a type is opaque if its text has anything unusual.
 */
final class DataTypes {
  private static final Pattern UNUSUAL =
      Pattern.compile(
          "\\b_*(packed|aligned|Alignas|mode|vector_size|scalar_storage_order|transparent_union|ms_struct|typeof|auto_type|Float\\d+x?|Decimal\\d+)_*\\b");
  private static final Pattern PACKING =
      Pattern.compile("#\\s*pragma\\s+(pack|scalar_storage_order)");

  private final Supplier<Platform> platform;
  private final Supplier<Boolean> packs;
  private final Supplier<StaticValues> values;
  private final Map<IBinding, DataType> named = new HashMap<>();

  /** For the types in a preprocessed text. */
  DataTypes(Supplier<Platform> platform, String text) {
    this.platform = platform;
    this.packs = ExactTypes.lazy(() -> PACKING.matcher(text).find());
    this.values = ExactTypes.lazy(() -> new StaticValues(this, platform.get()));
  }

  StaticValues values() {
    return values.get();
  }

  static Optional<IASTNode> definition(IBinding binding) {
    if (binding instanceof CEnumerator name) {
      return Optional.ofNullable(name.getPhysicalNode());
    }
    return binding instanceof ICInternalBinding own
        ? Optional.ofNullable(own.getDefinition())
            .or(() -> Optional.ofNullable(own.getPhysicalNode()))
        : Optional.empty();
  }

  static <T> Optional<T> enclosing(IASTNode node, Class<T> kind) {
    return Stream.iterate(node, Objects::nonNull, IASTNode::getParent)
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }

  /** On a machine of 32 bits, an atomic number is aligned more strictly than a plain one. */
  private boolean isUnusual(@Nullable IASTNode node) {
    String text = node == null ? "" : node.getRawSignature();
    return UNUSUAL.matcher(text).find()
        || (platform.get().pointerBytes() < 8 && text.contains("_Atomic"));
  }

  /** The type of the variable, the parameter or the member that a name declares. */
  DataType declared(IASTName name) {
    IASTNode declarator = Cdt.declarator(name);
    IASTDeclSpecifier specifier =
        declarator.getParent() instanceof IASTSimpleDeclaration whole
            ? whole.getDeclSpecifier()
            : declarator.getParent() instanceof IASTParameterDeclaration own
                ? own.getDeclSpecifier()
                : null;
    if (specifier instanceof IASTSimpleDeclSpecifier simple
        && simple.getDeclTypeExpression() != null
        && declarator.getRawSignature().matches("(?s)\\w+\\s*(=.*)?")
        && !simple.isVolatile()) {
      return values().type(simple.getDeclTypeExpression());
    } else if (specifier instanceof IASTSimpleDeclSpecifier && isUnusual(specifier)) {
      return DataType.UNKNOWN;
    }
    DataType type = of(Cdt.variableType(name));
    if (name.resolveBinding() instanceof IParameter) {
      return platform.get().decayed(type);
    }
    return declarator instanceof IASTDeclarator own
            && own.getInitializer() instanceof IASTEqualsInitializer initializer
        ? completed(type, initializer.getInitializerClause())
        : type;
  }

  /** An array takes its length from an initializer, if that is plain to see. */
  DataType completed(DataType type, IASTInitializerClause initializer) {
    if (!(type instanceof DataType.Array array) || array.length() >= 0) {
      return type;
    }
    if (!(initializer instanceof IASTInitializerList list)) {
      return new DataType.Array(
          array.element(),
          CLiterals.string(initializer.getRawSignature()).map(List::size).orElse(-1));
    }
    boolean plain =
        Arrays.stream(list.getClauses())
            .allMatch(
                item ->
                    item instanceof IASTInitializerList
                        || (item instanceof IASTExpression
                            && array.element().isScalar()
                            && (array.element() instanceof DataType.Pointer
                                || !item.getRawSignature().contains("\""))));
    return plain ? new DataType.Array(array.element(), list.getSize()) : type;
  }

  DataType of(IASTTypeId type) {
    return isUnusual(type)
        ? DataType.UNKNOWN
        : of(CVisitor.createType(type.getAbstractDeclarator()));
  }

  /** What a function of a type, or one that a pointer of it points to, returns. */
  DataType result(@Nullable IType type) {
    IType plain = Cdt.plain(type);
    return plain instanceof IPointerType pointer
        ? result(pointer.getType())
        : plain instanceof IFunctionType function ? of(function.getReturnType()) : DataType.UNKNOWN;
  }

  /** Without a declaration, a function returns an int, unless the compiler has it built in. */
  DataType resultOf(IASTName function) {
    IBinding binding = function.resolveBinding();
    String name = function.toString();
    if (binding instanceof ICExternalBinding) {
      return name.startsWith("__VERIFIER_")
              || (!name.startsWith("_") && CLibrary.named(name) == CLibrary.OTHER)
          ? Integral.INT
          : DataType.UNKNOWN;
    }
    boolean unusual =
        definition(binding)
            .flatMap(node -> enclosing(node, IASTDeclaration.class))
            .map(
                whole ->
                    isUnusual(
                        whole instanceof IASTFunctionDefinition own
                            ? own.getDeclSpecifier()
                            : whole instanceof IASTSimpleDeclaration own
                                ? own.getDeclSpecifier()
                                : whole))
            .orElse(true);
    return binding instanceof IFunction own && !unusual ? result(own.getType()) : DataType.UNKNOWN;
  }

  DataType of(@Nullable IType type) {
    if (type instanceof IQualifierType qualified) {
      return qualified.isVolatile() ? changing(of(qualified.getType())) : of(qualified.getType());
    } else if (type instanceof IPointerType pointer) {
      DataType own =
          new DataType.Pointer(
              ExactTypes.lazy(() -> of(pointer.getType())), platform.get().pointerBytes());
      return pointer.isVolatile() ? changing(own) : own;
    } else if (type instanceof IArrayType array) {
      IASTExpression size = Types.size(array);
      return new DataType.Array(
          of(array.getType()),
          Optional.ofNullable(size)
              .flatMap(own -> values().known(own).value())
              .filter(length -> length.signum() >= 0 && length.bitLength() <= 40)
              .map(BigInteger::longValue)
              .orElse(DataType.UNSIZED));
    } else if (type instanceof IBasicType basic) {
      return basic(basic);
    } else if (type instanceof IBinding binding) {
      if (!named.containsKey(binding)) {
        named.put(binding, DataType.UNKNOWN);
        named.put(binding, define(binding));
      }
      return Objects.requireNonNull(named.get(binding));
    }
    return type instanceof IFunctionType ? DataType.FUNCTION : DataType.UNKNOWN;
  }

  private DataType changing(DataType type) {
    if (type instanceof DataType.Array array) {
      return new DataType.Array(changing(array.element()), array.length());
    }
    return type.isScalar()
        ? DataType.Opaque.number(type instanceof Integral ? type.toString() : "void *", type.size())
        : type instanceof DataType.Opaque ? type : DataType.UNKNOWN;
  }

  private DataType basic(IBasicType type) {
    Platform machine = platform.get();
    String sign = type.isUnsigned() ? "unsigned " : type.isSigned() ? "signed " : "";
    return type.isComplex()
        ? DataType.UNKNOWN
        : switch (type.getKind()) {
          case eVoid -> DataType.VOID;
          case eBoolean -> Integral.BOOL;
          case eChar -> machine.named(sign + "char");
          case eInt128 -> machine.named(sign + "__int128");
          case eInt, eUnspecified ->
              machine.named(
                  sign
                      + (type.isShort()
                          ? "short"
                          : type.isLongLong() ? "long long" : type.isLong() ? "long" : "int"));
          case eFloat -> DataType.Opaque.number("float", 4);
          case eDouble ->
              type.isLong()
                  ? DataType.Opaque.number("long double", machine.longDoubleBytes())
                  : DataType.Opaque.number("double", 8);
          default -> DataType.UNKNOWN;
        };
  }

  private DataType define(IBinding binding) {
    if (binding instanceof ICompositeType record) {
      // Only this makes the parser look for a definition after a mere declaration.
      record.getFields();
    }
    Optional<IASTNode> definition = definition(binding);
    if (definition.isEmpty() && binding instanceof ITypedef builtIn) {
      return builtIn.getName().contains("int128") ? of(builtIn.getType()) : DataType.UNKNOWN;
    } else if (definition.isEmpty()
        || isUnusual(
            enclosing(definition.get(), IASTDeclaration.class)
                .filter(IASTSimpleDeclaration.class::isInstance)
                .<IASTNode>map(whole -> whole)
                .orElse(definition.get().getParent()))) {
      return DataType.UNKNOWN;
    } else if (binding instanceof ITypedef alias) {
      return of(alias.getType());
    }
    IASTNode specifier = definition.get().getParent();
    return specifier instanceof IASTCompositeTypeSpecifier record
        ? layOut(record)
        : specifier instanceof IASTEnumerationSpecifier names
            ? values().enumeration(names)
            : DataType.UNKNOWN;
  }

  private DataType layOut(IASTCompositeTypeSpecifier record) {
    List<DataType.Field> members = new ArrayList<>();
    for (IASTDeclaration member : record.getMembers()) {
      if (!(member instanceof IASTSimpleDeclaration simple) || packs.get()) {
        return DataType.UNKNOWN;
      } else if (simple.getDeclarators().length == 0
          && simple.getDeclSpecifier() instanceof IASTCompositeTypeSpecifier inner
          && inner.getName().toString().isEmpty()) {
        members.add(
            new DataType.Field("", inner.isVolatile() ? DataType.UNKNOWN : layOut(inner), 0));
      }
      for (IASTDeclarator declarator : simple.getDeclarators()) {
        if (declarator instanceof IASTFieldDeclarator) {
          return DataType.UNKNOWN;
        }
        members.add(
            new DataType.Field(Cdt.name(declarator).toString(), declared(Cdt.name(declarator)), 0));
      }
    }
    boolean union = record.getKey() == IASTCompositeTypeSpecifier.k_union;
    List<DataType.Field> fields = new ArrayList<>();
    long size = 0;
    int alignment = 1;
    for (DataType.Field member : members) {
      DataType type = member.type();
      boolean flexible =
          fields.size() == members.size() - 1
              && type instanceof DataType.Array array
              && array.element().size() > 0
              && record.getRawSignature().matches("(?s).*\\[\\s*]\\s*;\\s*}");
      if (type.size() < 0 && !flexible) {
        return DataType.UNKNOWN;
      }
      int own = platform.get().alignment(type);
      long offset = union ? 0 : roundedUp(size, own);
      fields.add(new DataType.Field(member.name(), type, offset));
      size = Math.max(size, offset + Math.max(0, type.size()));
      alignment = Math.max(alignment, own);
    }
    return new DataType.Struct(List.copyOf(fields), union, roundedUp(size, alignment), alignment);
  }

  private static long roundedUp(long size, int alignment) {
    return (size + alignment - 1) / alignment * alignment;
  }
}
