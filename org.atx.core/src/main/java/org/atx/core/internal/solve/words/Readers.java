package org.atx.core.internal.solve.words;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.atx.core.Budget;
import org.atx.core.internal.solve.StringAutomaton;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;

/** Makes the states of automata, each once, as they are reached. */
final class Readers {
  /** States that agree in this accept the same words. */
  private record Behavior(boolean accepts, List<Regex.Move> moves) {}

  private record Fed(Builtin call, Reader inner) {}

  private final Map<String, Reader> ofSource = new HashMap<>();
  private final Map<Regex.State, Reader> ofRegex = new HashMap<>();
  private final Map<Behavior, Reader> byBehavior = new HashMap<>();
  private final Map<Fed, Reader> fed = new HashMap<>();
  private final Map<Reader, Reader> inners = new HashMap<>();
  private int count;

  int size() {
    return count;
  }

  /** The start of an expression that the solver itself has written. */
  Reader of(String source, Budget budget) {
    budget.spend(1L + source.length() / StringAutomaton.STEPS_PER_MOVE);
    return ofSource.computeIfAbsent(source, unused -> of(Regex.parse(source).start(), budget));
  }

  Reader of(Regex.State state, Budget budget) {
    Reader reader = ofRegex.get(state);
    if (reader == null) {
      List<Regex.Move> moves = state.moves();
      budget.spend((long) StringAutomaton.STEPS_PER_MOVE * moves.size());
      boolean dead = !state.accepts() && moves.stream().allMatch(move -> move.target().isDead());
      reader =
          byBehavior.computeIfAbsent(
              new Behavior(state.accepts(), moves),
              unused -> new Reader(count++, state.accepts(), dead, later -> follow(moves, later)));
      ofRegex.put(state, reader);
    }
    return reader;
  }

  private Map<Reader, CodePointSet> follow(List<Regex.Move> moves, Budget budget) {
    Map<Reader, CodePointSet> byTarget = new LinkedHashMap<>();
    moves.forEach(
        move -> byTarget.merge(of(move.target(), budget), move.on(), CodePointSet::union));
    return byTarget;
  }

  private Map<Reader, CodePointSet> follow(Fed state, Budget budget) {
    Map<Reader, CodePointSet> byTarget = new LinkedHashMap<>();
    Preimages.moves(state.call, state.inner, budget)
        .forEach((target, on) -> byTarget.put(through(state.call, target), on));
    return byTarget;
  }

  /** The state that reads a word as the given one reads what the calls make of it. */
  Reader through(List<Builtin> calls, Reader state) {
    Reader reader = state;
    for (int i = calls.size() - 1; i >= 0; i--) {
      reader = through(calls.get(i), reader);
    }
    return reader;
  }

  private Reader through(Builtin call, Reader inner) {
    Fed key = new Fed(call, inner);
    Reader reader = fed.get(key);
    if (reader == null) {
      reader = new Reader(count++, inner.accepts(), inner.isDead(), later -> follow(key, later));
      fed.put(key, reader);
      inners.put(reader, inner);
    }
    return reader;
  }

  /** Undoes {@link #through}. */
  Reader behind(List<Builtin> calls, Reader state) {
    Reader reader = state;
    for (int i = 0; i < calls.size(); i++) {
      reader = Objects.requireNonNull(inners.get(reader));
    }
    return reader;
  }
}
