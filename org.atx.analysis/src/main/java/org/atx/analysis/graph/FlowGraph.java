package org.atx.analysis.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.c.Expr;

/** A program, or any other graph, that transducers can run along. */
public interface FlowGraph {
  /** Where all paths start. */
  Location start();

  /** All edges, reachable or not, in the order of the source. */
  List<Edge> edges();

  /** What may change the program's behaviour, and is on no edge. */
  List<Remark> doubts();

  /** The global variables whose value at the start is known. */
  Map<Variable, Expr> initialValues();

  /** What is known of the expressions, if this is a program in C. */
  Optional<Typing> typing();
}
