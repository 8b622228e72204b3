package org.atx.core.internal.symbolic;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.internal.match.Captures;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Term;

/** A lookahead obligation: a guess about the letters to come, which they have to bear out. */
public sealed interface Obligation extends Symbolic<Obligation> {
  /** Whether an infinite input keeps it if it stays open forever. */
  boolean holdsInTheLimit();

  /**
   * The residual will match, or will not.
   *
   * @param beforeEnd whether a match has to take in one more letter, not just the end marker
   */
  record Outcome(Residual residual, boolean matches, boolean beforeEnd) implements Obligation {
    @Override
    public Obligation map(UnaryOperator<Term> image) {
      return new Outcome(residual.map(image), matches, beforeEnd);
    }

    @Override
    public boolean holdsInTheLimit() {
      return matches != residual.finished().hasFailed();
    }
  }

  /**
   * This strand will give the longest match, so its captures are the ones that count.
   *
   * @param wanted the parameters to capture
   * @param streams whether captured letters are handed on at each step, and then forgotten
   */
  record LongestMatch(
      Residual residual, int strand, Captures captures, Set<String> wanted, boolean streams)
      implements Obligation {

    @Override
    public LongestMatch map(UnaryOperator<Term> image) {
      return new LongestMatch(residual.map(image), strand, captures.map(image), wanted, streams);
    }

    @Override
    public boolean holdsInTheLimit() {
      return residual.isFinished(strand);
    }

    /** Whether all wanted parameters are complete. */
    public boolean hasValues() {
      return captures.done().keySet().containsAll(wanted);
    }

    /** The obligation of the letters after this one. */
    public LongestMatch remaining() {
      return streams ? new LongestMatch(residual, strand, captures.drained(), wanted, true) : this;
    }
  }
}
