package org.atx.analysis.c;

import java.util.List;
import java.util.Optional;
import org.atx.analysis.graph.Callee;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;

/** A part of a function's body, written anew so that there is room around each edge. */
public sealed interface Piece {
  /** A line of C. */
  record Line(String code) implements Piece {}

  /** The place before the first edge of the function at which the program starts. */
  record Start() implements Piece {}

  /** The place for what is emitted at an edge that has no C of its own. */
  record After(Edge edge) implements Piece {}

  /** The place after the declaration of a variable, whose memory may have held another before. */
  record Declared(Variable variable, boolean hasAddress) implements Piece {}

  /**
   * An assignment, with room before and after it.
   *
   * @param declares whether its place has had no value before
   */
  record Store(Edge edge, String code, boolean declares) implements Piece {}

  /**
   * A call, with room before and after it.
   *
   * @param ways one for each function that it may reach
   * @param declares whether the place of its result has had no value before
   */
  record Call(Expr call, boolean direct, List<Way> ways, String code, boolean declares)
      implements Piece {}

  /**
   * The edges of a call of one function.
   *
   * @param first the edge into the function, or over it
   * @param end the end of the program, if the function ends it there and then
   */
  record Way(Callee callee, Edge first, Optional<Edge> end) {}
}
