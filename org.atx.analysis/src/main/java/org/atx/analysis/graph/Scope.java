package org.atx.analysis.graph;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the names mean at one place of a program. */
public final class Scope {
  private final Map<String, Variable> outermost;
  private final @Nullable Scope outer;
  private final @Nullable Variable innermost;

  private Scope(
      Map<String, Variable> outermost, @Nullable Scope outer, @Nullable Variable innermost) {
    this.outermost = outermost;
    this.outer = outer;
    this.innermost = innermost;
  }

  /** The scope of a file. It sees what is later added to the map. */
  public static Scope of(Map<String, Variable> globals) {
    return new Scope(globals, null, null);
  }

  /** This scope after one more declaration. */
  public Scope with(Variable variable) {
    return new Scope(outermost, this, variable);
  }

  public Optional<Variable> find(String name) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      if (scope.innermost != null && scope.innermost.name().equals(name)) {
        return Optional.of(scope.innermost);
      }
    }
    return Optional.ofNullable(outermost.get(name));
  }
}
