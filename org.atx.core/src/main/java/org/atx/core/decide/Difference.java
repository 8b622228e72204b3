package org.atx.core.decide;

import java.util.List;
import org.atx.core.run.ActiveState;
import org.atx.core.term.Letter;

/**
 * An input on which running two transducers shows that a relation does not hold.
 *
 * @param position after how many letters they differ; one more than the length means after the end
 * @param left the left transducer's state there, with its cumulative outputs
 * @param right the same for the right
 */
public record Difference<W>(
    List<Letter> input,
    int position,
    Aspect aspect,
    List<ActiveState<W>> left,
    List<ActiveState<W>> right) {
  /** The part of the observation that differs. */
  public enum Aspect {
    /** The outputs of the active states; one side may have none. */
    OUTPUT,
    /** One side has an active accepting state, and the other has not. */
    ACCEPTANCE,
    /** The outputs of the active accepting states. */
    ACCEPTED_OUTPUT,
    /** The active concerns. */
    CONCERNS
  }

  public Difference {
    input = List.copyOf(input);
    left = List.copyOf(left);
    right = List.copyOf(right);
  }
}
