package org.atx.analysis.c;

import java.util.List;
import java.util.stream.Stream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Scope;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;

/**
 * A call between two locations, to which the edges for each of its functions are added.
 *
 * @param result where its value goes, or {@link Expr#ABSENT}
 */
record CallSite(
    Location before, Location after, Expr result, Expr call, Position position, Scope scope) {
  /** The site of the call on an edge. */
  static CallSite of(Edge edge) {
    return new CallSite(
        edge.source(),
        edge.target(),
        edge.operation().result(),
        edge.operation().value(),
        edge.position(),
        edge.scope());
  }

  /** The same call between other locations. */
  CallSite between(Location from, Location to) {
    return new CallSite(from, to, result, call, position, scope);
  }

  /** Another call at the same place. */
  CallSite calling(Expr function, List<Expr> arguments, Expr place) {
    return new CallSite(
        before,
        after,
        place,
        new Expr(Form.CALL, "", Stream.concat(Stream.of(function), arguments.stream()).toList()),
        position,
        scope);
  }

  List<Expr> arguments() {
    return call.operands().subList(1, call.operands().size());
  }
}
