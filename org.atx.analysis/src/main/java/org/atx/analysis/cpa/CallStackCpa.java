package org.atx.analysis.cpa;

import java.util.List;
import java.util.stream.Stream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;

/**
 * Matches returns with calls. The first recursive call stands for any number of them: above it, a
 * function may return to each recursive call of it. That keeps the stacks finitely many.
 */
public final class CallStackCpa implements Cpa<CallStack> {
  private static final Domain<CallStack> DOMAIN = Domain.flat(stack -> stack);

  @Override
  public Domain<CallStack> domain() {
    return DOMAIN;
  }

  @Override
  public List<CallStack> transfer(CallStack stack, Edge edge) {
    boolean uncounted = edge.isRecursive() && stack.isInRecursion();
    if (edge.link() instanceof Link.Into call) {
      return List.of(uncounted ? stack : stack.push(call.back()));
    } else if (edge.link() instanceof Link.Back) {
      return Stream.concat(stack.pop(edge).stream(), uncounted ? Stream.of(stack) : Stream.empty())
          .toList();
    }
    return edge.link() instanceof Link.End end && end.outermostOnly() && stack.depth() > 0
        ? List.of()
        : List.of(stack);
  }
}
