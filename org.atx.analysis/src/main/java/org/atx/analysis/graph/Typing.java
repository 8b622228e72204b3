package org.atx.analysis.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.atx.core.c.Expr;

/**
 * What the front end knows of the expressions on the edges, beyond their text. One text means
 * different things in different scopes, so expressions are told apart by identity.
 */
public final class Typing {
  private final IdentityHashMap<Expr, CType> types = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Callee> functions = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, List<Expr>> sources = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Boolean> foreign = new IdentityHashMap<>();
  private final Map<Variable, CType> parameters = new HashMap<>();
  private final Set<Variable> undefined = new HashSet<>();
  private final Routine initializers = new Routine("<initializers>", Optional.empty());
  private final boolean open;
  private final ExactTypes exact;

  public Typing(boolean open, Supplier<Platform> platform) {
    this.open = open;
    this.exact = new ExactTypes(platform);
  }

  /** The sizes and layouts, where this has only the names of types. */
  public ExactTypes exact() {
    return exact;
  }

  /** Whether other code may have run before the start, as it has before a function of a library. */
  public boolean isOpen() {
    return open;
  }

  /** No path leads to this function. Its edges give static variables their first values. */
  public Routine initializers() {
    return initializers;
  }

  /** The type of an expression. That of a member's name is the struct or union that has it. */
  public CType of(Expr expression) {
    return types.getOrDefault(expression, CType.UNKNOWN);
  }

  /** The type of a parameter. */
  public CType of(Variable parameter) {
    return parameters.getOrDefault(parameter, CType.UNKNOWN);
  }

  public void addParameter(Variable parameter, CType type) {
    parameters.put(parameter, type);
  }

  /** Gives an expression its type, and returns it. */
  public Expr typed(Expr expression, CType type) {
    types.put(expression, type);
    return expression;
  }

  /** The function that an atom names. */
  public Optional<Callee> function(Expr atom) {
    return Optional.ofNullable(functions.get(atom));
  }

  /** A new atom that names a function. */
  public Expr naming(String name, Callee callee) {
    Expr atom = typed(Expr.atom(name), new CType(CType.Sort.FUNCTION, "()", "()"));
    functions.put(atom, callee);
    return atom;
  }

  /** The values that an atom is made of, if it is a list of initializers or the like. */
  public List<Expr> sources(Expr atom) {
    return sources.getOrDefault(atom, List.of());
  }

  /** A new atom that holds some values, or points into what they point to. */
  public Expr madeOf(String text, List<Expr> parts) {
    Expr atom = Expr.atom(text);
    sources.put(atom, List.copyOf(parts));
    return atom;
  }

  /** Whether an atom is a value from code that is not in the program, or a place in that code. */
  public boolean isForeign(Expr atom) {
    return foreign.containsKey(atom);
  }

  /** A new atom that {@link #isForeign}. */
  public Expr foreign(String text) {
    Expr atom = Expr.atom(text);
    foreign.put(atom, true);
    return atom;
  }

  /** The variables that the program declares, and other code defines. */
  public Set<Variable> undefined() {
    return undefined;
  }
}
