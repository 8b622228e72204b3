package org.atx.analysis.graph;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.atx.core.c.Expr;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to compute with a program's values: the layouts of its types, its constants and its
 * initializers. Most analyses need none of it, so each answer is worked out on first use.
 */
public final class ExactTypes {
  /** A number that the compiler knows, such as a size; empty if the front end does not. */
  public record Known(DataType type, Optional<BigInteger> value) {}

  /** A step of a designator: to a member, or else to the elements from one index to another. */
  public record Designator(String member, long first, long last) {}

  /** Calls a supplier once. */
  private static final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> source;
    private @Nullable T value;

    Lazy(Supplier<T> source) {
      this.source = source;
    }

    @Override
    public T get() {
      if (value == null) {
        value = source.get();
      }
      return value;
    }
  }

  private final Supplier<Platform> platform;
  private final Map<Variable, Supplier<DataType>> variables = new LinkedHashMap<>();
  private final Map<Callee, Supplier<DataType>> results = new LinkedHashMap<>();
  private final IdentityHashMap<Expr, Supplier<Known>> expressions = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Supplier<List<Designator>>> designators =
      new IdentityHashMap<>();
  private final Set<Variable> ofSystem = new HashSet<>();
  private final Set<String> weak = new HashSet<>();
  private final Map<Edge, Variable> declarations = new HashMap<>();
  private final Map<Variable, List<Edge>> initializers = new LinkedHashMap<>();

  ExactTypes(Supplier<Platform> platform) {
    this.platform = lazy(platform);
  }

  /** A supplier that asks another at most once. */
  public static <T> Supplier<T> lazy(Supplier<T> source) {
    return new Lazy<>(source);
  }

  public Platform platform() {
    return platform.get();
  }

  /** All variables, in the order of their declarations. */
  public Set<Variable> variables() {
    return Collections.unmodifiableSet(variables.keySet());
  }

  /** Gives a variable its type, and returns it. */
  public Variable declare(Variable variable, Supplier<DataType> type) {
    variables.put(variable, lazy(type));
    return variable;
  }

  public DataType of(Variable variable) {
    return variables.getOrDefault(variable, () -> DataType.UNKNOWN).get();
  }

  /** Notes that a header of the system declares a variable. */
  public void addSystemVariable(Variable variable) {
    ofSystem.add(variable);
  }

  public boolean isOfSystem(Variable variable) {
    return ofSystem.contains(variable);
  }

  /** Notes that the linker may leave a name without an address, or give it another definition. */
  public void addWeak(String name) {
    weak.add(name);
  }

  public boolean isWeak(String name) {
    return weak.contains(name);
  }

  /** Notes the type that a function returns. */
  public void declare(Callee function, Supplier<DataType> result) {
    results.putIfAbsent(function, lazy(result));
  }

  /** The functions that the program calls or points to. */
  public Set<Callee> functions() {
    return Collections.unmodifiableSet(results.keySet());
  }

  public DataType resultOf(Callee function) {
    return results.getOrDefault(function, () -> DataType.UNKNOWN).get();
  }

  /** Notes the type of a cast, or the value of an atom, and returns that expression. */
  public Expr note(Expr expression, Supplier<Known> known) {
    expressions.put(expression, lazy(known));
    return expression;
  }

  public Optional<Known> of(Expr expression) {
    return Optional.ofNullable(expressions.get(expression)).map(Supplier::get);
  }

  /** Notes where the one source of an atom goes in a list; no steps if that is not known. */
  public Expr designate(Expr atom, Supplier<List<Designator>> steps) {
    designators.put(atom, steps);
    return atom;
  }

  public Optional<List<Designator>> designators(Expr atom) {
    return Optional.ofNullable(designators.get(atom)).map(Supplier::get);
  }

  /** Notes the edge at which a variable is declared without a value. */
  public void addDeclaration(Edge edge, Variable variable) {
    declarations.put(edge, variable);
  }

  public Optional<Variable> declaredAt(Edge edge) {
    return Optional.ofNullable(declarations.get(edge));
  }

  /** For each static variable that the program defines, the edges of its initializer, if any. */
  public Map<Variable, List<Edge>> initializers() {
    return initializers;
  }
}
