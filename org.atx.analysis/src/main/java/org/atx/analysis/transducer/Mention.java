package org.atx.analysis.transducer;

import java.util.List;
import org.atx.analysis.graph.Edge;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.Expr;
import org.atx.core.term.Term;

/**
 * An expression of an edge that some pattern has as its key.
 *
 * @param key its text, or that of each part
 * @param places where each part stands in the operation, as {@link CAlphabet#at} takes it
 * @param named whether such a pattern names the function that the edge calls
 */
public record Mention(Edge edge, List<Term> key, List<String> places, boolean named) {
  /** Whether it is the place that the edge assigns to. Its value is then the one after the edge. */
  public boolean isResult() {
    return places.stream().anyMatch(CAlphabet::isResult);
  }

  public boolean isResult(int part) {
    return CAlphabet.isResult(places.get(part));
  }

  public Expr part(int part) {
    return CAlphabet.at(edge.operation(), places.get(part));
  }

  /**
   * Whether a part has no value but its text, as the name of a label, a member or a called
   * function.
   */
  public boolean isName(int part) {
    return CAlphabet.isName(edge.operation(), places.get(part));
  }
}
