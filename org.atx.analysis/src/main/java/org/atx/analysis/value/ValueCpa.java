package org.atx.analysis.value;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.analysis.cpa.Cpa;
import org.atx.analysis.cpa.Domain;
import org.atx.analysis.cpa.Merge;
import org.atx.analysis.cpa.Strengthening;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.CLibrary;
import org.atx.analysis.value.Evaluation.Typed;
import org.atx.core.c.COperation;
import org.atx.core.c.Expr;
import org.atx.core.c.Yarn;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;

/** Tracks the integer and pointer variables whose address is never taken. */
public final class ValueCpa implements Cpa<Facts>, Domain<Facts>, Strengthening<Facts, Word> {

  private final Merge merge;
  private final Set<String> untracked;
  private final Map<Letter, Optional<Expr>> conditions = new HashMap<>();

  /** An analysis that assumes nothing about the variables of some names. */
  public ValueCpa(Merge merge, Set<String> untracked) {
    this.merge = merge;
    this.untracked = Set.copyOf(untracked);
  }

  /** The facts at the start of a graph. */
  public Facts initial(FlowGraph graph) {
    Evaluation constants = new Evaluation(Facts.NONE, Scope.of(Map.of()), untracked);
    Facts facts = Facts.NONE;
    for (Map.Entry<Variable, Expr> global : graph.initialValues().entrySet()) {
      facts = assign(facts, global.getKey(), constants.value(global.getValue().normalized()));
    }
    return facts;
  }

  @Override
  public Domain<Facts> domain() {
    return this;
  }

  @Override
  public boolean lessOrEqual(Facts first, Facts second) {
    return first.imply(second);
  }

  @Override
  public Optional<Facts> join(Facts added, Facts reached) {
    return Optional.of(reached.widenedBy(added));
  }

  @Override
  public Merge merge() {
    return merge;
  }

  @Override
  public Facts adjust(Facts state, Location location, List<Facts> reached) {
    return state.without(variable -> variable.isOverAt(location));
  }

  @Override
  public List<Facts> transfer(Facts facts, Edge edge) {
    COperation operation = edge.operation();
    Evaluation before = new Evaluation(facts, edge.scope(), untracked);
    return switch (operation.kind()) {
      case ASSUME -> before.assume(operation.value(), true).map(List::of).orElse(List.of());
      case ASSIGN -> List.of(store(facts, edge, before.value(operation.value())));
      case RETURN ->
          List.of(assign(facts, edge.routine().result(), before.value(operation.value())));
      case CALL ->
          List.of(store(facts.without(variable -> mayChange(variable, edge)), edge, Typed.UNKNOWN));
      case CALL_INTO -> List.of(enter(before, edge));
      case CALL_BACK ->
          List.of(
              store(
                  withoutLocals(facts, edge.source().routine()),
                  edge,
                  before.read(edge.source().routine().result())));
      default -> List.of(facts);
    };
  }

  private static boolean mayChange(Variable variable, Edge call) {
    return call.link() instanceof Link.External external
        ? variable.isExported() && !external.system() && !CLibrary.of(call).isOfVerifier()
        : variable.owner().isEmpty();
  }

  private Facts enter(Evaluation caller, Edge call) {
    Routine callee = call.target().routine();
    List<Expr> operands = call.operation().value().operands();
    Facts facts = withoutLocals(caller.facts(), callee);
    for (int i = 0; i < Math.min(callee.parameters().size(), operands.size() - 1); i++) {
      facts = assign(facts, callee.parameters().get(i), caller.value(operands.get(i + 1)));
    }
    return facts;
  }

  /** A variable has one value here, but in a recursion it has one for each call. */
  private static Facts withoutLocals(Facts facts, Routine routine) {
    return facts.without(variable -> variable.owner().filter(routine::sharesCycleWith).isPresent());
  }

  private Facts store(Facts facts, Edge edge, Typed value) {
    return new Evaluation(facts, edge.scope(), untracked)
        .variable(edge.operation().result())
        .map(variable -> assign(facts, variable, value))
        .orElse(facts);
  }

  private static Facts assign(Facts facts, Variable variable, Typed value) {
    return facts.with(variable, variable.type().map(value::as).orElse(Range.ALL));
  }

  /**
   * Applies the assumptions of a Yarn. Its statements change only variables that are not tracked.
   */
  @Override
  public Optional<Facts> strengthen(Facts facts, Word yarn, Scope scope) {
    Optional<Facts> result = Optional.of(facts);
    if (yarn instanceof Word.Literal literal) {
      for (Letter letter : literal.letters()) {
        Optional<Expr> condition =
            letter.type().equals(Yarn.ASSUME)
                ? conditions.computeIfAbsent(letter, key -> Expr.tryParse(Yarn.code(key)))
                : Optional.empty();
        if (condition.isPresent()) {
          result =
              result.flatMap(
                  own -> new Evaluation(own, scope, untracked).assume(condition.get(), true));
        }
      }
    } else if (yarn instanceof Word.Concat concat) {
      for (Word part : concat.parts()) {
        result = result.flatMap(own -> strengthen(own, part, scope));
      }
    } else if (yarn instanceof Word.Union union) {
      return union.parts().stream()
          .flatMap(part -> strengthen(facts, part, scope).stream())
          .reduce(Facts::widenedBy);
    } else if (yarn instanceof Word.Repeat repeat && repeat.min() > 0) {
      return strengthen(facts, repeat.body(), scope);
    }
    return result;
  }
}
