package org.atx.core.internal.solve.words;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.StringAutomaton;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;

/** Makes the states of automata, each once, as they are reached. */
final class DfaStates {
  /** States that agree in this accept the same words. */
  private record Behavior(boolean accepts, List<Regex.Move> moves) {}

  private record Fed(Builtin call, DfaState inner) {}

  private final Map<String, DfaState> ofSource = new HashMap<>();
  private final Map<Regex.State, DfaState> ofRegex = new HashMap<>();
  private final Map<Behavior, DfaState> byBehavior = new HashMap<>();
  private final Map<Fed, DfaState> fed = new HashMap<>();
  private final Map<DfaState, DfaState> inners = new HashMap<>();
  private int count;

  int size() {
    return count;
  }

  /** The start of an expression that the solver itself has written. */
  DfaState of(String source, Budget budget) {
    budget.spend(1L + source.length() / StringAutomaton.STEPS_PER_MOVE);
    return ofSource.computeIfAbsent(source, unused -> of(Regex.parse(source).start(), budget));
  }

  DfaState of(Regex.State state, Budget budget) {
    DfaState dfaState = ofRegex.get(state);
    if (dfaState == null) {
      List<Regex.Move> moves = state.moves();
      budget.spend((long) StringAutomaton.STEPS_PER_MOVE * moves.size());
      boolean dead = !state.accepts() && moves.stream().allMatch(move -> move.target().isDead());
      dfaState =
          byBehavior.computeIfAbsent(
              new Behavior(state.accepts(), moves),
              unused ->
                  new DfaState(count++, state.accepts(), dead, later -> follow(moves, later)));
      ofRegex.put(state, dfaState);
    }
    return dfaState;
  }

  private Map<DfaState, CodePointSet> follow(List<Regex.Move> moves, Budget budget) {
    Map<DfaState, CodePointSet> byTarget = new LinkedHashMap<>();
    moves.forEach(
        move -> byTarget.merge(of(move.target(), budget), move.on(), CodePointSet::union));
    return byTarget;
  }

  private Map<DfaState, CodePointSet> follow(Fed state, Budget budget) {
    Map<DfaState, CodePointSet> byTarget = new LinkedHashMap<>();
    Preimages.moves(state.call, state.inner, budget)
        .forEach((target, on) -> byTarget.put(through(state.call, target), on));
    return byTarget;
  }

  /** The state that reads a word as the given one reads what the calls make of it. */
  DfaState through(List<Builtin> calls, DfaState state) {
    DfaState dfaState = state;
    for (int i = calls.size() - 1; i >= 0; i--) {
      dfaState = through(calls.get(i), dfaState);
    }
    return dfaState;
  }

  private DfaState through(Builtin call, DfaState inner) {
    Fed key = new Fed(call, inner);
    DfaState dfaState = fed.get(key);
    if (dfaState == null) {
      dfaState =
          new DfaState(count++, inner.accepts(), inner.isDead(), later -> follow(key, later));
      fed.put(key, dfaState);
      inners.put(dfaState, inner);
    }
    return dfaState;
  }

  /** Undoes {@link #through}. */
  DfaState behind(List<Builtin> calls, DfaState state) {
    DfaState dfaState = state;
    for (int i = 0; i < calls.size(); i++) {
      dfaState = Objects.requireNonNull(inners.get(dfaState));
    }
    return dfaState;
  }
}
