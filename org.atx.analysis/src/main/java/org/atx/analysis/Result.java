package org.atx.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.analysis.execution.Harness;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.Remark;

/**
 * What an analysis found.
 *
 * @param alarms each concern that may be reached, once for each line and key
 * @param doubts why there may be more
 * @param notes where runs got stuck, and so saw nothing of what follows
 * @param explored the steps that it took, if it was asked to keep them
 * @param states how many abstract states it made
 * @param refinements how often it has learned predicates, and started again
 * @param predicates those that it has used, as C; {@link PrecisionSpec} writes them as a transducer
 */
public record Result(
    List<Alarm> alarms,
    List<Remark> doubts,
    List<Remark> notes,
    List<Hop> explored,
    long states,
    int refinements,
    Map<Location, Set<String>> predicates) {
  /** The answer to whether a concern can be reached. */
  public enum Outcome {
    NONE,
    SOME,
    UNKNOWN
  }

  /**
   * A concern, with a path to it.
   *
   * @param harness if the path is confirmed, the inputs with which the program takes it. Otherwise
   *     it is only possible: what is tracked does not rule the concern out.
   */
  public record Alarm(
      String concern,
      String transducer,
      Optional<String> key,
      Position position,
      List<PathStep> path,
      Optional<Harness> harness) {
    public boolean isConfirmed() {
      return harness.isPresent();
    }
  }

  /**
   * An edge of a path.
   *
   * @param state the transducer's state after it; empty before the run of a key has started
   * @param output what it emits there, if anything
   */
  public record PathStep(Edge edge, Optional<String> state, Optional<String> output) {}

  /** A location in one state of one run. Call stacks and values are left out. */
  public record Spot(
      Location location, String run, Optional<String> state, List<String> concerns) {}

  /** A step of the explored graph. */
  public record Hop(Spot from, Edge edge, Spot to) {}

  public Outcome outcome() {
    return !alarms.isEmpty() ? Outcome.SOME : doubts.isEmpty() ? Outcome.NONE : Outcome.UNKNOWN;
  }
}
