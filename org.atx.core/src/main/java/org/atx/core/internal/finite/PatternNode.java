package org.atx.core.internal.finite;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.atx.core.internal.match.Mark;
import org.atx.core.internal.match.Residual;
import org.atx.core.internal.util.Graphs;
import org.jspecify.annotations.Nullable;

/**
 * A state of one pattern's deterministic automaton, as it is entered by some step. If the pattern's
 * longest match is needed, the node also tells where each strand came from, and what it marked.
 */
public final class PatternNode {
  /** How far a match is known. */
  public enum Status {
    FAILED,
    OPEN,
    /** There is a match, and a longer one may follow. */
    MATCHED,
    /** The match is that of strand 0. */
    SETTLED
  }

  public static final PatternNode FAILED = sink(Status.FAILED);

  /** A match of which nothing more is needed. */
  public static final PatternNode DONE = sink(Status.SETTLED);

  private static final List<Residual.Origin> GOES_ON = List.of(new Residual.Origin(0, List.of()));

  private final Status status;
  private final List<Residual.Origin> origins;
  private final int unfinished;
  private @Nullable Row<PatternNode> row;
  private boolean inLiteral;

  PatternNode(Status status, List<Residual.Origin> origins, int unfinished) {
    this.status = status;
    this.origins = origins;
    this.unfinished = unfinished;
    this.row = status == Status.SETTLED && !origins.isEmpty() ? DONE.row : null;
  }

  /** A node before or between the letters of a literal. */
  static PatternNode inLiteral() {
    PatternNode node = new PatternNode(Status.OPEN, GOES_ON, 1);
    node.inLiteral = true;
    return node;
  }

  /** Whether only one word leads here, since the pattern is a literal. */
  boolean isInLiteral() {
    return inLiteral;
  }

  private static PatternNode sink(Status status) {
    PatternNode node = new PatternNode(status, List.of(), 0);
    node.row = new Row<>(new int[0], List.of(), node, node);
    return node;
  }

  public Status status() {
    return status;
  }

  boolean hasMatched() {
    return status == Status.MATCHED || status == Status.SETTLED;
  }

  /** Whether further letters can tell nothing new. */
  public boolean isFinal() {
    return status == Status.FAILED || status == Status.SETTLED;
  }

  /** For each strand, best first, the strand that it came from and what it marked on the way. */
  public List<Residual.Origin> origins() {
    return origins;
  }

  /** Whether a strand has read all of its match. */
  public boolean isFinished(int strand) {
    return strand >= unfinished;
  }

  /** Whether a strand's match ends with the step into this node. */
  public boolean finishes(int strand) {
    for (Mark mark : origins.get(strand).marks()) {
      if (mark.kind() == Mark.Kind.FINISH) {
        return true;
      }
    }
    return false;
  }

  /** Whether the end marker gives a match after any letters that have not failed. */
  public boolean mayEndEverywhere() {
    return Graphs.reachable(
            List.of(this),
            (PatternNode node) -> {
              List<PatternNode> targets = new ArrayList<>();
              node.row().forEachTarget(targets::add);
              return targets;
            })
        .stream()
        .allMatch(node -> node.isFinal() || node.row().get(Row.END).hasMatched());
  }

  public Row<PatternNode> row() {
    return Objects.requireNonNull(row);
  }

  void link(Row<PatternNode> edges) {
    row = edges;
  }
}
