package org.atx.core.decide;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Facts;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compares any two transducers by remembering only which places have outputs that are included in
 * which. A place is below another if each way into it is covered by the ways into the other that
 * come from places above its source.
 *
 * @param below has bit {@code i * n + j} if the output of place i is included in that of place j
 */
record Simulation<W>(Pair<W> pair, StepOutputs<W> outputs, Both<W> both, BitSet below)
    implements Search.Subject {

  private record Entry<W>(int source, W output) {}

  static <W> Search.Subject start(Pair<W> pair, Budget budget) {
    StepOutputs<W> outputs = new StepOutputs<>(pair.outputs(), budget);
    List<W> initial = pair.initialOutputs();
    int size = initial.size();
    BitSet below = new BitSet();
    IntStream.range(0, size * size)
        .forEach(
            bit ->
                below.set(bit, outputs.includes(initial.get(bit % size), initial.get(bit / size))));
    return new Simulation<>(pair, outputs, pair.initial(), below).judged(false);
  }

  @Override
  public Search.@Nullable Subject next(Turn turn) {
    return pair.advance(both, turn).map(advance -> after(advance, turn)).orElse(null);
  }

  private Search.Subject after(Both.Advance<W> advance, Turn turn) {
    int size = advance.next().places().size();
    List<List<Entry<W>>> entries =
        Stream.<List<Entry<W>>>generate(ArrayList::new).limit(size).toList();
    for (Configuration.Link<W> link : advance.links()) {
      entries
          .get(link.target())
          .add(new Entry<>(link.source(), outputs.of(link.way(), turn, UnaryOperator.identity())));
    }
    int oldSize = both.places().size();
    BitSet nextBelow = new BitSet();
    for (int bit = 0; bit < size * size; bit++) {
      List<Entry<W>> larger = entries.get(bit % size);
      turn.budget().spend(1);
      nextBelow.set(
          bit,
          bit / size == bit % size
              || entries.get(bit / size).stream()
                  .allMatch(entry -> isCovered(entry, larger, oldSize, turn.cases().facts())));
    }
    return new Simulation<>(pair, outputs, advance.next(), nextBelow).judged(turn.isEnd());
  }

  private boolean isCovered(Entry<W> entry, List<Entry<W>> larger, int size, Facts facts) {
    List<W> above =
        larger.stream()
            .filter(other -> below.get(entry.source * size + other.source))
            .map(Entry::output)
            .toList();
    if (above.isEmpty() || above.contains(entry.output)) {
      return !above.isEmpty();
    }
    W cover = outputs.domain().joinAll(above);
    return outputs.includes(cover, entry.output)
        || outputs.includes(cover, facts.cover(outputs.domain(), entry.output));
  }

  private Search.Subject judged(boolean afterEnd) {
    int size = both.places().size();
    boolean holds =
        both.satisfies(
            pair.relation,
            afterEnd,
            (smaller, larger) ->
                smaller.stream()
                    .allMatch(i -> larger.stream().anyMatch(j -> below.get(i * size + j))));
    return holds ? this : Search.Suspect.ONLY;
  }

  @Override
  public Search.Subject map(UnaryOperator<Term> image) {
    return new Simulation<>(pair, outputs, both.map(image), below);
  }
}
