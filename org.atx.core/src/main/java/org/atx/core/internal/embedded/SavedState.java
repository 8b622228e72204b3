package org.atx.core.internal.embedded;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a snapshot holds, whichever engine made it. An event is a list of its name and its values.
 *
 * @param position the letters so far, with the end
 * @param runs for each: its key, its number, its state, and the events that wait, each after its
 *     position. The state is a name, empty if the run is stuck, or else a list of branches. If
 *     there are any, the values of the state and the lineage follow.
 * @param held for each output that waits: its position, its run's number, and a string or events
 * @param ambiguous whether output that is not one word has been passed over
 * @param clock {@link Instant#MIN} until it has moved
 */
public record SavedState(
    long position,
    long started,
    boolean finished,
    List<List<?>> runs,
    List<List<?>> held,
    boolean ambiguous,
    Instant clock) {
  /** A part that is a list of lists. */
  public static List<List<?>> lists(Object part) {
    return ((List<?>) part).stream().<List<?>>map(each -> (List<?>) each).toList();
  }

  /** A run in the form of {@link #runs}. */
  public static List<?> run(List<Object> basics, List<Object> values, List<Long> lineage) {
    return values.isEmpty() && lineage.isEmpty()
        ? basics
        : Stream.concat(basics.stream(), Stream.of(values, lineage)).toList();
  }

  /** The values of a saved run's state. */
  public static List<?> values(List<?> run) {
    return run.size() > 4 ? (List<?>) run.get(4) : List.of();
  }

  /** The lineage of a saved run. */
  public static List<Long> lineage(List<?> run) {
    return run.size() > 4
        ? ((List<?>) run.get(5)).stream().map(Long.class::cast).toList()
        : List.of();
  }

  /** The error for something that an edit of the spec has removed. */
  public static IllegalArgumentException lacking(String what) {
    return new IllegalArgumentException(
        "the snapshot has " + what + ", which the transducer no longer has");
  }
}
