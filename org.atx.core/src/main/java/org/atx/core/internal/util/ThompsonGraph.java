package org.atx.core.internal.util;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Thompson's construction: an expression as a graph with epsilon moves, whose paths from {@link
 * #START} to {@link #FINISH} spell its words. Each subexpression is laid between two nodes. For
 * {@code a|bc}, an edge {@code a} joins the two, and {@code b} and {@code c} meet in a new node.
 *
 * <p>Time and size are linear in the expression with its repeats written out. Nothing recurses.
 *
 * @param <E> the expressions, which a subclass takes apart
 * @param <L> what stands on an edge
 */
public abstract class ThompsonGraph<E, L> {
  public static final int START = 0;
  public static final int FINISH = 1;

  /** An edge without a label is an epsilon move. */
  public record Edge<L>(@Nullable L label, int target) {}

  private record Task<E>(E expression, int from, int to) {}

  private final List<List<Edge<L>>> edges = new ArrayList<>();
  private final Deque<Task<E>> tasks = new ArrayDeque<>();

  /** Adds paths for an expression that neither enter {@code from} nor leave {@code to}. */
  protected abstract void expand(E expression, int from, int to);

  protected final void build(E expression) {
    between(expression, node(), node());
    while (!tasks.isEmpty()) {
      Task<E> task = tasks.remove();
      expand(task.expression, task.from, task.to);
    }
  }

  public final int size() {
    return edges.size();
  }

  public final List<Edge<L>> edges(int node) {
    return edges.get(node);
  }

  protected int node() {
    edges.add(new ArrayList<>(2));
    return edges.size() - 1;
  }

  protected final void edge(int from, @Nullable L label, int to) {
    edges.get(from).add(new Edge<>(label, to));
  }

  protected final void between(E expression, int from, int to) {
    tasks.add(new Task<>(expression, from, to));
  }

  /** Lays an expression after a node, and returns the node in which it ends. */
  protected final int append(E expression, int from) {
    int to = node();
    between(expression, from, to);
    return to;
  }

  protected final void sequence(List<E> parts, int from, int to) {
    int last = from;
    for (E part : parts) {
      last = append(part, last);
    }
    edge(last, null, to);
  }

  /**
   * A negative {@code max} sets no upper bound.
   *
   * @return the nodes before and after the body of the loop, if there is one
   */
  protected final List<Integer> repeat(E body, int min, int max, int from, int to) {
    int last = from;
    for (int count = 0; count < (max < 0 ? min - 1 : max); count++) {
      if (count >= min) {
        edge(last, null, to);
      }
      last = append(body, last);
    }
    if (max >= 0) {
      edge(last, null, to);
      return List.of();
    }
    int loop = node();
    edge(last, null, loop);
    int again = append(body, loop);
    edge(again, null, loop);
    edge(min == 0 ? loop : again, null, to);
    return List.of(loop, again);
  }
}
