package org.atx.analysis.graph;

import java.util.Optional;
import java.util.OptionalLong;

/** A declared name. Variables are compared by identity. */
public final class Variable {
  private final String name;
  private final Optional<Routine> owner;
  private final OptionalLong constant;
  private Optional<Scalar> type;
  private boolean exported;
  private boolean addressed;
  private int lastOrder = Integer.MAX_VALUE;

  private Variable(
      String name, Optional<Scalar> type, Optional<Routine> owner, OptionalLong constant) {
    this.name = name;
    this.type = type;
    this.owner = owner;
    this.constant = constant;
  }

  public static Variable local(String name, Optional<Scalar> type, Routine owner) {
    return new Variable(name, type, Optional.of(owner), OptionalLong.empty());
  }

  /** A variable at file scope; if exported, other files can assign to it. */
  public static Variable global(String name, Optional<Scalar> type, boolean exported) {
    Variable variable = new Variable(name, type, Optional.empty(), OptionalLong.empty());
    variable.exported = exported;
    return variable;
  }

  /** An enumerator. */
  public static Variable constant(String name, int value) {
    return new Variable(name, Optional.of(Scalar.INT), Optional.empty(), OptionalLong.of(value));
  }

  public String name() {
    return name;
  }

  /** Empty if its value is not tracked. */
  public Optional<Scalar> type() {
    return type;
  }

  public Optional<Routine> owner() {
    return owner;
  }

  public OptionalLong constantValue() {
    return constant;
  }

  public boolean isExported() {
    return exported;
  }

  /** Whether it has {@link #escape}d. */
  public boolean isAddressed() {
    return addressed;
  }

  /** Notes that it may change without being named, as when its address is taken. */
  public void escape() {
    addressed = true;
    type = Optional.empty();
  }

  /** Notes that its scope ends after the location of this order. */
  public void endAfter(int order) {
    lastOrder = order;
  }

  /** Whether its scope has ended at a location. */
  public boolean isOverAt(Location location) {
    return location.order() > lastOrder
        && owner.isPresent()
        && owner.get().equals(location.routine());
  }

  @Override
  public String toString() {
    return name;
  }
}
