package org.atx.dsl.generator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.atx.core.internal.Machine;

/**
 * A transition as generated code tries it, one after the other until one fires.
 *
 * @param rivals the patterns that must not match, less those that earlier attempts have ruled out
 */
record Attempt<W>(Machine.Move<W> move, BitSet rivals) {
  /** The attempts for a deterministic state. */
  static <W> List<Attempt<W>> inOrder(List<Machine.Move<W>> moves) {
    List<Machine.Move<W>> order = new ArrayList<>();
    List<Machine.Move<W>> late = new ArrayList<>();
    for (int i = 0; i < moves.size(); i++) {
      (mayShadow(moves.get(i), moves.subList(i + 1, moves.size())) ? late : order)
          .add(moves.get(i));
    }
    late.sort(Comparator.comparing(Machine.Move::silenced));
    order.addAll(late);
    BitSet ruledOut = new BitSet();
    List<Attempt<W>> attempts = new ArrayList<>();
    for (Machine.Move<W> move : order) {
      BitSet rivals = (BitSet) move.unless().clone();
      rivals.andNot(ruledOut);
      attempts.add(new Attempt<>(move, rivals));
      if (rivals.isEmpty()) {
        ruledOut.set(move.pattern());
      }
    }
    return attempts;
  }

  /** A transition that ends the run may fire along with one that keeps it going for longer. */
  private static <W> boolean mayShadow(Machine.Move<W> move, List<Machine.Move<W>> later) {
    return (move.silenced() || move.arrivals().isEmpty())
        && later.stream()
            .anyMatch(other -> !other.silenced() && !other.unless().get(move.pattern()));
  }
}
