package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.solve.Solution;
import org.atx.core.internal.solve.Solver;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Finds concrete inputs that follow a symbolic path. */
final class Witnesses {
  private final Solver solver;
  private final List<Letter> letters = new ArrayList<>();
  private final List<Term> conditions = new ArrayList<>();
  private final List<Term.Variable> variables = new ArrayList<>();

  /** The key is all that the first situation has of variables. */
  private int keySize;

  private Witnesses(Solver solver) {
    this.solver = solver;
  }

  /**
   * The simplest such input, and one whose values differ from it and from each other where they
   * can. Two outputs that copy different letters show their difference only on the latter.
   */
  static List<Search.Input> along(List<Successor<?>> path, Solver solver) {
    Witnesses witnesses = new Witnesses(solver);
    List<Term> inherited = List.of();
    for (Successor<?> step : path) {
      inherited = witnesses.add(step, inherited);
    }
    witnesses.keySize = path.get(0).kept().size();
    return witnesses.solve();
  }

  /**
   * Adds a step under names that hold for the whole path, and returns the names that it hands on.
   */
  private List<Term> add(Successor<?> step, List<Term> inherited) {
    Map<Term, Term> names = new HashMap<>();
    UnaryOperator<Term> rename =
        term ->
            Terms.replace(
                term,
                leaf -> {
                  Term.Variable local = (Term.Variable) leaf;
                  return local.id() < inherited.size()
                      ? inherited.get(local.id())
                      : names.computeIfAbsent(local, key -> fresh(local.type()));
                });
    if (!step.letter().equals(Program.END)) {
      letters.add(step.letter().map(rename));
    }
    step.facts().conditions().forEach(condition -> conditions.add(rename.apply(condition)));
    return step.kept().stream().map(rename).toList();
  }

  private Term fresh(Type type) {
    variables.add(new Term.Variable(variables.size(), type));
    return variables.get(variables.size() - 1);
  }

  private List<Search.Input> solve() {
    if (!(solver.solve(conditions) instanceof Solution.Satisfiable simplest)) {
      return List.of();
    }
    Map<Term.Variable, Value> varied = simplest.model();
    Map<Type, Term.Variable> previous = new HashMap<>();
    for (Term.Variable variable : variables) {
      Term.Variable neighbour = previous.put(variable.type(), variable);
      varied = avoiding(variable, valueOf(variable, simplest.model()), varied);
      if (neighbour != null) {
        varied = avoiding(variable, valueOf(neighbour, varied), varied);
      }
    }
    return Stream.of(simplest.model(), varied).map(this::input).distinct().toList();
  }

  private Map<Term.Variable, Value> avoiding(
      Term.Variable variable, Value value, Map<Term.Variable, Value> model) {
    conditions.add(Terms.not(Terms.equal(variable, value)));
    if (solver.solve(conditions) instanceof Solution.Satisfiable other) {
      return other.model();
    }
    conditions.remove(conditions.size() - 1);
    return model;
  }

  private Search.Input input(Map<Term.Variable, Value> model) {
    return new Search.Input(
        variables.stream().limit(keySize).<Term>map(variable -> valueOf(variable, model)).toList(),
        letters.stream()
            .map(letter -> letter.map(field -> valueOf((Term.Variable) field, model)))
            .toList());
  }

  private static Value valueOf(Term.Variable variable, Map<Term.Variable, Value> model) {
    return model.getOrDefault(variable, Solver.anyValue(variable.type()));
  }
}
