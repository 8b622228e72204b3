package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Place;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;

/** The configurations of two transducers on one input. Places are numbered through, left first. */
record Both<W>(Configuration<W> left, Configuration<W> right) {
  /** The next configurations, and the links to them in that numbering. */
  record Advance<W>(Both<W> next, List<Configuration.Link<W>> links) {
    List<Configuration.Link<W>> leftLinks() {
      return links.stream().filter(link -> link.target() < next.left.places().size()).toList();
    }

    List<Configuration.Link<W>> rightLinks() {
      return links.subList(leftLinks().size(), links.size());
    }
  }

  List<Place<W>> places() {
    return Stream.concat(left.places().stream(), right.places().stream()).toList();
  }

  Advance<W> advance(Pair<W> pair, Turn turn) {
    Configuration.Advance<W> first = left.advance(pair.left, turn);
    Configuration.Advance<W> second = right.advance(pair.right, turn);
    List<Configuration.Link<W>> links = new ArrayList<>(first.links());
    for (Configuration.Link<W> link : second.links()) {
      links.add(
          new Configuration.Link<>(
              link.source() + left.places().size(),
              link.way(),
              link.target() + first.next().places().size()));
    }
    return new Advance<>(new Both<>(first.next(), second.next()), links);
  }

  /** What an observer sees, with the places of each state in place of its output. */
  Observation<List<Integer>> observeLeft() {
    return observe(left, 0);
  }

  Observation<List<Integer>> observeRight() {
    return observe(right, left.places().size());
  }

  private static <W> Observation<List<Integer>> observe(
      Configuration<W> configuration, int offset) {
    List<List<Integer>> all = new ArrayList<>();
    List<List<Integer>> accepting = new ArrayList<>();
    for (List<Integer> view : configuration.views()) {
      all.add(view.stream().map(index -> index + offset).toList());
      if (configuration.places().get(view.get(0)).isAccepting()) {
        accepting.add(all.get(all.size() - 1));
      }
    }
    return new Observation<>(all, accepting, configuration.concerns());
  }

  /**
   * Whether the relation holds here, given when the join of some places is included in that of
   * others.
   */
  boolean satisfies(
      Relation relation, boolean afterEnd, BiPredicate<List<Integer>, List<Integer>> included) {
    BinaryOperator<List<Integer>> join = (a, b) -> Stream.concat(a.stream(), b.stream()).toList();
    return (relation == Relation.SAME_RESULT && !afterEnd)
        || observeLeft().against(observeRight(), relation, included, join).isEmpty();
  }

  /** Whether the relation holds here if all outputs are equal. */
  boolean agreeBesidesOutputs(Relation relation, boolean afterEnd) {
    return satisfies(relation, afterEnd, (smaller, larger) -> true);
  }

  Both<W> map(UnaryOperator<Term> image) {
    return new Both<>(left.map(image), right.map(image));
  }
}
