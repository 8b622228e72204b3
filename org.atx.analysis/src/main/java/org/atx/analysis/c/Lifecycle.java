package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.DataType;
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
import org.atx.core.c.Expr.Form;

/**
 * What runs around the functions at which a program starts: constructors before, and after them the
 * handlers of {@code atexit} and the destructors.
 */
final class Lifecycle {
  private static final int LAST_PRIORITY = 65_536;

  private record Hook(Callee callee, int priority) {}

  private final Project project;
  private final List<Hook> constructors = new ArrayList<>();
  private final List<Hook> destructors = new ArrayList<>();
  private final Routine starting = new Routine("<start>", Optional.empty());
  private final Routine exiting = new Routine("<exit>", Optional.empty());

  /** For each handler, how often it has been registered and not yet called. */
  private final Map<Callee, Expr> counters = new LinkedHashMap<>();

  private final Map<String, Variable> variables = new HashMap<>();
  private final Scope scope = Scope.of(variables);
  private boolean hasHandlers;

  Lifecycle(Project project) {
    this.project = project;
  }

  void addHooks(Callee function, Attributes attributes) {
    attributes.get("constructor").ifPresent(priority -> constructors.add(hook(function, priority)));
    attributes.get("destructor").ifPresent(priority -> destructors.add(hook(function, priority)));
  }

  private static Hook hook(Callee function, String priority) {
    return new Hook(
        function, priority.matches("\\d{1,5}") ? Integer.parseInt(priority) : LAST_PRIORITY);
  }

  void noteHandlers() {
    hasHandlers = true;
  }

  /** Whether anything runs before the first function, or after it. */
  boolean isUsed() {
    return hasHandlers || !constructors.isEmpty() || !destructors.isEmpty();
  }

  Routine exiting() {
    return exiting;
  }

  /** A function that runs the constructors, calls any one of the entries, and exits. */
  Routine start(List<Routine> entries, Position position) {
    Location ready = calls(project.graph.place(starting.entry()), sorted(constructors), position);
    Location done = project.graph.beside(ready);
    project.graph.place(exiting.entry());
    for (Routine entry : entries) {
      List<Expr> arguments =
          entry.parameters().stream()
              .map(
                  each ->
                      project.typing.isOpen()
                          ? project.typing.foreign("__atx_foreign")
                          : project.typing.typed(Expr.atom("__atx_argument"), CType.POINTER))
              .toList();
      project
          .calls()
          .enterSilently(
              site(ready, done, position).calling(Expr.atom(entry.name()), arguments, Expr.ABSENT),
              entry);
    }
    project
        .calls()
        .enterSilently(
            site(done, project.graph.beside(done), position)
                .calling(Expr.atom("exit"), List.of(), Expr.ABSENT),
            exiting);
    return starting;
  }

  /**
   * Adds the edge by which a call of {@code atexit} registers a handler, and those that call it.
   */
  void register(CallSite rest, Callee handler) {
    Expr counter = counters.computeIfAbsent(handler, key -> addHandler(key, rest.position()));
    project
        .calls()
        .silently(
            site(rest.before(), rest.after(), rest.position()),
            COperation.update(counter, "+", Expr.atom("1")),
            Link.PLAIN);
  }

  private Expr addHandler(Callee handler, Position position) {
    Variable variable =
        Variable.global(project.freshName("pending"), Optional.of(Scalar.INT), false);
    variables.put(variable.name(), variable);
    project
        .typing
        .exact()
        .initializers()
        .put(project.typing.exact().declare(variable, () -> DataType.Integral.INT), List.of());
    Expr counter = Expr.atom(variable.name());
    Location due =
        step(
            exiting.entry(),
            COperation.of(Kind.ASSUME, Expr.binary(counter, ">", Expr.ZERO)),
            position);
    Location taken = step(due, COperation.update(counter, "-", Expr.atom("1")), position);
    project.addCallback(site(taken, exiting.entry(), position), handler);
    return counter;
  }

  /** The counters, which start at 0. */
  Collection<Variable> counters() {
    return variables.values();
  }

  /** Leads on to a location once no handler is left. All must have been registered by now. */
  void finish(Location handled, Position position) {
    Location at = exiting.entry();
    for (Expr counter : counters.values()) {
      at = step(at, COperation.of(Kind.ASSUME, Expr.binary(counter, "<=", Expr.ZERO)), position);
    }
    project.calls().silently(site(at, handled, position), COperation.SKIP, Link.PLAIN);
  }

  /**
   * Adds the calls of the destructors from a location on, and gives the edge that ends the program.
   */
  Edge destruct(Location handled, Position position) {
    List<Callee> order = new ArrayList<>(sorted(destructors));
    Collections.reverse(order);
    Location last = calls(handled, order, position);
    return project.graph.edge(
        last, project.graph.beside(last), COperation.SKIP, new Link.End(false), position, scope);
  }

  private static List<Callee> sorted(List<Hook> hooks) {
    return hooks.stream()
        .sorted(Comparator.comparingInt(Hook::priority))
        .map(Hook::callee)
        .distinct()
        .toList();
  }

  private Location calls(Location from, List<Callee> functions, Position position) {
    Location at = from;
    for (Callee function : functions) {
      CallSite site = site(at, project.graph.beside(at), position);
      project.addCallback(site, function);
      at = site.after();
    }
    return at;
  }

  private Location step(Location from, COperation operation, Position position) {
    CallSite site = site(from, project.graph.beside(from), position);
    project.calls().silently(site, operation, Link.PLAIN);
    return site.after();
  }

  private CallSite site(Location from, Location to, Position position) {
    return new CallSite(
        from, to, Expr.ABSENT, Expr.of(Form.CALL, "", Expr.ABSENT), position, scope);
  }
}
