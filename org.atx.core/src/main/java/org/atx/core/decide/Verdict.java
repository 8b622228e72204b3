package org.atx.core.decide;

import java.util.Optional;

/**
 * The answer to a question that may be undecidable.
 *
 * @param <E> what shows a no
 */
public sealed interface Verdict<E> {
  /** Proved for all inputs. */
  record Yes<E>() implements Verdict<E> {}

  /** Refuted, and confirmed by running on the evidence. */
  record No<E>(E evidence) implements Verdict<E> {}

  /** Neither proved nor refuted, for a reason that can follow "unknown, because". */
  record Unknown<E>(String reason) implements Verdict<E> {}

  /** Whether it is proved. */
  default boolean isYes() {
    return this instanceof Yes;
  }

  /** The evidence of a no. */
  default Optional<E> counterexample() {
    return this instanceof No<E> no ? Optional.of(no.evidence()) : Optional.empty();
  }
}
