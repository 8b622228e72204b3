package org.atx.core.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.util.Numbering;
import org.junit.jupiter.api.Test;

/** The partition is the one that refining all nodes round by round gives. */
class BisimulationTest {
  @Test
  void agreesWithPlainRefinementOnSeededGraphs() {
    for (int seed = 0; seed < 2000; seed++) {
      Random random = new Random(seed * 7919L);
      int size = 1 + random.nextInt(40);
      Arcs arcs = new Arcs(size, 0);
      for (int node = 0; node < size; node++) {
        for (int degree = random.nextInt(seed % 2, 3); degree > 0; degree--) {
          arcs.add(random.nextInt(1 + seed % 3), random.nextInt(size));
        }
        arcs.endNode();
      }
      int[] colours = random.ints(size, 0, 8).map(number -> number / 7).toArray();
      assertThat(Bisimulation.of(arcs, colours, Budget.standard()))
          .as("seed " + seed)
          .isEqualTo(refined(arcs, colours));
    }
  }

  private static int[] refined(Arcs arcs, int[] blocks) {
    Numbering<Object> signatures = new Numbering<>();
    int[] finer =
        IntStream.range(0, blocks.length)
            .map(
                node ->
                    signatures.of(
                        List.of(
                            blocks[node],
                            arcs.of(node)
                                .mapToObj(
                                    arc -> List.of(arcs.symbol[arc], blocks[arcs.target[arc]]))
                                .collect(Collectors.toSet()))))
            .toArray();
    return Arrays.equals(finer, blocks) ? finer : refined(arcs, finer);
  }
}
