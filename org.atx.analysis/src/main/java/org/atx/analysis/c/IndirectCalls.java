package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.pointer.Blocks;
import org.atx.analysis.pointer.CLibrary;
import org.atx.analysis.pointer.PointsTo;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;

/**
 * Adds the calls whose function the text does not name: those through pointers, and those that
 * functions without a body make of what they were given. Each new call can make more pointers reach
 * more functions, so this and the points-to analysis take turns until nothing is new.
 */
final class IndirectCalls {
  /** These may call what they are given at any time, or in another thread. */
  private static final Pattern ASYNCHRONOUS =
      Pattern.compile(
          "(__sysv_|bsd_)?signal|sigaction|sigset|pthread_(create|key_create|atfork)|thrd_create|tss_create|clone|"
              + "timer_create|on_exit|at_quick_exit|__cxa_atexit|makecontext|fopencookie");

  private record Pending(CallSite site, List<Piece.Way> ways) {}

  private record Callback(Edge call, Callee callee) {}

  private final Project project;
  private final List<Pending> pending = new ArrayList<>();
  private final Set<Pending> unknown = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Edge, CallSite> rests = new HashMap<>();
  private final Set<Callback> callbacks = new HashSet<>();
  private boolean namesFunctions;

  IndirectCalls(Project project) {
    this.project = project;
  }

  /** Notes that the address of some function is taken. */
  void noteAddress() {
    namesFunctions = true;
  }

  /** Notes a call through a pointer. The list of its ways is filled by {@link #resolve}. */
  List<Piece.Way> add(CallSite site) {
    pending.add(new Pending(site, new ArrayList<>()));
    return pending.get(pending.size() - 1).ways;
  }

  void resolve(Routine start) {
    PointsTo pointers = new PointsTo(project.typing, start);
    for (int size = 0;
        size < project.graph.edges().size() && (namesFunctions || !pending.isEmpty()); ) {
      List<Edge> edges = List.copyOf(project.graph.edges());
      size = edges.size();
      pointers.solve(edges);
      pending.forEach(call -> dispatch(call, pointers));
      List<Callee> escaped = pointers.owners(pointers.escaped(), Callee.class);
      for (Edge edge : edges) {
        if (edge.link() instanceof Link.External
            && !edge.isSilent()
            && pointers.isLive(edge)
            && !project.isCallback(edge)) {
          callBack(edge, pointers, escaped);
        }
      }
    }
    pending.stream().filter(call -> call.ways.isEmpty()).forEach(this::giveUp);
  }

  private void dispatch(Pending call, PointsTo pointers) {
    CallSite site = call.site;
    Expr pointer = site.call().operand(0);
    Blocks targets = pointers.targets(pointer, site.scope());
    for (Callee callee : pointers.owners(targets, Callee.class)) {
      if (parameters(callee).orElse(0) <= site.arguments().size()
          && call.ways.stream().noneMatch(way -> way.callee().equals(callee))) {
        Location chosen = project.graph.beside(site.before());
        project
            .calls()
            .silently(
                site.between(site.before(), chosen),
                COperation.of(
                    Kind.ASSUME,
                    Expr.binary(
                        pointer, "==", project.typing.naming("(" + callee.name() + ")", callee))),
                Link.PLAIN);
        call.ways.add(project.calls().add(site.between(chosen, site.after()), callee));
      }
    }
    if (pointers.mayBeForeign(targets)) {
      giveUp(call);
    }
  }

  private void giveUp(Pending call) {
    if (unknown.add(call)) {
      project
          .calls()
          .over(
              call.site,
              new Link.Unfollowed(
                  "cannot follow the call through the function pointer '%s'"
                      .formatted(call.site.call().operand(0))));
    }
  }

  private static Optional<Integer> parameters(Callee callee) {
    return callee
        .body()
        .map(
            body ->
                (int) body.parameters().stream().filter(each -> !each.name().isEmpty()).count());
  }

  private void callBack(Edge call, PointsTo pointers, List<Callee> escaped) {
    List<Expr> arguments = CallSite.of(call).arguments();
    CLibrary role = CLibrary.of(call);
    List<Callee> callees = role == CLibrary.OTHER ? escaped : List.of();
    if ((role == CLibrary.COMPARES || role == CLibrary.REGISTERS) && !arguments.isEmpty()) {
      callees =
          pointers.owners(
              pointers.targets(arguments.get(arguments.size() - 1), call.scope()), Callee.class);
    }
    for (Callee callee : callees) {
      if (!callbacks.add(new Callback(call, callee))) {
        continue;
      }
      CallSite rest = rests.computeIfAbsent(call, this::makeRoom);
      if (role == CLibrary.REGISTERS) {
        project.lifecycle.register(rest, callee);
      } else {
        loop(rest, callee, call);
        if (mayBeSeen(call)) {
          // The result is stored only after the callbacks, which must see what was there before.
          loop(rest.between(call.source(), call.source()), callee, call);
        }
      }
    }
  }

  /** Makes a location after a call, for what happens before the call returns. */
  private CallSite makeRoom(Edge call) {
    CallSite rest = CallSite.of(call).between(project.graph.beside(call.source()), call.target());
    project.graph.retarget(call, rest.before());
    String name = rest.call().operand(0).symbol();
    if (CLibrary.of(call) != CLibrary.REGISTERS) {
      project
          .calls()
          .silently(
              rest,
              COperation.SKIP,
              ASYNCHRONOUS.matcher(name).matches()
                  ? new Link.Unfollowed(
                      "cannot follow the calls that '%s' makes at other times".formatted(name))
                  : Link.PLAIN);
    }
    return rest;
  }

  private static boolean mayBeSeen(Edge call) {
    return call.operation().assigns()
        && call.scope()
            .find(call.operation().result().toString())
            .filter(
                variable ->
                    variable.owner().isPresent()
                        && (variable.type().isPresent() || variable.name().startsWith("__atx_")))
            .isEmpty();
  }

  /** A callback may be called any number of times, and its caller goes on after each. */
  private void loop(CallSite rest, Callee callee, Edge call) {
    boolean compares = CLibrary.of(call) == CLibrary.COMPARES;
    boolean sorts = rest.call().operand(0).symbol().endsWith("qsort");
    List<Expr> arguments =
        IntStream.range(0, parameters(callee).orElse(compares ? 2 : 1))
            .mapToObj(
                i ->
                    compares
                        ? project.typing.madeOf(
                            "__atx_element",
                            List.of(rest.arguments().get(sorts ? 0 : Math.min(i, 1))))
                        : project.typing.foreign("__atx_foreign"))
            .toList();
    Location back = project.graph.beside(rest.before());
    project.addCallback(
        rest.between(rest.before(), back)
            .calling(
                Expr.ABSENT,
                arguments,
                compares ? Expr.ABSENT : project.typing.foreign("__atx_foreign")),
        callee);
    project
        .calls()
        .silently(
            rest.between(back, rest.before()),
            rest.before().equals(call.source())
                ? COperation.of(Kind.CALL, rest.call())
                : call.operation(),
            call.link());
  }
}
