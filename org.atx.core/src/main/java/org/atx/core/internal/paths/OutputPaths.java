package org.atx.core.internal.paths;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.atx.core.Budget;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.util.PathSums;

/**
 * Sums up the outputs along the paths of a graph whose nodes are objects. Paths lead from a start
 * to a result, and results are named by nodes too.
 *
 * @param <N> the nodes
 * @param <W> the output words
 */
public final class OutputPaths<N, W> {
  private final OutputDomain<W> outputs;
  private final PathSums<W> paths;
  private final int source;
  private final Map<N, Integer> nodes = new HashMap<>();
  private final Map<N, Integer> results = new LinkedHashMap<>();

  public OutputPaths(OutputDomain<W> outputs) {
    this.outputs = outputs;
    this.paths =
        new PathSums<>(
            new PathSums.Algebra<>() {
              @Override
              public W join(W left, W right) {
                return outputs.join(left, right);
              }

              @Override
              public W concat(W left, W right) {
                return outputs.concat(left, right);
              }

              @Override
              public W star(W word) {
                return outputs.star(word);
              }
            });
    this.source = paths.addNode();
  }

  public void start(N node, W output) {
    add(source, output, number(nodes, node));
  }

  public void edge(N from, W output, N to) {
    add(number(nodes, from), output, number(nodes, to));
  }

  /** Lets paths that come to a node count for a result, after one more output. */
  public void finish(N node, W output, N result) {
    add(number(nodes, node), output, number(results, result));
  }

  /** For each result that some path reaches, the join of their outputs. Call it once. */
  public Map<N, W> sums(Budget budget) {
    Map<Integer, W> solved = paths.solve(source, budget);
    Map<N, W> sums = new LinkedHashMap<>();
    results.forEach(
        (result, number) -> {
          W sum = solved.get(number);
          if (sum != null) {
            sums.put(result, sum);
          }
        });
    return sums;
  }

  private void add(int from, W output, int to) {
    if (!output.equals(outputs.bottom())) {
      paths.addEdge(from, output, to);
    }
  }

  private int number(Map<N, Integer> numbers, N node) {
    return numbers.computeIfAbsent(node, key -> paths.addNode());
  }
}
