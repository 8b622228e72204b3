package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.prover.search.RefinementLoop;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Compares two deterministic transducers that emit sets. Two sets are equal if no artifact is in
 * just one of them. So the search takes an unknown artifact x, and remembers of each output only
 * whether it holds x. If the left emits "a" and the right "b", the case {@code x == "a"} tells them
 * apart. This costs one bit for each location of a product state, however large the sets grow.
 *
 * @param artifact the variable, and once it has been emitted, the term that it was emitted as,
 *     whose variables then keep their facts; nothing before the first letter
 * @param holders the locations whose output holds it. Takes that are observed as one may end apart.
 * @param differs whether a difference has shown, so that only the guesses are left to check
 */
public record Membership(
    TransducerPair<Artifacts> pair,
    PendingArtifacts.Window window,
    ProductState<Artifacts> product,
    List<Term> artifact,
    BitSet holders,
    PendingArtifacts pending,
    boolean differs)
    implements InputSearch.Subject {

  private static final int FIRST_WINDOW = 4;

  /** Follows ever longer artifacts, for as long as the longer ones mislead it. */
  public static ProofResult search(Question question, TransducerPair<?> pair, Budget budget) {
    @SuppressWarnings("unchecked") // The words of the SetDomain are Artifacts.
    TransducerPair<Artifacts> sets = (TransducerPair<Artifacts>) pair;
    for (int letters = FIRST_WINDOW; ; letters *= 2) {
      PendingArtifacts.Window window = new PendingArtifacts.Window(letters);
      ProofResult result = RefinementLoop.search(question, budget, work -> start(sets, window));
      if (!window.wasExceeded() || !result.equals(RefinementLoop.UNCONFIRMED)) {
        return result;
      }
    }
  }

  public static InputSearch.Subject start(
      TransducerPair<Artifacts> pair, PendingArtifacts.Window window) {
    return pair.initial().agreeBesidesOutputs(pair.relation, false)
        ? new Membership(
            pair, window, pair.initial(), List.of(), new BitSet(), PendingArtifacts.NOTHING, false)
        : InputSearch.Suspect.ONLY;
  }

  @Override
  public InputSearch.@Nullable Subject next(Branch branch) {
    return new Step(this, branch).take();
  }

  @Override
  public InputSearch.Subject map(UnaryOperator<Term> image) {
    return new Membership(
        pair,
        window,
        product.map(image),
        artifact.stream().map(image).toList(),
        holders,
        pending.map(image),
        differs);
  }

  private static final class Step {
    private final TransducerPair<Artifacts> pair;
    private final Membership before;
    private final Branch branch;
    private final OutputEquality equality;
    private final List<Term> artifact;
    private PendingArtifacts pending = PendingArtifacts.NOTHING;
    private BitSet holders;

    Step(Membership before, Branch branch) {
      this.pair = before.pair;
      this.before = before;
      this.branch = branch;
      this.equality = new OutputEquality(branch);
      this.artifact = new ArrayList<>(before.artifact);
      this.holders = before.holders;
    }

    InputSearch.@Nullable Subject take() {
      if (artifact.isEmpty() && !begin()) {
        return null;
      }
      Optional<PendingArtifacts> carried = before.pending.after(branch, equality, this::isIt);
      if (carried.isEmpty()) {
        return null;
      }
      pending = carried.get();
      // Before the first letter, the initial outputs are observed.
      if (before.differs || (before.artifact.isEmpty() && differs(before.product, false))) {
        return after(before.product, true);
      }
      ProductState.Advance<Artifacts> advance = pair.advance(before.product, branch).orElse(null);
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
      return after(advance.next(), differs(advance.next(), branch.isEnd()));
    }

    /** False in the case of the empty string, which is no artifact. */
    private boolean begin() {
      artifact.add(branch.fresh(Type.STRING));
      if (branch.cases().holds(Terms.equal(artifact.get(0), Value.of("")))) {
        return false;
      }
      List<Artifacts> initial = pair.initialOutputs();
      holders = new BitSet();
      for (int location = 0; location < initial.size(); location++) {
        holders.set(location, holds(initial.get(location)));
      }
      return true;
    }

    private InputSearch.@Nullable Subject after(ProductState<Artifacts> product, boolean differs) {
      PendingArtifacts rest = pending.within(before.window, branch).orElse(null);
      if (rest == null) {
        return null;
      }
      return differs && (rest.isEmpty() || branch.isEnd())
          ? InputSearch.Suspect.ONLY
          : new Membership(
              pair, before.window, product, List.copyOf(artifact), holders, rest, differs);
    }

    private boolean differs(ProductState<Artifacts> product, boolean afterEnd) {
      Predicate<List<Integer>> holds = locations -> locations.stream().anyMatch(holders::get);
      return !product.satisfies(
          pair.relation, afterEnd, (smaller, larger) -> !holds.test(smaller) || holds.test(larger));
    }

    private boolean emits(RunLocation.Way<Artifacts> way) {
      return holds(way.arrival())
          || way.output().terms().stream().anyMatch(term -> emits(way, term));
    }

    private boolean emits(RunLocation.Way<Artifacts> way, Term term) {
      if (Terms.parameters(term).isEmpty()) {
        return isIt(term);
      }
      List<OutputToken> tokens =
          new Tokenizer(branch).emitted(way.fired(), Words.insert(term), OutputToken.Role.TEXT);
      if (!OutputToken.hasHole(tokens)) {
        return !branch.isImpossible() && isIt(tokens);
      }
      boolean holds = branch.cases().choose(2) == 1;
      pending = pending.with(tokens, holds);
      return holds;
    }

    private boolean holds(Artifacts set) {
      return set.terms().stream().anyMatch(this::isIt);
    }

    private boolean isIt(List<OutputToken> tokens) {
      return isIt(equality.text(tokens));
    }

    private boolean isIt(Term written) {
      Term name = branch.cases().facts().pinned(written);
      boolean same = branch.cases().holds(Terms.equal(artifact.get(0), name));
      if (same && artifact.size() == 1) {
        artifact.add(name);
      }
      return same;
    }
  }
}
