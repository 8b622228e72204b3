package org.atx.core.internal.solve.words;

import java.util.List;
import org.atx.core.term.Builtin;
import org.jspecify.annotations.Nullable;

/**
 * What a word must do to an automaton: lead it from one state to another, or, if no end is named,
 * to any state that accepts or to any that does not.
 */
record Run(Reader start, @Nullable Reader end, boolean accepting) {
  static Run between(Reader start, Reader end) {
    return new Run(start, end, !end.isDead());
  }

  Run from(Reader state) {
    return new Run(state, end, accepting);
  }

  boolean endsAt(Reader state) {
    return end == null ? state.accepts() == accepting : state.equals(end);
  }

  /** Whether it plainly cannot end well from a state. */
  boolean failsAt(Reader state) {
    return accepting && state.isDead();
  }

  /** Whether every word plainly will do. */
  boolean isFree() {
    return end == null && !accepting && start.isDead();
  }

  /** What the argument of calls must do, so that their result makes this run. */
  Run through(List<Builtin> calls, Readers readers) {
    return new Run(
        readers.through(calls, start), end == null ? null : readers.through(calls, end), accepting);
  }
}
