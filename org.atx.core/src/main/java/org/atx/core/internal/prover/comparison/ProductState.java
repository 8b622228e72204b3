package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.term.Term;

/**
 * The configurations of two transducers on one input. Locations are numbered through, left first.
 */
record ProductState<W>(Configuration<W> left, Configuration<W> right) {
  /** The next configurations, and the links to them in that numbering. */
  record Advance<W>(ProductState<W> next, List<Configuration.Link<W>> links) {
    List<Configuration.Link<W>> leftLinks() {
      return links.stream().filter(link -> link.target() < next.left.locations().size()).toList();
    }

    List<Configuration.Link<W>> rightLinks() {
      return links.subList(leftLinks().size(), links.size());
    }
  }

  List<RunLocation<W>> locations() {
    return Stream.concat(left.locations().stream(), right.locations().stream()).toList();
  }

  Advance<W> advance(TransducerPair<W> pair, Branch branch) {
    Configuration.Advance<W> first = left.advance(pair.left, branch);
    Configuration.Advance<W> second = right.advance(pair.right, branch);
    List<Configuration.Link<W>> links = new ArrayList<>(first.links());
    for (Configuration.Link<W> link : second.links()) {
      links.add(
          new Configuration.Link<>(
              link.source() + left.locations().size(),
              link.way(),
              link.target() + first.next().locations().size()));
    }
    return new Advance<>(new ProductState<>(first.next(), second.next()), links);
  }

  /** What an observer sees, with the locations of each state in place of its output. */
  Observation<List<Integer>> observeLeft() {
    return observe(left, 0);
  }

  Observation<List<Integer>> observeRight() {
    return observe(right, left.locations().size());
  }

  private static <W> Observation<List<Integer>> observe(
      Configuration<W> configuration, int offset) {
    List<List<Integer>> all = new ArrayList<>();
    List<List<Integer>> accepting = new ArrayList<>();
    for (List<Integer> view : configuration.views()) {
      all.add(view.stream().map(index -> index + offset).toList());
      if (configuration.locations().get(view.get(0)).isAccepting()) {
        accepting.add(all.get(all.size() - 1));
      }
    }
    return new Observation<>(all, accepting, configuration.concerns());
  }

  /**
   * Whether the relation holds here, given when the join of some locations is included in that of
   * others.
   */
  boolean satisfies(
      ComparisonKind relation,
      boolean afterEnd,
      BiPredicate<List<Integer>, List<Integer>> included) {
    BinaryOperator<List<Integer>> join = (a, b) -> Stream.concat(a.stream(), b.stream()).toList();
    return (relation == ComparisonKind.SAME_RESULT && !afterEnd)
        || observeLeft().against(observeRight(), relation, included, join).isEmpty();
  }

  /** Whether the relation holds here if all outputs are equal. */
  boolean agreeBesidesOutputs(ComparisonKind relation, boolean afterEnd) {
    return satisfies(relation, afterEnd, (smaller, larger) -> true);
  }

  ProductState<W> map(UnaryOperator<Term> image) {
    return new ProductState<>(left.map(image), right.map(image));
  }
}
