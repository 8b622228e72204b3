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

/**
 * Follows, over one letter, the matches that give outputs their values. A transition fires at the
 * first letter of its match, before its captures are known. So this guesses which strand of the
 * pattern gives the longest match, and obliges later letters to bear that out. For {@code [a-z]+ as
 * $w}, each letter has a case in which the word ends, and one in which it goes on. A step splits
 * into at most as many cases as there are strands.
 */
public final class CaptureTracker {
  private final Branch branch;
  private final SearchContext context;
  private final Map<Obligation.LongestMatch, Optional<Obligation.LongestMatch>> followed =
      new HashMap<>();

  private final Map<String, Term> unknownValues = new HashMap<>();

  CaptureTracker(Branch branch, SearchContext context) {
    this.branch = branch;
    this.context = context;
  }

  /** Begins to follow the match that gives a firing move the values for its output. */
  public Optional<Obligation.LongestMatch> capture(Machine.Move<?> move, boolean streams) {
    Function<Captures, Obligation.LongestMatch> longestMatch =
        captures ->
            new Obligation.LongestMatch(
                branch.start(move.program()), 0, captures, move.parameters(), streams);
    return boundAtOnce(move, move.parameters())
        .map(longestMatch)
        .or(
            () ->
                context.follows(move.program())
                    ? follow(longestMatch.apply(beforeLetter(move)))
                    : Optional.of(longestMatch.apply(unknown(move))));
  }

  /**
   * A name for the value that a parameter gets from the match at this letter. It is the same for
   * patterns that differ only in what they call their parameters.
   */
  public String nameOf(Machine.Move<?> move, String parameter) {
    List<String> names = List.copyOf(Words.parameters(move.program().pattern()));
    return context.shape(move.program())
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
              unknownValues.computeIfAbsent(nameOf(move, open), name -> branch.fresh(Type.STRING)));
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
        branch.read(branch.start(move.program())).origins().stream()
            .map(origin -> before.after(branch.letter(), origin.marks(), names))
            .distinct()
            .toList();
    return after.stream()
        .findFirst()
        .filter(only -> after.size() == 1 && only.done().keySet().containsAll(names));
  }

  private Captures beforeLetter(Machine.Move<?> move) {
    Term consumed = Terms.captured(branch.isEnd() ? List.of() : List.of(branch.letter()));
    return move.transition().isTake()
        ? Captures.START
        : new Captures(Map.of(Term.IT.name(), consumed), Map.of());
  }

  /**
   * Takes a longest match over this letter, guessing which of its strands wins. The result shows
   * what it has captured; it is empty, and the case impossible, if the strand has died.
   */
  public Optional<Obligation.LongestMatch> follow(Obligation.LongestMatch longestMatch) {
    return followed.computeIfAbsent(longestMatch, this::advance);
  }

  private Optional<Obligation.LongestMatch> advance(Obligation.LongestMatch longestMatch) {
    Residual.Transit transit = branch.read(longestMatch.residual());
    int[] heirs =
        IntStream.range(0, transit.origins().size())
            .filter(i -> transit.origins().get(i).strand() == longestMatch.strand())
            .toArray();
    if (branch.isImpossible() || heirs.length == 0) {
      branch.ruleOut();
      return Optional.empty();
    }
    int strand = heirs[branch.cases().choose(heirs.length)];
    Residual rivals =
        transit.next().isFinished(strand) ? transit.next().best(strand + 1) : transit.next();
    Captures captures =
        longestMatch
            .captures()
            .after(branch.letter(), transit.origins().get(strand).marks(), longestMatch.wanted());
    Obligation.LongestMatch next =
        new Obligation.LongestMatch(
            rivals, strand, captures, longestMatch.wanted(), longestMatch.streams());
    if (!rivals.isSettled()) {
      branch.add(next.remaining());
    }
    return Optional.of(next);
  }
}
