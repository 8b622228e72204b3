package org.atx.analysis.transducer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Remark;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;

/**
 * Finds the patterns that match no edge, since a rule says nothing of a program that calls other
 * functions.
 */
public final class UnmatchedPatterns {
  private UnmatchedPatterns() {}

  /** A word that is used twice has its own holes renamed, as in {@code $f_2}. */
  private static String spelling(Letter shape) {
    return shape.toString().replaceAll("(\\$\\w+?)_\\d+\\b", "$1");
  }

  /** A note that names them, if there are any. */
  public static Optional<Remark> of(Transducer<?> transducer, FlowGraph graph, View view) {
    Look look = new Look(transducer, graph, view);
    List<Letter> letters =
        look.samples().stream()
            .filter(edge -> !edge.isEnd())
            .map(edge -> look.at(edge).letter())
            .toList();
    List<String> unmatched =
        look.shapes().stream()
            .filter(shape -> letters.stream().noneMatch(letter -> Look.fits(letter, shape)))
            .map(UnmatchedPatterns::spelling)
            .toList();
    if (unmatched.isEmpty()) {
      return Optional.empty();
    }
    String message =
        unmatched.size() == look.shapes().size()
            ? "none of the patterns of %s matched anything in the program: %s"
            : "these patterns of %s matched nothing in the program: %s";
    return Optional.of(
        new Remark(
            graph.start().position(),
            message.formatted(
                transducer.name(), String.join(", ", new LinkedHashSet<>(unmatched)))));
  }
}
