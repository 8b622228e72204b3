package org.atx.core.run;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.paths.OutputPaths;
import org.atx.core.internal.util.Graphs;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of a run's active states, as one graph that they share.
 *
 * <p>A trail is an earlier trail and one more factor, or the join of two. Equal trails are one
 * node, so paths that emit the same word join for free. Nodes count their holders; one that nothing
 * holds is unlinked, and what all holders agree on is passed to the sink.
 *
 * <p>Two runs that have emitted "abx" and "aby" hold one node each, after a shared "ab" that has
 * been passed on already. An append or a join takes constant time.
 */
final class Trails<W> {
  /** A node of the graph. */
  static final class Trail<W> {
    private @Nullable Trail<W> parent;
    private @Nullable Trail<W> otherParent;
    private final @Nullable W factor;
    private @Nullable Trail<W> child;
    private @Nullable List<Trail<W>> moreChildren;
    private int holders;

    private Trail(@Nullable Trail<W> parent, @Nullable Trail<W> otherParent, @Nullable W factor) {
      this.parent = parent;
      this.otherParent = otherParent;
      this.factor = factor;
    }

    private List<Trail<W>> parents() {
      return parent == null
          ? List.of()
          : otherParent == null ? List.of(parent) : List.of(parent, otherParent);
    }

    private boolean forks() {
      return moreChildren != null && !moreChildren.isEmpty();
    }

    private void link(Trail<W> added) {
      if (child == null) {
        child = added;
      } else {
        moreChildren = moreChildren == null ? new ArrayList<>(2) : moreChildren;
        moreChildren.add(added);
      }
    }

    private void unlink(Trail<W> removed) {
      if (moreChildren == null || moreChildren.isEmpty()) {
        child = null;
      } else if (removed.equals(child)) {
        child = moreChildren.remove(moreChildren.size() - 1);
      } else {
        moreChildren.remove(removed);
      }
    }
  }

  /**
   * A trail with more children than this is searched only among the latest, to keep steps cheap.
   */
  private static final int MOST_CHILDREN_SEARCHED = 32;

  private final OutputDomain<W> outputs;
  private final Consumer<? super W> sink;
  private Trail<W> root = new Trail<>(null, null, null);

  Trails(OutputDomain<W> outputs, Consumer<? super W> sink) {
    this.outputs = outputs;
    this.sink = sink;
  }

  /** The trail of what has been passed to the sink. */
  Trail<W> root() {
    return root;
  }

  Trail<W> append(Trail<W> trail, W output) {
    Trail<W> end = trail;
    for (W factor : outputs.factors(output)) {
      end = node(end, null, factor);
    }
    return end;
  }

  Trail<W> join(Trail<W> left, Trail<W> right) {
    if (covers(left, right)) {
      return left;
    }
    return covers(right, left) ? right : node(left, right, null);
  }

  private boolean covers(Trail<W> larger, Trail<W> smaller) {
    return larger.equals(smaller)
        || (larger.otherParent != null && larger.parents().contains(smaller));
  }

  private Trail<W> node(Trail<W> parent, @Nullable Trail<W> otherParent, @Nullable W factor) {
    if (parent.child != null && isMadeOf(parent.child, otherParent, factor)) {
      return parent.child;
    }
    List<Trail<W>> others = parent.moreChildren == null ? List.of() : parent.moreChildren;
    for (int i = Math.max(0, others.size() - MOST_CHILDREN_SEARCHED); i < others.size(); i++) {
      if (isMadeOf(others.get(i), otherParent, factor)) {
        return others.get(i);
      }
    }
    Trail<W> made = new Trail<>(parent, otherParent, factor);
    made.parents().forEach(each -> each.link(made));
    return made;
  }

  private boolean isMadeOf(Trail<W> child, @Nullable Trail<W> otherParent, @Nullable W factor) {
    return otherParent == null
        ? Objects.equals(child.factor, factor)
        : child.otherParent != null && child.parents().contains(otherParent);
  }

  void hold(Trail<W> trail) {
    trail.holders++;
  }

  void release(Trail<W> trail) {
    trail.holders--;
    if (trail.holders > 0 || trail.child != null) {
      return;
    }
    Deque<Trail<W>> unused = new ArrayDeque<>(List.of(trail));
    while (!unused.isEmpty()) {
      Trail<W> dead = unused.pop();
      for (Trail<W> parent : dead.parents()) {
        parent.unlink(dead);
        if (parent.holders == 0 && parent.child == null) {
          unused.push(parent);
        }
      }
    }
  }

  /** Passes on the factors that every held trail begins with. */
  void settle() {
    while (root.holders == 0 && root.child != null && !root.forks()) {
      root = root.child;
      root.parent = null;
      sink.accept(Objects.requireNonNull(root.factor));
    }
  }

  /** Passes on all of the only trail that is held, and makes it the root. */
  void settleAt(Trail<W> only) {
    settle();
    if (!only.equals(root)) {
      sink.accept(words(List.of(only)).get(0));
      only.parent = null;
      only.otherParent = null;
      root = only;
    }
  }

  /** What each trail has emitted since the root. */
  List<W> words(List<Trail<W>> trails) {
    if (trails.stream().allMatch(root::equals)) {
      return Collections.nCopies(trails.size(), outputs.empty());
    }
    OutputPaths<Trail<W>, W> paths = new OutputPaths<>(outputs);
    paths.start(root, outputs.empty());
    Set<Trail<W>> ends = new LinkedHashSet<>(trails);
    ends.forEach(end -> paths.finish(end, outputs.empty(), end));
    Graphs.reachable(ends, (Trail<W> trail) -> addChains(trail, paths));
    Map<Trail<W>, W> sums = paths.sums(Budget.of(Long.MAX_VALUE, Integer.MAX_VALUE));
    return trails.stream().map(trail -> Objects.requireNonNull(sums.get(trail))).toList();
  }

  /**
   * Adds one edge for each unbranched chain that ends at the trail, and returns where they begin.
   */
  private List<Trail<W>> addChains(Trail<W> trail, OutputPaths<Trail<W>, W> paths) {
    List<Trail<W>> beginnings = new ArrayList<>();
    for (Trail<W> parent : trail.parents()) {
      List<W> factors = new ArrayList<>();
      if (trail.factor != null) {
        factors.add(trail.factor);
      }
      Trail<W> first = parent;
      while (first.parent != null && first.factor != null && first.holders == 0 && !first.forks()) {
        factors.add(first.factor);
        first = first.parent;
      }
      Collections.reverse(factors);
      paths.edge(first, outputs.concatAll(factors), trail);
      beginnings.add(first);
    }
    return beginnings;
  }
}
