package org.atx.core.internal.prover.comparison;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compares transducers with plain words by remembering their {@link Delay}, and asks the solver
 * whether the words in it are the same, as bounded model checking would. So it sees that {@code $x
 * "0"} is {@code $y} where {@code $x > 0} and {@code $y == 10 * $x}.
 *
 * <p>It forgets nothing that counts, so it comes to each difference in the end, and gives a proof
 * where the outputs catch up with each other again and again. Otherwise its states grow
 * exponentially with the length of the input.
 */
public final class Unrolling<W> {
  /**
   * Where the transducers are, and what they have emitted.
   *
   * @param waiting whether they stay there, to be compared once later letters have filled the holes
   */
  private record Runs<W>(
      Unrolling<W> unrolling, ProductState<W> product, Delay emitted, boolean waiting)
      implements InputSearch.Subject {
    @Override
    public InputSearch.@Nullable Subject next(Branch branch) {
      Delay carried = emitted.mapWords(new Tokenizer(branch)::carried);
      return waiting
          ? unrolling.waited(product, carried, branch)
          : unrolling.step(product, carried, branch);
    }

    @Override
    public InputSearch.Subject map(UnaryOperator<Term> image) {
      return new Runs<>(
          unrolling,
          product.map(image),
          emitted.mapWords(word -> OutputToken.mapAll(word, image)),
          waiting);
    }
  }

  private final TransducerPair<W> pair;
  private final PlainOutputs<W> outputs;

  private Unrolling(TransducerPair<W> pair, PlainOutputs<W> outputs) {
    this.pair = pair;
    this.outputs = outputs;
  }

  public static <W> InputSearch.Subject start(TransducerPair<W> pair, Budget budget) {
    return new FirstStep(new Unrolling<>(pair, PlainOutputs.of(pair.outputs(), budget))::first);
  }

  private InputSearch.@Nullable Subject first(Branch branch) {
    Tokenizer tokenizer = new Tokenizer(branch);
    Delay initial =
        new Delay(
            pair.initialOutputs().stream()
                .map(output -> Set.of(outputs.tokens(Optional.empty(), output, tokenizer)))
                .toList());
    return agree(pair.initial(), initial, false, branch)
        ? step(pair.initial(), initial, branch)
        : InputSearch.Suspect.ONLY;
  }

  private InputSearch.@Nullable Subject step(ProductState<W> product, Delay before, Branch branch) {
    ProductState.Advance<W> advance = pair.advance(product, branch).orElse(null);
    if (advance == null) {
      return null;
    }
    Tokenizer tokenizer = new Tokenizer(branch);
    Delay longer = before.along(advance, way -> outputs.tokens(way, tokenizer), branch.budget());
    if (branch.isImpossible()) {
      return null;
    }
    Delay emitted = longer.withoutCommonStart(new OutputEquality(branch));
    if (branch.isEnd()) {
      return observed(advance.next(), emitted, true, branch);
    } else if (!emitted.hasHoles() && !agree(advance.next(), emitted, false, branch)) {
      return InputSearch.Suspect.ONLY;
    }
    boolean waiting =
        emitted.hasHoles()
            && pair.relation != ComparisonKind.SAME_RESULT
            && branch.cases().choose(2) == 0;
    return new Runs<>(this, advance.next(), emitted, waiting);
  }

  private InputSearch.@Nullable Subject waited(
      ProductState<W> product, Delay emitted, Branch branch) {
    if (branch.isImpossible()) {
      return null;
    }
    return emitted.hasHoles() && !branch.isEnd()
        ? new Runs<>(this, product, emitted, true)
        : observed(product, emitted.withoutCommonStart(new OutputEquality(branch)), false, branch);
  }

  private InputSearch.@Nullable Subject observed(
      ProductState<W> product, Delay emitted, boolean afterEnd, Branch branch) {
    return !emitted.hasHoles() && agree(product, emitted, afterEnd, branch)
        ? null
        : InputSearch.Suspect.ONLY;
  }

  private boolean agree(ProductState<W> product, Delay emitted, boolean afterEnd, Branch branch) {
    OutputEquality equality = new OutputEquality(branch);
    return product.satisfies(
        pair.relation,
        afterEnd,
        (smaller, larger) ->
            emitted.isIncluded(smaller, larger, (a, b) -> branch.cases().holds(equality.of(a, b))));
  }
}
