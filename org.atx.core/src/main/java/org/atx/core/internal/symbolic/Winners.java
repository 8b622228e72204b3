package org.atx.core.internal.symbolic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Captures;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.word.Words;

/** Follows, over the letter of one turn, the matches that give outputs their values. */
public final class Winners {
  private final Turn turn;
  private final Universe universe;
  private final Map<Promise.Winner, Optional<Promise.Winner>> followed = new HashMap<>();

  private final Map<String, Term> unknownValues = new HashMap<>();

  Winners(Turn turn, Universe universe) {
    this.turn = turn;
    this.universe = universe;
  }

  /** Begins to follow the match that gives a firing move the values for its output. */
  public Optional<Promise.Winner> capture(Machine.Move<?> move, boolean streams) {
    Function<Captures, Promise.Winner> winner =
        captures ->
            new Promise.Winner(turn.start(move.program()), 0, captures, move.parameters(), streams);
    return boundAtOnce(move, move.parameters())
        .map(winner)
        .or(
            () ->
                universe.follows(move.program())
                    ? follow(winner.apply(beforeLetter(move)))
                    : Optional.of(winner.apply(unknown(move))));
  }

  /**
   * A name for the value that a parameter gets from the match at this letter. It is the same for
   * patterns that differ only in what they call their parameters.
   */
  public String nameOf(Machine.Move<?> move, String parameter) {
    List<String> names = List.copyOf(Words.parameters(move.program().pattern()));
    return universe.shape(move.program())
        + ":"
        + (names.contains(parameter) ? "#" + names.indexOf(parameter) : parameter);
  }

  /** Any strings, for a match that is not followed. */
  private Captures unknown(Machine.Move<?> move) {
    Map<String, Term> values = new TreeMap<>(beforeLetter(move).done());
    for (String parameter : move.parameters()) {
      values.computeIfAbsent(
          parameter,
          open ->
              unknownValues.computeIfAbsent(nameOf(move, open), name -> turn.fresh(Type.STRING)));
    }
    return new Captures(values, Map.of());
  }

  /**
   * The captures of a firing move, if these parameters get the same values at this letter whichever
   * strand wins.
   */
  public Optional<Captures> boundAtOnce(Machine.Move<?> move, Set<String> names) {
    Captures before = beforeLetter(move);
    if (before.done().keySet().containsAll(names)) {
      return Optional.of(before);
    }
    List<Captures> after =
        turn.read(turn.start(move.program())).origins().stream()
            .map(origin -> before.after(turn.letter(), origin.marks(), names))
            .distinct()
            .toList();
    return after.stream()
        .findFirst()
        .filter(only -> after.size() == 1 && only.done().keySet().containsAll(names));
  }

  private Captures beforeLetter(Machine.Move<?> move) {
    Term consumed = Terms.captured(turn.isEnd() ? List.of() : List.of(turn.letter()));
    return move.transition().isTake()
        ? Captures.START
        : new Captures(Map.of(Term.IT.name(), consumed), Map.of());
  }

  /**
   * Takes a winner over this letter, guessing which of its strands wins. The result shows what it
   * has captured; it is empty, and the case impossible, if the strand has died.
   */
  public Optional<Promise.Winner> follow(Promise.Winner winner) {
    return followed.computeIfAbsent(winner, this::advance);
  }

  private Optional<Promise.Winner> advance(Promise.Winner winner) {
    Residual.Transit transit = turn.read(winner.residual());
    int[] heirs =
        IntStream.range(0, transit.origins().size())
            .filter(i -> transit.origins().get(i).strand() == winner.strand())
            .toArray();
    if (turn.isImpossible() || heirs.length == 0) {
      turn.ruleOut();
      return Optional.empty();
    }
    int strand = heirs[turn.cases().choose(heirs.length)];
    Residual rivals =
        transit.next().isFinished(strand) ? transit.next().best(strand + 1) : transit.next();
    Captures captures =
        winner
            .captures()
            .after(turn.letter(), transit.origins().get(strand).marks(), winner.wanted());
    Promise.Winner next =
        new Promise.Winner(rivals, strand, captures, winner.wanted(), winner.streams());
    if (!rivals.isSettled()) {
      turn.add(next.remaining());
    }
    return Optional.of(next);
  }
}
