package org.atx.core.decide;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.atx.core.domain.Artifacts;
import org.atx.core.internal.symbolic.Place;
import org.atx.core.internal.symbolic.Promise;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Compares two deterministic transducers that emit sets, one artifact at a time. The artifact is a
 * variable, so all that is remembered of each output is whether it holds that one.
 *
 * @param artifact the variable, and once it has been emitted, the term that it was emitted as,
 *     whose variables then keep their facts; nothing before the first letter
 * @param guesses about the artifacts that were emitted with captures that are still being read
 * @param differs whether a difference has shown, so that only the guesses are left to check
 */
record Membership(
    Pair<Artifacts> pair,
    Both<Artifacts> both,
    List<Term> artifact,
    boolean inLeft,
    boolean inRight,
    Set<Guess> guesses,
    boolean differs)
    implements Search.Subject {
  /** Whether a set will hold the artifact, once a match has given its parameters their values. */
  record Guess(Promise.Winner winner, Artifacts set, boolean holds) {}

  static Search.Subject start(Pair<Artifacts> pair) {
    return pair.initial().agreeBesidesOutputs(pair.relation, false)
        ? new Membership(pair, pair.initial(), List.of(), false, false, Set.of(), false)
        : Search.Suspect.ONLY;
  }

  @Override
  public Search.@Nullable Subject next(Turn turn) {
    return new Step(this, turn).take();
  }

  @Override
  public Search.Subject map(UnaryOperator<Term> image) {
    Set<Guess> mapped = new LinkedHashSet<>();
    for (Guess guess : guesses) {
      Artifacts set = Artifacts.of(guess.set.terms().stream().map(image).toList());
      mapped.add(new Guess(guess.winner.map(image), set, guess.holds));
    }
    return new Membership(
        pair,
        both.map(image),
        artifact.stream().map(image).toList(),
        inLeft,
        inRight,
        mapped,
        differs);
  }

  private static final class Step {
    private final Pair<Artifacts> pair;
    private final Membership before;
    private final Turn turn;
    private final List<Term> artifact;
    private final Set<Guess> guesses = new LinkedHashSet<>();
    private boolean inLeft;
    private boolean inRight;
    private boolean refuted;

    Step(Membership before, Turn turn) {
      this.pair = before.pair;
      this.before = before;
      this.turn = turn;
      this.artifact = new ArrayList<>(before.artifact);
      this.inLeft = before.inLeft;
      this.inRight = before.inRight;
    }

    Search.@Nullable Subject take() {
      if (artifact.isEmpty() && !begin()) {
        return null;
      }
      for (Guess guess : before.guesses) {
        turn.winners()
            .follow(guess.winner)
            .ifPresent(winner -> check(new Guess(winner, guess.set, guess.holds)));
      }
      // Before the first letter, the initial outputs are observed.
      if (before.differs || (before.artifact.isEmpty() && differs(before.both, false))) {
        return after(before.both, true);
      }
      Both.Advance<Artifacts> advance = pair.advance(before.both, turn).orElse(null);
      if (advance == null) {
        return null;
      }
      inLeft = inLeft || advance.leftLinks().stream().anyMatch(link -> emits(link.way()));
      inRight = inRight || advance.rightLinks().stream().anyMatch(link -> emits(link.way()));
      return after(advance.next(), differs(advance.next(), turn.isEnd()));
    }

    /** False in the case of the empty string, which is no artifact. */
    private boolean begin() {
      artifact.add(turn.fresh(Type.STRING));
      if (turn.cases().holds(Terms.equal(artifact.get(0), Value.of("")))) {
        return false;
      }
      List<Artifacts> initial = pair.initialOutputs();
      int left = before.both.left().places().size();
      inLeft = initial.stream().limit(left).anyMatch(this::holds);
      inRight = initial.stream().skip(left).anyMatch(this::holds);
      return true;
    }

    private Search.@Nullable Subject after(Both<Artifacts> both, boolean differs) {
      if (refuted) {
        return null;
      }
      return differs && guesses.isEmpty()
          ? Search.Suspect.ONLY
          : new Membership(pair, both, List.copyOf(artifact), inLeft, inRight, guesses, differs);
    }

    private boolean differs(Both<Artifacts> both, boolean afterEnd) {
      int left = both.left().places().size();
      Predicate<List<Integer>> holds = places -> places.get(0) < left ? inLeft : inRight;
      return !both.satisfies(
          pair.relation, afterEnd, (smaller, larger) -> !holds.test(smaller) || holds.test(larger));
    }

    private boolean emits(Place.Way<Artifacts> way) {
      if (holds(way.arrival())) {
        return true;
      }
      Optional<Promise.Winner> winner =
          way.fired()
              .filter(move -> !move.parameters().isEmpty())
              .flatMap(move -> turn.winners().capture(move, false));
      if (winner.isEmpty()) {
        return !turn.isImpossible() && holds(way.output());
      }
      boolean holds = turn.cases().choose(2) == 1;
      check(new Guess(winner.get(), way.output(), holds));
      return holds;
    }

    private void check(Guess guess) {
      if (guess.winner.hasValues()) {
        Bindings values = new Bindings(guess.winner.captures().done());
        refuted |= guess.holds != holds(pair.outputs().bind(guess.set, values));
      } else {
        guesses.add(guess);
      }
    }

    private boolean holds(Artifacts set) {
      for (Term written : set.terms()) {
        Term name = turn.cases().facts().pinned(written);
        if (turn.cases().holds(Terms.equal(artifact.get(0), name))) {
          if (artifact.size() == 1) {
            artifact.add(name);
          }
          return true;
        }
      }
      return false;
    }
  }
}
