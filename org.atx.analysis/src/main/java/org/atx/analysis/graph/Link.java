package org.atx.analysis.graph;

import org.atx.core.term.Letter;

/** What an edge means for the flow of control, beyond leading to its target. */
public sealed interface Link {
  Link PLAIN = new Plain();

  /** The type of {@link #PLAIN}. */
  record Plain() implements Link {}

  /** An edge of a graph of events. */
  record Event(Letter letter) implements Link {}

  /**
   * A call of a function without a body. One of the system's cannot name the program's variables.
   */
  record External(boolean system) implements Link {}

  /** Into a function, from which the given edge leads back. */
  record Into(Edge back) implements Link {}

  /** From the exit of a function to one of its callers. */
  record Back() implements Link {}

  /** The marker {@code end}; at the exit of the first function, only if nothing has called that. */
  record End(boolean outermostOnly) implements Link {}

  /** Something that the analysis cannot follow. */
  record Unfollowed(String reason) implements Link {}
}
