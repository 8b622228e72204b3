package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The values of variables and memory, and the conditions that have led here, as terms over the
 * values at the start. It is mutable, and {@link #copy} is cheap.
 */
public final class SymbolicState {
  /** A conjunction, which shares its older conditions with those of other paths. */
  private static final class Conditions {
    final IntTerm last;
    final IntTerm all;
    final int length;
    final @Nullable Conditions before;

    Conditions(IntTerm last, IntTerm all, @Nullable Conditions before) {
      this.last = last;
      this.all = all;
      this.length = before == null ? 0 : before.length + 1;
      this.before = before;
    }
  }

  private final ProgramModel model;
  private final IntTerms terms;
  private Map<Variable, IntTerm> registers = Map.of();
  private boolean sharesRegisters = true;
  private MemoryLog memory;
  private Conditions conditions;

  /** The state in which everything has its value from the start. */
  public SymbolicState(ProgramModel model) {
    this.model = model;
    this.terms = model.terms();
    this.memory = MemoryLog.start(model);
    this.conditions = new Conditions(terms.of(true), terms.of(true), null);
  }

  private SymbolicState(SymbolicState original) {
    model = original.model;
    terms = original.terms;
    registers = original.registers;
    memory = original.memory;
    conditions = original.conditions;
  }

  public SymbolicState copy() {
    sharesRegisters = true;
    return new SymbolicState(this);
  }

  /** Holds if some path leads here. */
  public IntTerm condition() {
    return conditions.all;
  }

  public void assume(IntTerm condition) {
    if (!condition.isTrue()) {
      conditions = new Conditions(condition, terms.and(conditions.all, condition), conditions);
    }
  }

  /** What this has assumed since it was copied from another state. */
  public List<IntTerm> assumedSince(SymbolicState earlier) {
    return since(earlier.conditions);
  }

  private List<IntTerm> since(Conditions earlier) {
    List<IntTerm> added = new ArrayList<>();
    for (Conditions own = conditions;
        !own.equals(earlier);
        own = Objects.requireNonNull(own.before)) {
      added.add(own.last);
    }
    return added;
  }

  /** Lets this stand for the paths of another state too. No values may lead to both. */
  public void merge(SymbolicState other) {
    Conditions shared = conditions;
    for (Conditions theirs = other.conditions; !shared.equals(theirs); ) {
      if (shared.length > theirs.length) {
        shared = Objects.requireNonNull(shared.before);
      } else {
        theirs = Objects.requireNonNull(theirs.before);
      }
    }
    IntTerm mine = terms.and(since(shared));
    IntTerm theirs = terms.and(other.since(shared));
    Set<Variable> known = new LinkedHashSet<>(registers.keySet());
    known.addAll(other.registers.keySet());
    for (Variable variable : known) {
      IntTerm first = get(variable);
      IntTerm second = other.get(variable);
      if (!first.equals(second)) {
        // Blocks may be left out, so both paths can go on with the same new ones.
        set(
            variable,
            variable.equals(model.lastBlock)
                ? terms.choice(terms.less(first, second), second, first)
                : terms.choice(mine, first, second));
      }
    }
    memory = MemoryLog.either(mine, memory, other.memory);
    conditions = shared;
    assume(terms.or(mine, theirs));
  }

  IntTerm get(Variable register) {
    IntTerm value = registers.get(register);
    return value != null ? value : model.startValue(register);
  }

  void set(Variable register, IntTerm value) {
    ownRegisters().put(register, value);
  }

  /** Drops the registers that nothing will read before it has written them. */
  void drop(Predicate<Variable> dead) {
    if (registers.keySet().stream().anyMatch(dead)) {
      ownRegisters().keySet().removeIf(dead);
    }
  }

  private Map<Variable, IntTerm> ownRegisters() {
    if (sharesRegisters) {
      terms.budget().spend(registers.size() / 8);
      registers = new LinkedHashMap<>(registers);
      sharesRegisters = false;
    }
    return registers;
  }

  /** What a register or a cell, given as its symbol at the start, holds now. */
  public UnaryOperator<IntTerm> now() {
    SymbolicState frozen = copy();
    return terms.substitution(
        symbol -> {
          if (symbol.name() instanceof Meaning.Register register) {
            return frozen.get(register.variable());
          }
          return symbol.name() instanceof Meaning.Cell cell
              ? frozen.read(frozen.now().apply(symbol.operand(0)), cell.type())
              : symbol;
        });
  }

  /** The value at a place. That of a struct is its address. */
  Operand load(Operand place) {
    DataType type = place.type();
    if (type instanceof DataType.Opaque && !type.equals(DataType.FUNCTION)) {
      return model.conversions.any(type);
    }
    return type.isScalar()
        ? new Operand(type, read(place.term(), type))
        : new Operand(model.platform().decayed(type), place.term());
  }

  private IntTerm read(IntTerm pointer, DataType type) {
    IntTerm address = model.addresses().followed(pointer);
    Object owner = model.addresses().owner(address).orElse(this);
    if (owner instanceof ProgramModel.Text text
        && type instanceof Integral own
        && own.size() == 1) {
      return model.conversions.wrap(model.byteOf(text, address), own);
    } else if (!model.isFollowed(owner)) {
      return model.conversions.any(type).term();
    } else if (owner instanceof Variable variable && model.isRegister(variable)) {
      return model
          .conversions
          .convert(new Operand(model.typeOf(variable), get(variable)), type)
          .term();
    }
    return memory.read(access(address, type));
  }

  private MemoryLog.Access access(IntTerm address, DataType type) {
    return new MemoryLog.Access(
        address, type instanceof Integral ? type : model.anyPointer, model.isHidden(address));
  }

  /** Assigns a value to a place, converting it. A struct is read from the state {@code before}. */
  void store(Operand place, Operand value, SymbolicState before) {
    DataType type = place.type();
    IntTerm address = model.addresses().followed(place.term());
    if (type instanceof DataType.Struct && value.type() instanceof DataType.Struct) {
      copyBytes(address, value.term(), terms.of(type.size()), before);
    } else if (!type.isScalar()) {
      forget(place);
    } else if (model.addresses().owner(address).orElse(this) instanceof Variable variable
        && model.isRegister(variable)) {
      set(variable, model.conversions.convert(value, model.typeOf(variable)).term());
    } else {
      memory = memory.store(access(address, type), model.conversions.convert(value, type).term());
    }
  }

  void copyBytes(IntTerm target, IntTerm source, IntTerm length, SymbolicState before) {
    SymbolicState frozen = before.copy();
    fill(
        target,
        length,
        (distance, type) ->
            Optional.of(terms.plus(source, distance))
                // An address that has lost its block would be looked for among the wrong variables.
                .filter(address -> model.isHidden(address) == model.isHidden(source))
                .map(address -> frozen.read(address, type)));
  }

  void setBytes(IntTerm target, IntTerm value, IntTerm length) {
    fill(
        target,
        length,
        (distance, type) -> {
          if (!(type instanceof Integral own)) {
            return Optional.of(value).filter(IntTerm::isZero);
          }
          BigInteger ones =
              BigInteger.ONE.shiftLeft(8 * (int) own.size()).divide(BigInteger.valueOf(255));
          return Optional.of(model.conversions.wrap(terms.times(value, ones), own));
        });
  }

  private void fill(
      IntTerm pointer, IntTerm length, BiFunction<IntTerm, DataType, Optional<IntTerm>> source) {
    IntTerm address = model.addresses().followed(pointer);
    memory = memory.fill(address, length, model.isHidden(address), source);
  }

  /** Gives a place any value. */
  void forget(Operand place) {
    if (place.type().isScalar()) {
      store(place, model.conversions.any(place.type()), this);
    } else if (place.type().size() < 0) {
      forgetBlock(place.term());
    } else {
      fill(place.term(), terms.of(place.type().size()), (distance, type) -> Optional.empty());
    }
  }

  /** Gives any values to the whole block that a pointer points into. */
  void forgetBlock(IntTerm pointer) {
    IntTerm address = model.addresses().followed(pointer);
    memory =
        memory.forget(
            model.isHidden(address), other -> model.addresses().shareBlock(address, other));
  }

  /** Gives any values to the addresses for which a condition holds, as far as pointers reach. */
  void forget(UnaryOperator<IntTerm> where) {
    memory = memory.forget(false, where);
  }

  /** A new block, which lives until it is released. */
  IntTerm allocate() {
    IntTerm block = terms.plus(get(model.lastBlock), Addresses.STRIDE);
    set(model.lastBlock, block);
    return block;
  }

  /** Where the size of an allocation is kept, out of the reach of the program. */
  private MemoryLog.Access sizeCell(IntTerm block) {
    return new MemoryLog.Access(block, model.platform().word(false), true);
  }

  void setSize(IntTerm block, IntTerm size) {
    memory = memory.store(sizeCell(block), size);
  }

  IntTerm sizeOf(IntTerm block) {
    return memory.read(sizeCell(block));
  }
}
