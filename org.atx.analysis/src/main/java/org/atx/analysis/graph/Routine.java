package org.atx.analysis.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A function with a body. */
public final class Routine {
  final List<Variable> parameters = new ArrayList<>();
  final Set<Routine> callees = new LinkedHashSet<>();
  int cycle;
  private final String name;
  private final Location entry = new Location(this);
  private final Location exit = new Location(this);
  private final Variable result;

  public Routine(String name, Optional<Scalar> resultType) {
    this.name = name;
    this.result = Variable.local(name + "()", resultType, this);
  }

  public String name() {
    return name;
  }

  public Location entry() {
    return entry;
  }

  /** The source of the edges back to its callers. */
  public Location exit() {
    return exit;
  }

  /** Holds what it returns. */
  public Variable result() {
    return result;
  }

  public List<Variable> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  /** Declares its next parameter. */
  public void addParameter(Variable parameter) {
    parameters.add(parameter);
  }

  /** Whether it can be called again before it has returned. */
  public boolean isRecursive() {
    return callees.stream().anyMatch(this::sharesCycleWith);
  }

  /** Whether the two are one, or each can call the other. */
  public boolean sharesCycleWith(Routine other) {
    return cycle == other.cycle;
  }
}
