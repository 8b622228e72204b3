package org.atx.core.internal.symbolic;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.Machine;
import org.atx.core.internal.match.Captures;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.jspecify.annotations.Nullable;

/**
 * One case of one step: the letter, the answers about it, and the promises for the letters after
 * it.
 */
public final class Turn {
  /** Stepping a strand takes about as long as this many of the simplest steps of a budget. */
  static final int STRAND_COST = 8;

  private final Universe universe;
  private final Letter letter;
  private final Cases cases;
  private final Set<Promise> promises = new LinkedHashSet<>();
  private final Map<Residual, Residual.Transit> transits = new HashMap<>();
  private final Map<Residual, Boolean> guessed = new HashMap<>();
  private final Map<Promise.Winner, Optional<Promise.Winner>> followed = new HashMap<>();
  private int nextVariable;
  private boolean impossible;

  Turn(Universe universe, Letter letter, Cases cases, int nextVariable) {
    this.universe = universe;
    this.letter = letter;
    this.cases = cases;
    this.nextVariable = nextVariable;
  }

  public Letter letter() {
    return letter;
  }

  public boolean isEnd() {
    return letter.equals(Program.END);
  }

  public Cases cases() {
    return cases;
  }

  public Budget budget() {
    return universe.budget();
  }

  /** A variable that nothing is known about. */
  public Term.Variable fresh(Type type) {
    return new Term.Variable(nextVariable++, type);
  }

  /** Whether the guesses of this case contradict each other or the letter. */
  public boolean isImpossible() {
    return impossible;
  }

  Set<Promise> promises() {
    return promises;
  }

  /** What is to match of a pattern before this letter. */
  public Residual start(Program program) {
    return universe.shared(program).start();
  }

  /** Takes a residual over this letter. */
  public Residual.Transit read(Residual residual) {
    Residual.Transit transit = transits.get(residual);
    if (transit == null) {
      transit = residual.step(letter, cases);
      budget().spend((long) STRAND_COST * (residual.size() + transit.next().size()));
      transits.put(residual, transit);
    }
    return transit;
  }

  /** Takes earlier promises over this letter; false if it breaks one. */
  boolean keep(Set<Promise> earlier) {
    for (Promise promise : earlier) {
      if (promise instanceof Promise.Winner winner) {
        follow(winner);
      } else if (promise instanceof Promise.Outcome outcome && outcome.beforeEnd() && isEnd()) {
        impossible |= outcome.matches();
      } else if (promise instanceof Promise.Outcome outcome) {
        promise(read(outcome.residual()).next(), outcome.matches());
      }
      if (impossible) {
        return false;
      }
    }
    return true;
  }

  /** Promises whether a residual, which has read this letter, will match. */
  public void promise(Residual residual, boolean matches) {
    Boolean known = outcome(residual);
    if (known == null) {
      guessed.put(residual, matches);
      promises.add(new Promise.Outcome(residual, matches, false));
    } else {
      impossible |= known != matches;
    }
  }

  private @Nullable Boolean outcome(Residual residual) {
    boolean settled = residual.hasFailed() || residual.hasMatched();
    return settled ? Boolean.valueOf(residual.hasMatched()) : guessed.get(residual);
  }

  /** Which of some patterns match at this letter. */
  public BitSet matching(List<Program> programs) {
    List<Residual> residuals =
        programs.stream().map(program -> read(start(program)).next()).toList();
    List<Residual> open =
        residuals.stream().filter(residual -> outcome(residual) == null).distinct().toList();
    BitSet guess = universe.guesses().choose(open, cases);
    // Those that match come first, because they are the first to be broken.
    guess.stream().forEach(index -> promise(open.get(index), true));
    IntStream.range(0, open.size()).forEach(index -> promise(open.get(index), guess.get(index)));
    BitSet matching = new BitSet();
    IntStream.range(0, residuals.size())
        .forEach(index -> matching.set(index, Boolean.TRUE.equals(outcome(residuals.get(index)))));
    return matching;
  }

  /**
   * Whether a {@code take} with this residual, which has read this letter, consumes the next one
   * too.
   */
  public boolean goesOn(Residual residual) {
    promise(residual, true);
    Residual longer = residual.unfinished();
    if (longer.hasFailed()) {
      return false;
    }
    if (promises.contains(new Promise.Outcome(longer, false, true))) {
      return false;
    }
    boolean goesOn =
        promises.contains(new Promise.Outcome(longer, true, true))
            || (longer.size() == residual.size()
                && longer.step(Program.END, cases).next().hasFailed())
            || cases.choose(2) == 1;
    promises.add(new Promise.Outcome(longer, goesOn, true));
    return goesOn;
  }

  /** What {@code it} is for a transition that consumes just this letter. */
  public Term consumed() {
    return Terms.captured(isEnd() ? List.of() : List.of(letter));
  }

  /** Begins to follow the match that gives a firing move the values for its output. */
  public Optional<Promise.Winner> capture(Machine.Move<?> move, boolean streams) {
    Captures captures =
        move.transition().isTake()
            ? Captures.START
            : new Captures(Map.of(Term.IT.name(), consumed()), Map.of());
    Promise.Winner winner =
        new Promise.Winner(start(move.program()), 0, captures, move.parameters(), streams);
    return move.bindsAhead() ? follow(winner) : Optional.of(winner);
  }

  /**
   * Takes a winner over this letter, guessing which of its strands wins. The result shows what it
   * has captured; it is empty, and the case impossible, if the strand has died.
   */
  public Optional<Promise.Winner> follow(Promise.Winner winner) {
    return followed.computeIfAbsent(winner, this::advance);
  }

  private Optional<Promise.Winner> advance(Promise.Winner winner) {
    Residual.Transit transit = read(winner.residual());
    int[] heirs =
        IntStream.range(0, transit.origins().size())
            .filter(i -> transit.origins().get(i).strand() == winner.strand())
            .toArray();
    if (heirs.length == 0) {
      impossible = true;
      return Optional.empty();
    }
    int strand = heirs[cases.choose(heirs.length)];
    Residual rivals =
        transit.next().isFinished(strand) ? transit.next().best(strand + 1) : transit.next();
    Captures captures =
        winner.captures().after(letter, transit.origins().get(strand).marks(), winner.wanted());
    Promise.Winner next =
        new Promise.Winner(rivals, strand, captures, winner.wanted(), winner.streams());
    if (!rivals.isSettled()) {
      promises.add(next.remaining());
    }
    return Optional.of(next);
  }
}
