package org.atx.dsl.lowering;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.atx.core.term.Term;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.syntax.Refusal;

/** The variables of one transition, as its pattern binds them from left to right. */
final class Variables {
  /** A variable where it is written. */
  record Use(String name, Environment environment, SourceRange range) {}

  /**
   * What is known about a variable.
   *
   * @param certain whether every match binds it
   * @param oneLetter whether its value is always a single letter of the input
   */
  record Binding(Kind kind, boolean certain, boolean oneLetter) {}

  /** What is bound at one place of the pattern. */
  record Snapshot(Map<Term.Parameter, Binding> bound) {}

  private record Key(String name, Environment owner) {}

  private final Map<Key, Term.Parameter> parameters = new HashMap<>();
  private final Set<String> takenNames = new HashSet<>();
  private Map<Term.Parameter, Binding> bound = new HashMap<>();

  /** Variables in which the transducer's keys are bound from the start. */
  Variables(Map<String, Kind> keys) {
    keys.forEach((name, kind) -> declare(name, new Binding(kind, true, false)));
  }

  /** Binds a key, or a parameter of the state, from the start. */
  void declare(String name, Binding binding) {
    Term.Parameter parameter = new Term.Parameter(name);
    takenNames.add(name);
    parameters.put(new Key(name, Environment.TOP), parameter);
    bound.put(parameter, binding);
  }

  /** Core's parameter for a variable. It has the variable's name, unless another has that. */
  Term.Parameter parameter(Use use) {
    return parameters.computeIfAbsent(
        new Key(use.name, use.environment.ownerOfVariables()),
        key -> {
          String name = key.name;
          boolean local = key.owner != Environment.TOP;
          for (int n = parameters.size() + 1; local || !takenNames.add(name); n++) {
            name = key.name + "_" + n;
            local = false;
          }
          return new Term.Parameter(name);
        });
  }

  /** Notes that a variable binds here, or is compared if it is bound already. */
  Binding bind(Use use, Kind kind, boolean oneLetter) {
    Binding before = bound.get(parameter(use));
    if (before != null && !before.kind.comparesWith(kind)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          use.range,
          "$%s is %s already, and cannot be %s here".formatted(use.name, before.kind, kind));
    }
    Binding after = new Binding(kind, true, oneLetter);
    if (before != null) {
      after = before.certain ? before : either(before, after, true);
    }
    bound.put(parameter(use), after);
    return after;
  }

  /** The kind of a variable that is read, and so must be bound. */
  Kind read(Use use) {
    Binding binding = bound.get(parameter(use));
    if (binding == null) {
      throw new Refusal(
          Code.UNBOUND_PARAMETER,
          use.range,
          "$%s has no value: no pattern binds it before this place".formatted(use.name));
    }
    if (!binding.certain) {
      throw new Refusal(
          Code.PARTLY_BOUND_PARAMETER,
          use.range,
          "$%s may have no value: some matches of the pattern do not bind it".formatted(use.name));
    }
    return binding.kind;
  }

  boolean isBound(Use use) {
    return bound.containsKey(parameter(use));
  }

  Snapshot snapshot() {
    return new Snapshot(Map.copyOf(bound));
  }

  void restore(Snapshot snapshot) {
    bound = new HashMap<>(snapshot.bound);
  }

  /** Goes on after alternatives, each of which ended in one of the snapshots. */
  void join(List<Snapshot> alternatives, SourceRange range) {
    bound = new HashMap<>();
    for (Snapshot alternative : alternatives) {
      alternative.bound.forEach(
          (parameter, binding) ->
              bound.merge(parameter, binding, (a, b) -> either(a, b, a.certain && b.certain)));
    }
    for (Term.Parameter parameter :
        bound.keySet().stream().sorted((a, b) -> a.name().compareTo(b.name())).toList()) {
      Binding joined = Objects.requireNonNull(bound.get(parameter));
      for (Snapshot alternative : alternatives) {
        Binding one = alternative.bound.get(parameter);
        if (one == null) {
          bound.put(parameter, new Binding(joined.kind, false, joined.oneLetter));
        } else if (!one.kind.comparesWith(joined.kind)) {
          throw new Refusal(
              Code.TYPE_MISMATCH,
              range,
              "$%s is %s in one alternative and %s in another"
                  .formatted(parameter.name(), joined.kind, one.kind));
        }
      }
    }
  }

  private static Binding either(Binding a, Binding b, boolean certain) {
    Kind kind = a.kind == Kind.INT && b.kind == Kind.DECIMAL ? b.kind : a.kind;
    return new Binding(kind, certain, a.oneLetter && b.oneLetter);
  }
}
