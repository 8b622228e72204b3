package org.atx.core.internal.embedded;

import java.util.List;

/**
 * What a snapshot holds, whichever engine made it. An event is a list of its name and its values.
 *
 * @param position the letters so far, with the end
 * @param runs for each: its key, its number, its state, and the events that wait, each after its
 *     position. The state is a name, empty if the run is stuck, or else a list of branches.
 * @param held for each output that waits: its position, its run's number, and a string or events
 * @param ambiguous whether output that is not one word has been passed over
 */
public record SavedState(
    long position,
    long started,
    boolean finished,
    List<List<?>> runs,
    List<List<?>> held,
    boolean ambiguous) {
  /** A part that is a list of lists. */
  public static List<List<?>> lists(Object part) {
    return ((List<?>) part).stream().<List<?>>map(each -> (List<?>) each).toList();
  }

  /** The error for something that an edit of the spec has removed. */
  public static IllegalArgumentException lacking(String what) {
    return new IllegalArgumentException(
        "the snapshot has " + what + ", which the transducer no longer has");
  }
}
