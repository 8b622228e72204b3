package org.atx.core.internal.embedded;

/** Takes letters: events, or code points as integers. */
public interface Recipient {
  /** Takes a letter, which it need not look at before the next {@link #drain}. */
  void push(Object letter);

  /** Consumes the letters whose lookahead has arrived. */
  void drain();

  /** Takes the end marker, and tells whether an accepting state is active after it. */
  boolean finish();
}
