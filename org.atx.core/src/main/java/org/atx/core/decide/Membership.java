package org.atx.core.decide;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.atx.core.domain.Artifacts;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Place;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Compares two deterministic transducers that emit sets, one artifact at a time. The artifact is a
 * variable, so all that is remembered of each output is whether it holds that one.
 *
 * @param artifact the variable, and once it has been emitted, the term that it was emitted as,
 *     whose variables then keep their facts; nothing before the first letter
 * @param holders the places whose output holds it. Takes that are observed as one may end apart.
 * @param differs whether a difference has shown, so that only the guesses are left to check
 */
record Membership(
    Pair<Artifacts> pair,
    Awaited.Window window,
    Both<Artifacts> both,
    List<Term> artifact,
    BitSet holders,
    Awaited awaited,
    boolean differs)
    implements Search.Subject {

  static Search.Subject start(Pair<Artifacts> pair, Awaited.Window window) {
    return pair.initial().agreeBesidesOutputs(pair.relation, false)
        ? new Membership(
            pair, window, pair.initial(), List.of(), new BitSet(), Awaited.NOTHING, false)
        : Search.Suspect.ONLY;
  }

  @Override
  public Search.@Nullable Subject next(Turn turn) {
    return new Step(this, turn).take();
  }

  @Override
  public Search.Subject map(UnaryOperator<Term> image) {
    return new Membership(
        pair,
        window,
        both.map(image),
        artifact.stream().map(image).toList(),
        holders,
        awaited.map(image),
        differs);
  }

  private static final class Step {
    private final Pair<Artifacts> pair;
    private final Membership before;
    private final Turn turn;
    private final Sameness sameness;
    private final List<Term> artifact;
    private Awaited awaited = Awaited.NOTHING;
    private BitSet holders;

    Step(Membership before, Turn turn) {
      this.pair = before.pair;
      this.before = before;
      this.turn = turn;
      this.sameness = new Sameness(turn);
      this.artifact = new ArrayList<>(before.artifact);
      this.holders = before.holders;
    }

    Search.@Nullable Subject take() {
      if (artifact.isEmpty() && !begin()) {
        return null;
      }
      Optional<Awaited> carried = before.awaited.after(turn, sameness, this::isIt);
      if (carried.isEmpty()) {
        return null;
      }
      awaited = carried.get();
      // Before the first letter, the initial outputs are observed.
      if (before.differs || (before.artifact.isEmpty() && differs(before.both, false))) {
        return after(before.both, true);
      }
      Both.Advance<Artifacts> advance = pair.advance(before.both, turn).orElse(null);
      if (advance == null) {
        return null;
      }
      BitSet sources = holders;
      holders = new BitSet();
      for (Configuration.Link<Artifacts> link : advance.links()) {
        if (!holders.get(link.target()) && (sources.get(link.source()) || emits(link.way()))) {
          holders.set(link.target());
        }
      }
      return after(advance.next(), differs(advance.next(), turn.isEnd()));
    }

    /** False in the case of the empty string, which is no artifact. */
    private boolean begin() {
      artifact.add(turn.fresh(Type.STRING));
      if (turn.cases().holds(Terms.equal(artifact.get(0), Value.of("")))) {
        return false;
      }
      List<Artifacts> initial = pair.initialOutputs();
      holders = new BitSet();
      for (int place = 0; place < initial.size(); place++) {
        holders.set(place, holds(initial.get(place)));
      }
      return true;
    }

    private Search.@Nullable Subject after(Both<Artifacts> both, boolean differs) {
      Awaited rest = awaited.within(before.window, turn).orElse(null);
      if (rest == null) {
        return null;
      }
      return differs && (rest.isEmpty() || turn.isEnd())
          ? Search.Suspect.ONLY
          : new Membership(
              pair, before.window, both, List.copyOf(artifact), holders, rest, differs);
    }

    private boolean differs(Both<Artifacts> both, boolean afterEnd) {
      Predicate<List<Integer>> holds = places -> places.stream().anyMatch(holders::get);
      return !both.satisfies(
          pair.relation, afterEnd, (smaller, larger) -> !holds.test(smaller) || holds.test(larger));
    }

    private boolean emits(Place.Way<Artifacts> way) {
      return holds(way.arrival())
          || way.output().terms().stream().anyMatch(term -> emits(way, term));
    }

    private boolean emits(Place.Way<Artifacts> way, Term term) {
      if (Terms.parameters(term).isEmpty()) {
        return isIt(term);
      }
      List<Token> tokens =
          new Tokenizer(turn).emitted(way.fired(), Words.insert(term), Token.Role.TEXT);
      if (!Token.hasHole(tokens)) {
        return !turn.isImpossible() && isIt(tokens);
      }
      boolean holds = turn.cases().choose(2) == 1;
      awaited = awaited.with(tokens, holds);
      return holds;
    }

    private boolean holds(Artifacts set) {
      return set.terms().stream().anyMatch(this::isIt);
    }

    private boolean isIt(List<Token> tokens) {
      return isIt(sameness.text(tokens));
    }

    private boolean isIt(Term written) {
      Term name = turn.cases().facts().pinned(written);
      boolean same = turn.cases().holds(Terms.equal(artifact.get(0), name));
      if (same && artifact.size() == 1) {
        artifact.add(name);
      }
      return same;
    }
  }
}
