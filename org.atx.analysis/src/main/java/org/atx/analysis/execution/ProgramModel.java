package org.atx.analysis.execution;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.ExactTypes;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Platform;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Typing;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.PointsTo;
import org.atx.core.Budget;
import org.atx.core.c.Expr;

/** What all symbolic states of one program, with the outputs of one transducer, have in common. */
public final class ProgramModel {
  /** The block of a string literal. */
  record Text(List<Integer> bytes) {}

  /** The most letters of a string that an unknown index is compared with. */
  private static final int LONGEST_TEXT = 64;

  final FlowGraph graph;
  final Typing typing;
  final CConversions conversions;
  final DataType anyPointer;

  /** Holds the address of the latest allocation. */
  final Variable lastBlock = Variable.global("__atx_heap", Optional.empty(), false);

  private final Addresses addresses;
  private final EmittedCode emitted;
  private final Supplier<PointsTo> pointers;
  private final Map<Variable, DataType> ghostTypes = new LinkedHashMap<>();
  private final Map<String, Variable> ghosts = new HashMap<>();
  private final Map<Variable, Boolean> hidden = new HashMap<>();
  private final boolean followsMemory;

  /** Whether emitted code copies pointers, which the points-to analysis does not see. */
  private final boolean emitsPointers;

  /** The points-to analysis is asked for only if the program calls unknown code. */
  public ProgramModel(
      FlowGraph graph, EmittedCode emitted, Supplier<PointsTo> pointers, Budget budget) {
    this.graph = graph;
    this.typing = graph.typing().orElseGet(() -> new Typing(true, () -> Platform.LP64));
    this.emitted = emitted;
    this.pointers = pointers;
    this.conversions = new CConversions(new IntTerms(budget), typing.exact().platform());
    this.addresses = new Addresses(terms());
    this.anyPointer = platform().pointerTo(DataType.VOID);
    ghosts.put(lastBlock.name(), lastBlock);
    ghostTypes.put(lastBlock, anyPointer);
    emitted.declarations().forEach((name, type) -> ghost(name, platform().named(type)));
    emitted.counters().forEach(name -> ghost(name, Integral.UNBOUNDED));
    // The order of blocks must not depend on which is used first, since predicates may state it.
    typing.exact().variables().forEach(addresses::of);
    typing.exact().functions().forEach(addresses::of);
    emitsPointers =
        types().variables().stream()
            .anyMatch(
                each ->
                    emitted.assigned().contains(each.name())
                        && !(typeOf(each) instanceof Integral));
    followsMemory =
        !emitted.writesMemory()
            && typing.exact().variables().stream()
                .noneMatch(each -> emitted.untracked().contains(each.name()) && !isHidden(each));
  }

  public IntTerms terms() {
    return conversions.terms;
  }

  public Platform platform() {
    return conversions.platform;
  }

  public Addresses addresses() {
    return addresses;
  }

  public ExactTypes types() {
    return typing.exact();
  }

  /** A variable that the program does not have. */
  Variable ghost(String name, DataType type) {
    Variable ghost =
        ghosts.computeIfAbsent(name, key -> Variable.global(key, Optional.empty(), false));
    ghostTypes.putIfAbsent(ghost, type);
    return ghost;
  }

  /** The variable that a name means in a scope, or in emitted code. */
  public Optional<Variable> find(String name, Scope scope) {
    return scope.find(name).or(() -> Optional.ofNullable(ghosts.get(name)));
  }

  public DataType typeOf(Variable variable) {
    DataType own = ghostTypes.get(variable);
    return own != null ? own : types().of(variable);
  }

  IntTerm startValue(Variable register) {
    Meaning name = new Meaning.Register(register);
    return register.equals(lastBlock)
        ? terms().symbol(name, List.of(), Addresses.HEAP, IntTerms.HUGE)
        : conversions.symbol(name, List.of(), typeOf(register));
  }

  /** Whether no pointer can reach a variable. */
  boolean isHidden(Variable variable) {
    return hidden.computeIfAbsent(variable, key -> !key.isAddressed() && isFlat(typeOf(key)));
  }

  /** An array gives its address without {@code &}. */
  private static boolean isFlat(DataType type) {
    return type instanceof DataType.Struct struct
        ? struct.fields().stream().map(DataType.Field::type).allMatch(ProgramModel::isFlat)
        : type.isScalar() || (type instanceof DataType.Opaque own && own.isNumber());
  }

  boolean isHidden(IntTerm address) {
    return addresses.owner(address).orElse(this) instanceof Variable own && isHidden(own);
  }

  boolean isRegister(Variable variable) {
    return typeOf(variable).isScalar() && isHidden(variable);
  }

  /** Whether the owner of a block changes only by what is executed. */
  boolean isFollowed(Object owner) {
    return owner instanceof Variable variable
        ? !emitted.untracked().contains(variable.name()) && (followsMemory || isRegister(variable))
        : followsMemory;
  }

  /**
   * Whether a function without a body may know an address. One of the {@code system} knows no
   * names.
   */
  IntTerm hasEscaped(IntTerm address, boolean system) {
    return terms()
        .of(
            !(addresses.owner(address).orElse(this) instanceof Variable variable)
                || emitsPointers
                || (variable.isExported() && (!system || typing.isOpen()))
                || typing.undefined().contains(variable)
                || pointers.get().escaped().meets(pointers.get().block(variable)));
  }

  /** Whether an address is in the C library's own memory. */
  IntTerm isOfLibrary(IntTerm address) {
    return addresses.owner(address).orElse(this) instanceof Variable variable
        ? terms().of(typing.undefined().contains(variable))
        : terms().atMost(address, terms().of(Addresses.REACH));
  }

  IntTerm byteOf(Text text, IntTerm address) {
    IntTerm index = terms().minus(address, addresses.of(text));
    IntTerm found = conversions.any(Integral.BYTE).term();
    for (int i = 0; i < text.bytes.size(); i++) {
      if (i < LONGEST_TEXT || index.isConstant()) {
        found =
            terms()
                .choice(terms().equal(index, terms().of(i)), terms().of(text.bytes.get(i)), found);
      }
    }
    return found;
  }

  /** Rewrites terms as if no integer ever wrapped around. That is good for guesses only. */
  public UnaryOperator<IntTerm> withoutWrapping() {
    return terms()
        .rewriting(term -> term.op() == IntTerm.Op.SYMBOL ? term : conversions.turns.get(term));
  }

  /**
   * The value of a condition on the state at the start, in which integers never wrap around.
   *
   * @param names gives the variables
   */
  public IntTerm condition(Expr condition, Function<String, Optional<Variable>> names) {
    return conversions.truth(
        new CExpressions(this, new SymbolicState(this), names, true, defined -> {})
            .value(condition));
  }
}
