package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Scalar;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;
import org.eclipse.cdt.core.dom.ast.IASTExpression;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IType;
import org.jspecify.annotations.Nullable;

/** Writes one function twice as the lowering goes: as edges of the graph, and as C with gotos. */
final class Flow {
  final TranslationUnit unit;
  final Routine routine;
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<Location, String> labels = new HashMap<>();
  private final Map<Integer, Location> labelLines = new HashMap<>();
  private final List<Variable> temporaries = new ArrayList<>();
  private Location current;
  private Scope scope;
  private Position position;

  Flow(TranslationUnit unit, Routine routine, Position position) {
    this.unit = unit;
    this.routine = routine;
    this.position = position;
    this.current = unit.graph.place(routine.entry());
    this.scope = Scope.of(unit.globals);
  }

  Scope scope() {
    return scope;
  }

  void scope(Scope inner) {
    scope = inner;
  }

  /** Adds an enumerator, or the type of a cast, to the scope at its use. */
  void declareOnce(Variable meaning) {
    if (scope
        .find(meaning.name())
        .filter(
            known ->
                known.type().equals(meaning.type())
                    && known.constantValue().equals(meaning.constantValue()))
        .isEmpty()) {
      scope = scope.with(meaning);
    }
  }

  /** Says where the next edges come from. */
  void at(IASTNode node) {
    position = unit.source.position(node);
  }

  void at(Position place) {
    position = place;
  }

  void add(Piece piece) {
    pieces.add(piece);
  }

  void line(String code) {
    add(new Piece.Line(code));
  }

  Location fresh() {
    return unit.graph.location(routine);
  }

  /** An edge from the current location, which stays the current one. */
  Edge edge(Location target, COperation operation, Link link) {
    return edge(current, target, operation, link);
  }

  Edge edge(Location source, Location target, COperation operation, Link link) {
    return unit.graph.edge(source, target, operation, link, position, scope);
  }

  /** Goes on at a location that only edges lead to. */
  void resume(Location location) {
    current = unit.graph.place(location);
  }

  /** An edge to a new location, at which it goes on. */
  Edge advance(COperation operation, Link link) {
    Edge edge = edge(fresh(), operation, link);
    resume(edge.target());
    return edge;
  }

  /** An edge whose C, if it has any, has been written. */
  Edge step(COperation operation) {
    Edge edge = advance(operation, Link.PLAIN);
    add(new Piece.After(edge));
    return edge;
  }

  void doubt(String reason) {
    add(new Piece.After(advance(COperation.SKIP, new Link.Unfollowed(reason))));
  }

  /** Falls through to a location that jumps may lead to. */
  void place(Location location) {
    unit.graph.redirect(current, location);
    resume(location);
    labelLines.put(pieces.size(), location);
    line("");
  }

  void jump(Location target) {
    unit.graph.redirect(current, target);
    goTo(target);
    resume(fresh());
  }

  /**
   * Branches on a condition without effects.
   *
   * @param ordered whether its operands cannot be NaN, so that {@code a >= b} is the opposite of
   *     {@code a < b}
   */
  void branch(Expr condition, boolean ordered, Location yes, Location no) {
    line("if (" + condition + ") {");
    if (!condition.equals(Expr.ZERO)) {
      add(
          new Piece.After(
              edge(
                  yes,
                  COperation.of(COperation.Kind.ASSUME, condition.asCondition(true)),
                  Link.PLAIN)));
    }
    goTo(yes);
    line("}");
    if (!condition.equals(Expr.atom("1"))) {
      Expr opposite =
          ordered ? condition.asCondition(false) : Expr.of(Expr.Form.PREFIX, "!", condition);
      add(new Piece.After(edge(no, COperation.of(COperation.Kind.ASSUME, opposite), Link.PLAIN)));
    }
    goTo(no);
    resume(fresh());
  }

  private void goTo(Location target) {
    line("goto " + labels.computeIfAbsent(target, key -> unit.project.freshName("l")) + ";");
  }

  /**
   * A new variable for the value of an expression, or else for an address. The caller declares it
   * in C.
   */
  Expr temporary(Optional<Scalar> tracked, @Nullable IASTExpression origin) {
    IType type = origin == null ? null : origin.getExpressionType();
    Variable variable = Variable.local(unit.project.freshName("t"), tracked, routine);
    unit.globals.put(variable.name(), variable);
    temporaries.add(variable);
    if (origin != null) {
      unit.exact.declare(
          variable, () -> unit.exact.platform().decayed(unit.layouts.values().type(origin)));
    }
    noteType(variable.name(), type);
    return unit.typing.typed(Expr.atom(variable.name()), unit.project.types.of(type).decayed());
  }

  /** Notes how standard C declares a variable that the lowering adds. */
  void noteType(String name, @Nullable IType type) {
    Types.variable(type, name).ifPresent(text -> unit.project.declarations.put(name, text));
  }

  /** A call, of a function or else through a pointer. */
  void call(Expr call, Optional<Callee> callee, Target target, String code) {
    CallSite site = new CallSite(current, fresh(), target.place(), call, position, scope);
    List<Piece.Way> ways =
        callee.isPresent()
            ? List.of(unit.project.calls().add(site, callee.get()))
            : unit.project.indirect.add(site);
    add(new Piece.Call(call, callee.isPresent(), ways, code, target.declares()));
    resume(site.after());
  }

  /** An assignment that has no C of its own, and that transducers do not see. */
  void silently(Expr place, Expr value) {
    unit.graph.silent(advance(new COperation(Kind.ASSIGN, place, value), Link.PLAIN));
  }

  /** An assignment with its C. */
  void store(COperation operation, String code, boolean declares) {
    add(new Piece.Store(advance(operation, Link.PLAIN), code, declares));
  }

  /** Lowers what the compiler evaluates by itself, so that it gets edges and no C. */
  void withoutCode(Runnable lowering) {
    int before = pieces.size();
    lowering.run();
    pieces.subList(before, pieces.size()).clear();
    labelLines.keySet().removeIf(index -> index >= before);
  }

  /** Lowers a statement, after which its temporaries are over. */
  void statement(Runnable lowering) {
    int before = temporaries.size();
    lowering.run();
    List<Variable> own = temporaries.subList(before, temporaries.size());
    own.forEach(variable -> variable.endAfter(unit.graph.order()));
    own.clear();
  }

  /** The C, with the labels that something jumps to. */
  List<Piece> pieces() {
    labelLines.forEach(
        (index, location) ->
            pieces.set(
                index,
                new Piece.Line(labels.containsKey(location) ? labels.get(location) + ":;" : "")));
    List<Piece> kept = new ArrayList<>();
    for (Piece piece : pieces) {
      if (!piece.equals(new Piece.Line(""))) {
        kept.add(piece);
      }
    }
    return List.copyOf(kept);
  }
}
