package org.atx.analysis.c;

import org.atx.analysis.graph.Edge;

/** A part of a function's body, written anew so that there is room after each edge. */
public sealed interface Piece {
  /** A line of C. */
  record Line(String code) implements Piece {}

  /** The place before the first edge of the function at which the program starts. */
  record Start() implements Piece {}

  /** The place for what is emitted at an edge. */
  record After(Edge edge) implements Piece {}

  /** A call of a function without a body, with room before and after it. */
  record Around(Edge edge, String code) implements Piece {}
}
