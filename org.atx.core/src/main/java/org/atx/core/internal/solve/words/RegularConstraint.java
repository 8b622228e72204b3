package org.atx.core.internal.solve.words;

import java.util.List;
import org.atx.core.term.Builtin;
import org.jspecify.annotations.Nullable;

/**
 * What a word must do to an automaton: lead it from one state to another, or, if no end is named,
 * to any state that accepts or to any that does not.
 */
record RegularConstraint(DfaState start, @Nullable DfaState end, boolean accepting) {
  static RegularConstraint between(DfaState start, DfaState end) {
    return new RegularConstraint(start, end, !end.isDead());
  }

  RegularConstraint from(DfaState state) {
    return new RegularConstraint(state, end, accepting);
  }

  boolean endsAt(DfaState state) {
    return end == null ? state.accepts() == accepting : state.equals(end);
  }

  /** Whether it plainly cannot end well from a state. */
  boolean failsAt(DfaState state) {
    return accepting && state.isDead();
  }

  /** Whether every word plainly will do. */
  boolean isFree() {
    return end == null && !accepting && start.isDead();
  }

  /** What the argument of calls must do, so that their result meets this constraint. */
  RegularConstraint through(List<Builtin> calls, DfaStates dfaStates) {
    return new RegularConstraint(
        dfaStates.through(calls, start),
        end == null ? null : dfaStates.through(calls, end),
        accepting);
  }
}
