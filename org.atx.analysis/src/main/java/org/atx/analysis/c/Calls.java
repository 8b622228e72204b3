package org.atx.analysis.c;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.GraphBuilder;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Routine;
import org.atx.analysis.graph.Typing;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;

/** Adds the edges of calls whose arguments have been evaluated, and whose function is known. */
final class Calls {
  private static final Set<String> ENDING_AT_ONCE = Set.of("_exit", "_Exit", "quick_exit");
  private static final Set<String> ABORTING =
      Set.of(
          "abort",
          "__builtin_abort",
          "__builtin_trap",
          "__builtin_unreachable",
          "__assert_fail",
          "__assert_rtn",
          "__assert",
          "__assert_perror_fail");
  private static final Pattern JUMPING =
      Pattern.compile(
          "(_*|__builtin_)(sig)?(setjmp|longjmp)(_chk)?|(get|set|swap)context|__builtin_(apply|return|eh_return)");

  private final GraphBuilder graph;
  private final Typing typing;
  private final Optional<Routine> exiting;

  /** {@code exiting} is what runs between a call of {@code exit} and the end, if anything does. */
  Calls(GraphBuilder graph, Typing typing, Optional<Routine> exiting) {
    this.graph = graph;
    this.typing = typing;
    this.exiting = exiting;
  }

  /**
   * Adds the edges of a call of one function, which patterns see under that function's own name.
   */
  Piece.Way add(CallSite written, Callee callee) {
    String name = callee.name();
    CallSite site =
        written.calling(typing.naming(name, callee), written.arguments(), written.result());
    if (callee.body().isPresent()) {
      return new Piece.Way(callee, enter(site, callee.body().get()), Optional.empty());
    } else if (JUMPING.matcher(name).matches()) {
      return new Piece.Way(
          callee,
          over(site, new Link.Unfollowed("cannot follow " + name.replaceFirst("^_+", ""))),
          Optional.empty());
    }
    Link link = new Link.External(callee.system() || name.startsWith("__builtin_"));
    if (callee.returns()
        && !name.equals("exit")
        && !ENDING_AT_ONCE.contains(name)
        && !ABORTING.contains(name)) {
      return new Piece.Way(callee, over(site, link), Optional.empty());
    }
    CallSite rest = site.between(graph.beside(site.before()), graph.beside(site.before()));
    Edge first = over(site.between(site.before(), rest.before()), link);
    Optional<Edge> end = Optional.empty();
    if (exiting.isPresent() && !ENDING_AT_ONCE.contains(name) && !ABORTING.contains(name)) {
      enterSilently(rest.calling(Expr.atom(name), List.of(), Expr.ABSENT), exiting.get());
    } else if (!ABORTING.contains(name)) {
      end = Optional.of(edge(rest, COperation.SKIP, new Link.End(false)));
    }
    return new Piece.Way(callee, first, end);
  }

  /** Adds a call of a function whose body is not entered. */
  Edge over(CallSite site, Link link) {
    return edge(site, new COperation(Kind.CALL, site.result(), site.call()), link);
  }

  /** Adds a call that transducers do not see, though they see the body. */
  void enterSilently(CallSite site, Routine callee) {
    graph.silent(((Link.Into) graph.silent(enter(site, callee)).link()).back());
  }

  /** Adds an edge that transducers do not see. */
  void silently(CallSite site, COperation operation, Link link) {
    graph.silent(edge(site, operation, link));
  }

  private Edge enter(CallSite site, Routine callee) {
    Edge back =
        edge(
            site.between(callee.exit(), site.after()),
            new COperation(Kind.CALL_BACK, site.result(), site.call()),
            new Link.Back());
    return edge(
        site.between(site.before(), callee.entry()),
        new COperation(Kind.CALL_INTO, site.result(), site.call()),
        new Link.Into(back));
  }

  private Edge edge(CallSite site, COperation operation, Link link) {
    return graph.edge(site.before(), site.after(), operation, link, site.position(), site.scope());
  }
}
