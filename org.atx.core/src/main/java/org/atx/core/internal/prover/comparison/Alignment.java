package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.SearchState;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compares two deterministic transducers with plain outputs, by following equations between what
 * they emit. A capture that lies ahead is a hole in an equation, which later letters fill.
 *
 * <p>For equivalence, each step's outputs must be equal, and each such equation is followed on its
 * own. For the same result there is one equation for the whole run, whose sides end in L and R, the
 * outputs to come. If the left emits "ab" and the right "a", then {@code L = R} becomes {@code b L
 * = R}: the delay between the two. An "x" from the right would now break it.
 *
 * <p>A delay can grow without end, but the search ends: {@link TestValues} keeps the unknowns
 * finitely many, and an equation that follows from the {@link EquationBasis} of its search state is
 * dropped. So the cost is the number of product states times the size of a basis, which is mostly
 * one.
 */
public final class Alignment<W> {

  /**
   * The claim that an equation holds on all inputs from here on.
   *
   * @param runs where the transducers are; left out where the equation has to hold whatever they do
   */
  private record Claim<W>(
      Alignment<W> alignment, Optional<ProductState<W>> runs, OutputEquation equation)
      implements InputSearch.Subject {
    @Override
    public InputSearch.@Nullable Subject next(Branch branch) {
      return alignment.next(runs, equation, new Tokenizer(branch), branch);
    }

    @Override
    public InputSearch.Subject map(UnaryOperator<Term> image) {
      return new Claim<>(alignment, runs.map(product -> product.map(image)), equation.map(image));
    }

    @Override
    public InputSearch.@Nullable Subject beyondEarlier(
        SearchState<InputSearch.Subject> searchState) {
      if (equation.equals(OutputEquation.SOLVED)) {
        return this;
      }
      OutputEquation rest =
          alignment.beyondEarlier(
              equation, searchState.with(new Claim<>(alignment, runs, OutputEquation.SOLVED)));
      return rest.equals(OutputEquation.SOLVED) ? null : new Claim<>(alignment, runs, rest);
    }
  }

  private final TransducerPair<W> pair;
  private final PlainOutputs<W> outputs;
  private final Budget budget;
  private final boolean anchoring;
  private final Supplier<EquationBasis> newBasis;
  private final TestValues instances;
  private final Map<SearchState<?>, EquationBasis> basis = new HashMap<>();
  private final Map<SearchState<?>, OutputEquation> anchors = new HashMap<>();

  private Alignment(TransducerPair<W> pair, boolean anchoring, Budget budget) {
    this.pair = pair;
    this.outputs = PlainOutputs.of(pair.outputs(), budget);
    this.budget = budget;
    this.anchoring = anchoring;
    this.newBasis = EquationBasis.ofOneProof(budget);
    this.instances = new TestValues(newBasis, budget);
  }

  /**
   * The start of the search.
   *
   * @param anchoring for the same result, where each letter can add holes. Only the first open
   *     equation of a search state, its anchor, is followed, and of later ones what they add to it.
   *     A suspect may then be due to either input, so this can only prove.
   */
  public static <W> InputSearch.Subject start(
      TransducerPair<W> pair, boolean anchoring, Budget budget) {
    return pair.initial().agreeBesidesOutputs(pair.relation, false)
        ? new FirstStep(new Alignment<>(pair, anchoring, budget)::first)
        : InputSearch.Suspect.ONLY;
  }

  private OutputEquation beyondEarlier(OutputEquation equation, SearchState<?> searchState) {
    OutputEquation rest = equation;
    if (anchoring && equation.isOpen()) {
      OutputEquation anchor = anchors.putIfAbsent(searchState, equation);
      if (anchor == null) {
        return equation;
      }
      rest = equation.beyond(anchor);
    }
    return basis.computeIfAbsent(searchState, key -> newBasis.get()).add(rest)
        ? rest
        : OutputEquation.SOLVED;
  }

  private InputSearch.@Nullable Subject first(Branch branch) {
    Tokenizer tokenizer = new Tokenizer(branch);
    Optional<ProductState<W>> runs = Optional.of(pair.initial());
    List<List<OutputToken>> initial =
        pair.initialOutputs().stream()
            .map(output -> outputs.tokens(Optional.empty(), output, tokenizer))
            .toList();
    if (initial.size() != 2) {
      // A transducer that is stuck from the start has no output to compare.
      return next(
          runs, isDelayed() ? OutputEquation.BROKEN : OutputEquation.SOLVED, tokenizer, branch);
    } else if (isDelayed()) {
      OutputEquation whole =
          new OutputEquation(
              followed(initial.get(0), OutputToken.Future.LEFT),
              followed(initial.get(1), OutputToken.Future.RIGHT));
      return next(runs, whole, tokenizer, branch);
    }
    return initial.get(0).equals(initial.get(1)) || branch.cases().choose(2) == 1
        ? next(runs, OutputEquation.SOLVED, tokenizer, branch)
        : claim(Optional.empty(), new OutputEquation(initial.get(0), initial.get(1)), branch);
  }

  private InputSearch.@Nullable Subject next(
      Optional<ProductState<W>> runs, OutputEquation equation, Tokenizer tokenizer, Branch branch) {
    if (runs.isEmpty()) {
      return claim(runs, equation.replaced(tokenizer::carried), branch);
    }
    ProductState.Advance<W> advance = pair.advance(runs.get(), branch).orElse(null);
    if (advance == null) {
      return null;
    } else if (!advance.next().agreeBesidesOutputs(pair.relation, branch.isEnd())) {
      return InputSearch.Suspect.ONLY;
    }
    return isDelayed()
        ? claim(Optional.of(advance.next()), extended(equation, advance, tokenizer, branch), branch)
        : goOnOrCompare(advance, tokenizer, branch);
  }

  private boolean isDelayed() {
    return pair.relation == ComparisonKind.SAME_RESULT;
  }

  /** In one case the runs go on, and in each other an equation of this step is followed. */
  private InputSearch.@Nullable Subject goOnOrCompare(
      ProductState.Advance<W> advance, Tokenizer tokenizer, Branch branch) {
    InputSearch.Subject goOn =
        new Claim<>(this, Optional.of(advance.next()), OutputEquation.SOLVED);
    // A hole obliges later letters. Only the case that follows its equation needs that.
    boolean holes =
        advance.links().stream()
            .flatMap(link -> link.way().fired().stream())
            .anyMatch(Machine.Move::bindsAhead);
    if (holes && branch.cases().choose(2) == 0) {
      return goOn;
    }
    List<OutputEquation> equations = alike(emitted(advance.links(), tokenizer));
    int options = equations.size() + (holes ? 0 : 1);
    if (options == 0) {
      return null;
    }
    int chosen = branch.cases().choose(options);
    return chosen == equations.size()
        ? goOn
        : claim(Optional.empty(), equations.get(chosen), branch);
  }

  /**
   * In one case the equation after this step. Where transitions with one target overlap, each other
   * case has an equation that says that they emit the same.
   */
  private OutputEquation extended(
      OutputEquation equation,
      ProductState.Advance<W> advance,
      Tokenizer tokenizer,
      Branch branch) {
    OutputEquation carried = equation.replaced(tokenizer::carried);
    if (!carried.isOpen()) {
      return carried;
    }
    List<List<OutputToken>> left = emitted(advance.leftLinks(), tokenizer);
    List<List<OutputToken>> right = emitted(advance.rightLinks(), tokenizer);
    if (left.isEmpty() || right.isEmpty()) {
      return OutputEquation.BROKEN;
    }
    Function<OutputToken.Future, List<OutputToken>> future =
        side -> {
          List<OutputToken> now = (side == OutputToken.Future.LEFT ? left : right).get(0);
          return branch.isEnd() ? now : followed(now, side);
        };
    List<OutputEquation> equations = new ArrayList<>();
    equations.add(
        carried.replaced(
            token ->
                token instanceof OutputToken.Future side ? future.apply(side) : List.of(token)));
    equations.addAll(alike(left));
    equations.addAll(alike(right));
    return equations.get(branch.cases().choose(equations.size()));
  }

  private List<List<OutputToken>> emitted(List<Configuration.Link<W>> links, Tokenizer tokenizer) {
    return links.stream().map(link -> outputs.tokens(link.way(), tokenizer)).distinct().toList();
  }

  /** Equations that make all these outputs the same. */
  private static List<OutputEquation> alike(List<List<OutputToken>> outputs) {
    return outputs.stream()
        .skip(1)
        .map(other -> new OutputEquation(outputs.get(0), other))
        .toList();
  }

  private static List<OutputToken> followed(List<OutputToken> tokens, OutputToken last) {
    return Stream.concat(tokens.stream(), Stream.of(last)).toList();
  }

  private InputSearch.@Nullable Subject claim(
      Optional<ProductState<W>> runs, OutputEquation equation, Branch branch) {
    budget.spend(OutputToken.COST * equation.size());
    if (branch.isImpossible()
        || (branch.isEnd() && runs.filter(product -> !product.left().isAccepting()).isPresent())) {
      return null;
    }
    Set<Term.Variable> kept =
        branch.isEnd() ? Set.of() : branch.keptWith(new Claim<>(this, runs, OutputEquation.SOLVED));
    OutputEquation rest = instances.choose(equation.cancelled(branch.cases()), kept, branch);
    if (rest.equals(OutputEquation.SOLVED)) {
      return null;
    }
    return branch.isEnd() || (runs.isEmpty() && rest.equals(OutputEquation.BROKEN))
        ? InputSearch.Suspect.ONLY
        : new Claim<>(this, runs, rest);
  }
}
