package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.c.RealOperations;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.solve.Solver;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;

/** Finds concrete inputs that follow a symbolic path. */
public final class Witnesses {
  private final Solver solver;
  private final List<Letter> letters = new ArrayList<>();
  private final List<Term> conditions = new ArrayList<>();
  private final List<Term> wishes = new ArrayList<>();
  private final List<Term.Variable> variables = new ArrayList<>();

  /** The key is all that the first search state has of variables. */
  private final int keySize;

  Witnesses(List<Successor<?>> path, Solver solver) {
    this.solver = solver;
    this.keySize = path.get(0).kept().size();
    List<Term> inherited = List.of();
    for (Successor<?> step : path) {
      inherited = add(step, inherited);
    }
  }

  /** What an input has to satisfy to follow the path. */
  public List<Term> conditions() {
    return List.copyOf(conditions);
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
    step.wishes().forEach(wish -> wishes.add(rename.apply(wish)));
    return step.kept().stream().map(rename).toList();
  }

  private Term fresh(Type type) {
    variables.add(new Term.Variable(variables.size(), type));
    return variables.get(variables.size() - 1);
  }

  /** Whether the solver finds values for the path. */
  public boolean exist() {
    return solver.solve(conditions) instanceof Solution.Satisfiable;
  }

  /**
   * The simplest input that follows the path, one whose values differ from it and from each other
   * where they can, and one that grants the wishes of the path. Two outputs that copy different
   * letters do not show their difference on the first. Each is looked for only when it is needed.
   */
  public Stream<InputSearch.Input> inputs() {
    if (!(solver.solve(conditions) instanceof Solution.Satisfiable any)) {
      return Stream.empty();
    }
    Narrowing simplest = new Narrowing(conditions, any);
    letters.forEach(letter -> RealOperations.wishes(letter).forEach(simplest::prefer));
    return Stream.<UnaryOperator<Narrowing>>of(UnaryOperator.identity(), this::varied, this::wished)
        .map(change -> input(change.apply(simplest).solution))
        .flatMap(Witnesses::real)
        .distinct();
  }

  private Narrowing varied(Narrowing simplest) {
    Narrowing varied = new Narrowing(simplest.demands, simplest.solution);
    Map<Type, Term.Variable> previous = new HashMap<>();
    for (Term.Variable variable : variables) {
      Term.Variable neighbour = previous.put(variable.type(), variable);
      varied.prefer(Terms.not(Terms.equal(variable, simplest.solution.valueOf(variable))));
      if (neighbour != null) {
        varied.prefer(Terms.not(Terms.equal(variable, varied.solution.valueOf(neighbour))));
      }
    }
    return varied;
  }

  private Narrowing wished(Narrowing simplest) {
    Narrowing wished = new Narrowing(simplest.demands, simplest.solution);
    wishes.forEach(wished::prefer);
    return wished;
  }

  private InputSearch.Input input(Solution.Satisfiable solution) {
    return new InputSearch.Input(
        variables.stream().limit(keySize).<Term>map(solution::valueOf).toList(),
        letters.stream()
            .map(letter -> letter.map(field -> solution.valueOf((Term.Variable) field)))
            .toList());
  }

  /** For C, the series of operations that come closest to an input; any other input as it is. */
  private static Stream<InputSearch.Input> real(InputSearch.Input made) {
    return RealOperations.repairs(made.letters())
        .map(
            repair ->
                new InputSearch.Input(
                    made.key().stream().map(repair).toList(),
                    made.letters().stream()
                        .flatMap(letter -> RealOperations.readBack(letter.map(repair)).stream())
                        .toList()))
        .filter(input -> input.letters().size() == made.letters().size());
  }

  /** A solution of the path's conditions, and of as many further ones as can be added in turn. */
  private final class Narrowing {
    private final List<Term> demands;
    private Solution.Satisfiable solution;

    Narrowing(List<Term> given, Solution.Satisfiable first) {
      demands = new ArrayList<>(given);
      solution = first;
    }

    void prefer(Term condition) {
      demands.add(condition);
      if (solver.solve(demands) instanceof Solution.Satisfiable narrower) {
        solution = narrower;
      } else {
        demands.remove(demands.size() - 1);
      }
    }
  }
}
