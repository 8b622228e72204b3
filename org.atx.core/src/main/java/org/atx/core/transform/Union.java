package org.atx.core.transform;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.Transducer;

/** Puts transducers side by side, with no state in common. */
final class Union {
  private Union() {}

  static <W> Transducer<W> of(List<Transducer<W>> operands, Budget budget) {
    Transducer<W> model =
        operands.stream()
            .reduce(Transducer::alongside)
            .orElseThrow(() -> new IllegalArgumentException("a union needs an operand"));
    for (Transducer<W> operand : operands) {
      if (!operand.keying().equals(model.keying())) {
        throw new IllegalArgumentException(
            "%s and %s do not have the same keys in the same fields".formatted(model, operand));
      }
    }
    int diverging =
        IntStream.range(0, operands.size())
            .filter(i -> diverges(operands.get(i)))
            .findFirst()
            .orElse(-1);
    Draft<W> union = new Draft<>(model, budget);
    List<Draft<W>> parts = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      Transducer<W> operand = operands.get(i).alongside(model);
      parts.add(
          i > diverging && diverges(operand)
              ? Elimination.of(Operations.finite(operand, "eliminate"), ClosureKind.REGULAR, budget)
              : Draft.copyOf(operand, budget));
      union.reserveNames(parts.get(i).nodes);
    }
    Set<String> names = new HashSet<>();
    for (int i = 0; i < parts.size(); i++) {
      for (Draft.Node<W> node : parts.get(i).nodes) {
        boolean claimed = node.name.equals(Transducer.BOTTOM) && i < diverging;
        if (claimed || !names.add(node.name)) {
          node.name = union.freshName(operands.get(i).name() + "_" + node.name);
        }
        union.nodes.add(node);
      }
      union.starts.addAll(parts.get(i).starts);
      budget.hold(union.nodes.size());
    }
    return union.build();
  }

  private static <W> boolean diverges(Transducer<W> transducer) {
    return transducer.states().stream().anyMatch(Closure.regular(transducer)::isDivergent);
  }
}
