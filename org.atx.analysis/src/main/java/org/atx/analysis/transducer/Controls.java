package org.atx.analysis.transducer;

import java.util.List;
import java.util.Optional;
import org.atx.analysis.graph.Location;
import org.atx.core.Budget;
import org.atx.core.tooling.GraphStepper;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;

/**
 * The control states of a run, which are numbered from 0 as they are met, and the moves between
 * them. A move has only the concerns of its transition.
 *
 * @param <W> the output words
 */
interface Controls<W> {
  /** How many have been met. */
  int size();

  /** The state of a control; for a {@code take}, the one that it left. */
  State state(int control);

  /** The concerns that are active in a control. */
  List<String> concerns(int control);

  /** The moves before the first letter. */
  List<Move<W>> starts();

  /** The moves over an edge, or over the end marker if there is no edge. */
  List<Move<W>> cross(int control, Optional<GraphStepper.Arc<Location>> arc);

  /**
   * Those of a transducer whose states have no parameters, and whose transitions have no concerns.
   *
   * @param shared whether all states get their numbers at once, and so alike for all keys
   */
  static <W> Controls<W> plain(
      Transducer<W> transducer, GraphStepper.Paths<Location> paths, Budget budget, boolean shared) {
    GraphStepper<Location, W> stepper = new GraphStepper<>(transducer, paths, budget);
    if (shared) {
      transducer.states().forEach(stepper::control);
    }
    return new Controls<>() {
      @Override
      public int size() {
        return stepper.size();
      }

      @Override
      public State state(int control) {
        return stepper.state(control);
      }

      @Override
      public List<String> concerns(int control) {
        return stepper.concerns(control);
      }

      @Override
      public List<Move<W>> starts() {
        return Closure.regular(transducer).initial().entrySet().stream()
            .map(start -> new Move<>(stepper.control(start.getKey()), start.getValue(), List.of()))
            .toList();
      }

      @Override
      public List<Move<W>> cross(int control, Optional<GraphStepper.Arc<Location>> arc) {
        return stepper.cross(control, arc).stream()
            .map(crossing -> new Move<>(crossing.target(), crossing.output(), List.<String>of()))
            .toList();
      }
    };
  }
}
