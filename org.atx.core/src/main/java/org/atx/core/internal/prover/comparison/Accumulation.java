package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.util.Lists;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Compares any two transducers by remembering their output languages, less what all of them begin
 * with. Of {@code "a" ("x" | "y")} and {@code "a"}, it keeps {@code "x" | "y"} and the empty word,
 * which the right may yet make up for.
 *
 * <p>It finds the differences that show only late, and gives a proof where these delays stay
 * finitely many: for sets, for bounded delays, and where stars swallow what follows. Each step
 * tests inclusions of regular languages, which is exponential at worst.
 *
 * @param forgetful whether it also drops a common start that is more than one word. That ends the
 *     search more often, but may hide why two outputs agree.
 * @param words the output of each location
 * @param age tells the values of this letter from those of earlier letters that the outputs still
 *     hold
 */
public record Accumulation<W>(
    TransducerPair<W> pair,
    StepOutputs<W> outputs,
    boolean forgetful,
    ProductState<W> product,
    List<W> words,
    int age)
    implements InputSearch.Subject {

  /** Each factor that is kept makes every later step dearer, in time and in memory. */
  private static final int FACTOR_COST = 40;

  public static <W> InputSearch.Subject start(
      TransducerPair<W> pair, boolean forgetful, Budget budget) {
    Accumulation<W> start =
        new Accumulation<>(
            pair,
            new StepOutputs<>(pair.outputs(), budget),
            forgetful,
            pair.initial(),
            pair.initialOutputs(),
            0);
    return start.holds(false) ? start : InputSearch.Suspect.ONLY;
  }

  @Override
  public InputSearch.@Nullable Subject next(Branch branch) {
    return pair.advance(product, branch).map(advance -> after(advance, branch)).orElse(null);
  }

  private InputSearch.Subject after(ProductState.Advance<W> advance, Branch branch) {
    OutputDomain<W> domain = outputs.domain();
    List<W> longer =
        new ArrayList<>(Collections.nCopies(advance.next().locations().size(), domain.bottom()));
    for (Configuration.Link<W> link : advance.links()) {
      W word = domain.concat(words.get(link.source()), outputs.of(link.way(), branch, this::dated));
      longer.set(link.target(), domain.join(longer.get(link.target()), word));
    }
    List<W> rests =
        withoutCommonStart(longer.stream().map(domain::simplify).toList(), branch.budget());
    boolean dated = rests.stream().anyMatch(rest -> !domain.parameters(rest).isEmpty());
    Accumulation<W> next =
        new Accumulation<>(pair, outputs, forgetful, advance.next(), rests, dated ? age + 1 : 0);
    // A suspect may be a false one, and a true difference may lie behind it.
    return next.holds(branch.isEnd()) || branch.cases().choose(2) == 1
        ? next
        : InputSearch.Suspect.ONLY;
  }

  private Term dated(Term value) {
    return Terms.replace(
        value,
        leaf ->
            Terms.parameter(
                age
                    + "@"
                    + (leaf instanceof Term.Variable variable
                        ? "#" + variable.id()
                        : ((Term.Parameter) leaf).name())));
  }

  private List<W> withoutCommonStart(List<W> all, Budget budget) {
    OutputDomain<W> domain = outputs.domain();
    if (forgetful && all.stream().allMatch(word -> areEqual(word, all.get(0)))) {
      return Collections.nCopies(all.size(), domain.empty());
    }
    List<List<W>> factors = all.stream().map(domain::factors).toList();
    int common = domain.isUnordered() ? 0 : factors.get(0).size();
    for (List<W> own : factors) {
      budget.spend((long) FACTOR_COST * (1 + own.size()));
      common = Math.min(common, Lists.commonPrefix(own, factors.get(0)));
    }

    // Dropping a star would hide that it swallows what follows.
    int dropped =
        forgetful
            ? common
            : (int) factors.get(0).stream().limit(common).takeWhile(domain::isPlain).count();
    return dropped == 0
        ? all
        : factors.stream().map(own -> domain.concatAll(own.subList(dropped, own.size()))).toList();
  }

  private boolean areEqual(W one, W other) {
    return outputs.includes(one, other) && outputs.includes(other, one);
  }

  private boolean holds(boolean afterEnd) {
    return product.satisfies(
        pair.relation,
        afterEnd,
        (smaller, larger) -> outputs.includes(joined(larger), joined(smaller)));
  }

  private W joined(List<Integer> locations) {
    return outputs.domain().joinAll(locations.stream().map(words::get).toList());
  }

  @Override
  public InputSearch.Subject map(UnaryOperator<Term> image) {
    return new Accumulation<>(pair, outputs, forgetful, product.map(image), words, age);
  }
}
