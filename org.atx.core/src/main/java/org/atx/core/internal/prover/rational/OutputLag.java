package org.atx.core.internal.prover.rational;

/**
 * The delay between two outputs: what one has emitted beyond the other. After "abc" on the left and
 * "a" on the right, the left is ahead by "bc".
 */
record OutputLag(String ahead, boolean onLeft, boolean mismatch) {
  static final OutputLag NONE = new OutputLag("", true, false);

  /** Neither output is a prefix of the other, so they differ whatever follows. */
  static final OutputLag MISMATCH = new OutputLag("", true, true);

  OutputLag after(String left, String right) {
    if (mismatch || (ahead.isEmpty() && left.equals(right))) {
      return this;
    }
    String ours = onLeft ? ahead + left : left;
    String theirs = onLeft ? right : ahead + right;
    if (ours.startsWith(theirs)) {
      return new OutputLag(ours.substring(theirs.length()), true, false);
    }
    return theirs.startsWith(ours)
        ? new OutputLag(theirs.substring(ours.length()), false, false)
        : MISMATCH;
  }
}
