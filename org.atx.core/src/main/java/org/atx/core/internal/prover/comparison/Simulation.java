package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.internal.symbolic.PathCondition;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compares any two transducers by remembering only which locations have outputs that are included
 * in which, as a simulation preorder does. A location is below another if each way into it is
 * covered by the ways into the other that come from locations above its source.
 *
 * <p>If p is below q, and they emit "a" and {@code "a" | "b"}, their targets are in that order too.
 * Output that comes a step later loses the order for good. A step costs n² inclusion tests for n
 * locations.
 *
 * @param below has bit {@code i * n + j} if the output of location i is included in that of
 *     location j
 */
public record Simulation<W>(
    TransducerPair<W> pair, StepOutputs<W> outputs, ProductState<W> product, BitSet below)
    implements InputSearch.Subject {

  private record Entry<W>(int source, W output) {}

  public static <W> InputSearch.Subject start(TransducerPair<W> pair, Budget budget) {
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
  public InputSearch.@Nullable Subject next(Branch branch) {
    return pair.advance(product, branch).map(advance -> after(advance, branch)).orElse(null);
  }

  private InputSearch.Subject after(ProductState.Advance<W> advance, Branch branch) {
    int size = advance.next().locations().size();
    List<List<Entry<W>>> entries =
        Stream.<List<Entry<W>>>generate(ArrayList::new).limit(size).toList();
    for (Configuration.Link<W> link : advance.links()) {
      entries
          .get(link.target())
          .add(
              new Entry<>(link.source(), outputs.of(link.way(), branch, UnaryOperator.identity())));
    }
    int oldSize = product.locations().size();
    BitSet nextBelow = new BitSet();
    for (int bit = 0; bit < size * size; bit++) {
      List<Entry<W>> larger = entries.get(bit % size);
      branch.budget().spend(1);
      nextBelow.set(
          bit,
          bit / size == bit % size
              || entries.get(bit / size).stream()
                  .allMatch(entry -> isCovered(entry, larger, oldSize, branch.cases().facts())));
    }
    return new Simulation<>(pair, outputs, advance.next(), nextBelow).judged(branch.isEnd());
  }

  private boolean isCovered(Entry<W> entry, List<Entry<W>> larger, int size, PathCondition facts) {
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

  private InputSearch.Subject judged(boolean afterEnd) {
    int size = product.locations().size();
    boolean holds =
        product.satisfies(
            pair.relation,
            afterEnd,
            (smaller, larger) ->
                smaller.stream()
                    .allMatch(i -> larger.stream().anyMatch(j -> below.get(i * size + j))));
    return holds ? this : InputSearch.Suspect.ONLY;
  }

  @Override
  public InputSearch.Subject map(UnaryOperator<Term> image) {
    return new Simulation<>(pair, outputs, product.map(image), below);
  }
}
