package org.atx.analysis.execution;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.DataType;
import org.atx.analysis.graph.DataType.Integral;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.analysis.pointer.CLibrary;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;
import org.atx.core.c.Yarn;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;

/**
 * Executes steps on symbolic states, for one of two purposes.
 *
 * <p>For a <i>proof</i>, a state covers all that can happen: what is not known is any value. For a
 * <i>witness</i>, it covers only what is sure to happen, given the results of the functions that a
 * harness defines. So a witness takes no branch that depends on anything else, does nothing that C
 * leaves undefined, and its allocations succeed.
 */
public final class Execution {
  /** Gives the inputs of a witness. */
  public interface InputSource {
    /** The next number from a function; or without one, {@code argc}. */
    IntTerm next(Optional<Callee> function, IntTerm symbol);
  }

  private static final int MOST_ARGUMENTS = 8;

  final ProgramModel model;
  private final IntTerms terms;
  private final Optional<InputSource> inputs;
  private final Map<IntTerm, IntTerm> certainties = new HashMap<>();
  private final Map<Routine, List<Variable>> locals = new LinkedHashMap<>();
  private final KeyConditions keys = new KeyConditions(this);

  /** With inputs, it is for a witness. */
  public Execution(ProgramModel model, Optional<InputSource> inputs) {
    this.model = model;
    this.terms = model.terms();
    this.inputs = inputs;
    for (Variable variable : model.types().variables()) {
      variable
          .owner()
          .ifPresent(
              owner -> locals.computeIfAbsent(owner, key -> new ArrayList<>()).add(variable));
    }
  }

  boolean isForWitness() {
    return inputs.isPresent();
  }

  /** What a witness must meet, and a proof must not rely on. */
  void require(SymbolicState state, IntTerm condition) {
    if (isForWitness()) {
      assume(state, condition);
    }
  }

  void assume(SymbolicState state, IntTerm condition) {
    if (isForWitness()) {
      state.assume(isCertain(condition));
    }
    state.assume(condition);
  }

  /** When the inputs alone decide the value of a term. */
  private IntTerm isCertain(IntTerm term) {
    IntTerm certain = certainties.get(term);
    if (certain == null) {
      List<IntTerm> operands = term.operands().stream().map(this::isCertain).toList();
      if (term.op() == IntTerm.Op.CHOICE) {
        certain =
            terms.and(
                operands.get(0), terms.choice(term.operand(0), operands.get(1), operands.get(2)));
      } else {
        certain =
            term.op() != IntTerm.Op.SYMBOL
                    || term.name() instanceof Meaning.Input
                    || term.name() instanceof Meaning.Computed
                ? terms.and(operands)
                : terms.of(false);
      }
      certainties.put(term, certain);
    }
    return certain;
  }

  IntTerm input(Optional<Callee> function, DataType type) {
    Meaning name = new Meaning.Input(model.conversions.newNumber());
    return inputs.orElseThrow().next(function, model.conversions.symbol(name, List.of(), type));
  }

  /** An evaluator for the state as it is now. */
  CExpressions values(SymbolicState state, Scope scope) {
    return new CExpressions(
        model, state.copy(), name -> model.find(name, scope), false, own -> require(state, own));
  }

  /** Whether the harness that goes with a witness defines a function. */
  public static boolean isStub(Callee function) {
    return function.body().isEmpty()
        && !function.system()
        && !function.name().startsWith("__builtin_")
        && CLibrary.named(function.name()).isDefinedByUser();
  }

  public void execute(SymbolicState state, ProgramStep step) {
    terms.budget().spend(10);
    if (step.edge().isEmpty()) {
      start(state);
      emit(state, step.code(), model.graph.start().edges().get(0).scope());
      return;
    }
    Edge edge = step.edge().get();
    boolean enters = edge.link() instanceof Link.Into;
    Runnable checkKeys = keys.before(state, step, edge);
    if (enters) {
      // What is emitted on the way into a function speaks of the caller's variables.
      emit(state, step.code(), edge.scope());
    }
    cross(state, edge, step.reports());
    checkKeys.run();
    if (!enters) {
      emit(state, step.code(), edge.scope());
    }
  }

  private void start(SymbolicState state) {
    state.set(model.lastBlock, terms.of(Addresses.HEAP));
    require(state, terms.of(!model.typing.isOpen() && model.graph.doubts().isEmpty()));
    CExpressions anywhere = values(state, Scope.of(Map.of()));
    model
        .types()
        .initializers()
        .forEach(
            (variable, edges) -> {
              if (model.typing.isOpen()) {
                return;
              } else if (edges.isEmpty()) {
                new Initializers(state, anywhere).zero(anywhere.place(variable));
              } else if (edges.stream().allMatch(edge -> edge.operation().kind() == Kind.ASSIGN)) {
                edges.forEach(edge -> cross(state, edge, true));
              }
            });
    List<Variable> parameters = model.graph.start().routine().parameters();
    if (isForWitness()
        && !parameters.isEmpty()
        && model.typeOf(parameters.get(0)).equals(Integral.INT)) {
      IntTerm count = input(Optional.empty(), Integral.INT);
      state.assume(terms.between(BigInteger.ONE, count, BigInteger.valueOf(MOST_ARGUMENTS)));
      state.store(anywhere.place(parameters.get(0)), new Operand(Integral.INT, count), state);
    }
  }

  private void cross(SymbolicState state, Edge edge, boolean last) {
    COperation operation = edge.operation();
    if (edge.link() instanceof Link.Unfollowed) {
      require(state, terms.of(false));
      state.forget(address -> terms.of(true));
      forgetStatics(state, variable -> true);
    }
    switch (operation.kind()) {
      case ASSUME ->
          assume(
              state, model.conversions.truth(values(state, edge.scope()).value(operation.value())));
      case ASSIGN -> {
        CExpressions values = values(state, edge.scope());
        new Initializers(state, values).assign(target(values, edge), operation.value());
      }
      case RETURN -> {
        CExpressions values = values(state, edge.scope());
        new Initializers(state, values)
            .assign(values.place(edge.routine().result()), operation.value());
      }
      case CALL -> result(state, edge, new ExternalCall(this, state, edge, last).result(), state);
      case CALL_INTO -> enter(state, edge);
      case CALL_BACK -> leave(state, edge);
      default ->
          model
              .types()
              .declaredAt(edge)
              .ifPresent(variable -> state.forget(values(state, edge.scope()).place(variable)));
    }
  }

  private Operand target(CExpressions values, Edge edge) {
    Operand place = values.place(edge.operation().result());
    if (edge.operation().result().form() != Form.ATOM) {
      values.requireValid(place);
    }
    return place;
  }

  private void result(SymbolicState state, Edge call, Operand value, SymbolicState before) {
    if (call.operation().assigns()) {
      state.store(target(values(state, call.scope()), call), value, before);
    }
  }

  private void enter(SymbolicState state, Edge call) {
    Routine callee = call.target().routine();
    CExpressions caller = values(state, call.scope());
    List<Expr> operands = call.operation().value().operands();
    // Nothing tells in which order, or how often, other code calls back.
    boolean callback = !call.isSilent() && ((Link.Into) call.link()).back().isSilent();
    require(state, terms.of(!callback || call.routine().equals(model.graph.start().routine())));
    for (int i = 0; i < callee.parameters().size(); i++) {
      Operand place = caller.place(callee.parameters().get(i));
      if (i + 1 < operands.size()) {
        new Initializers(state, caller).assign(place, operands.get(i + 1));
      } else {
        state.forget(place);
      }
    }
    if (model.typeOf(callee.result()).isScalar()) {
      state.forget(caller.place(callee.result()));
    }
  }

  private void leave(SymbolicState state, Edge back) {
    Routine callee = back.source().routine();
    CExpressions values = values(state, back.scope());
    Operand result = values.state().load(values.place(callee.result()));
    if (back.isRecursive()) {
      // A variable has one value here, but in a recursion it has one for each call.
      locals.entrySet().stream()
          .filter(own -> own.getKey().sharesCycleWith(callee))
          .flatMap(own -> own.getValue().stream())
          .filter(model::isHidden)
          .forEach(variable -> state.forget(values.place(variable)));
    } else {
      state.drop(variable -> variable.owner().filter(callee::equals).isPresent());
    }
    result(state, back, result, values.state());
  }

  /** Gives any values to some static variables that no pointer reaches. */
  void forgetStatics(SymbolicState state, Predicate<Variable> which) {
    for (Variable variable : model.types().initializers().keySet()) {
      if (which.test(variable) && model.isHidden(variable)) {
        state.forget(new Operand(model.typeOf(variable), model.addresses().of(variable)));
      }
    }
  }

  private void emit(SymbolicState state, Word code, Scope scope) {
    if (code instanceof Word.Literal literal) {
      literal.letters().stream()
          .filter(letter -> Yarn.describes(letter.type()))
          .forEach(letter -> emit(state, letter, scope));
    } else if (code instanceof Word.Concat concat) {
      concat.parts().forEach(part -> emit(state, part, scope));
    } else {
      // A monitor chooses among alternatives in its own way. What a loop assigns is not tracked.
      require(state, terms.of(false));
      if (code instanceof Word.Union union && !isForWitness()) {
        alternatives(state, union.parts(), scope);
      }
    }
  }

  private void alternatives(SymbolicState state, List<Word> parts, Scope scope) {
    if (parts.size() > 1) {
      IntTerm first = terms.newFlag();
      SymbolicState others = state.copy();
      others.assume(terms.not(first));
      alternatives(others, parts.subList(1, parts.size()), scope);
      state.assume(first);
      emit(state, parts.get(0), scope);
      state.merge(others);
    } else {
      parts.forEach(part -> emit(state, part, scope));
    }
  }

  private void emit(SymbolicState state, Letter letter, Scope scope) {
    CExpressions values = values(state, scope);
    String code = Yarn.code(letter);
    if (letter.type().equals(Yarn.ASSUME)) {
      assume(
          state,
          model.conversions.truth(
              EmittedAssignment.pure(code)
                  .map(values::value)
                  .orElseGet(() -> model.conversions.any(Integral.BOOL))));
      return;
    }
    Optional<EmittedAssignment> assignment = EmittedAssignment.of(code);
    assignment.ifPresent(
        own -> state.store(values.place(Expr.atom(own.name())), values.value(own.value()), state));
    require(state, terms.of(assignment.isPresent() || EmittedAssignment.isInert(code)));
  }
}
