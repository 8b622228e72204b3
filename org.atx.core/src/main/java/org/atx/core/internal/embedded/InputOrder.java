package org.atx.core.internal.embedded;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Puts the outputs of many runs into the order of the input. An output waits for as long as some
 * run has not consumed an earlier letter.
 *
 * @param <T> the outputs
 */
public final class InputOrder<T> {
  /** An output for the letter at a position, from the run that started so-manyth. */
  public record Held<T>(long position, long run, long number, T output) {}

  private record Turn(long position, long run) {}

  private final PriorityQueue<Held<T>> held =
      new PriorityQueue<>(
          Comparator.<Held<T>>comparingLong(Held::position)
              .thenComparingLong(Held::run)
              .thenComparingLong(Held::number));
  private final TreeSet<Turn> open =
      new TreeSet<>(Comparator.comparingLong(Turn::position).thenComparingLong(Turn::run));
  private final Map<Long, Turn> openByRun = new HashMap<>();
  private long count;

  public void hold(long position, long run, T output) {
    held.add(new Held<>(position, run, count++, output));
  }

  /** Notes the first letter that a run has not consumed; 0 if there is none. */
  public void waitsAt(long run, long position) {
    Turn before =
        position == 0 ? openByRun.remove(run) : openByRun.put(run, new Turn(position, run));
    if (before != null) {
      open.remove(before);
    }
    if (position != 0) {
      open.add(new Turn(position, run));
    }
  }

  /** Passes on the outputs that nothing can come before any more. */
  public void release(Consumer<? super T> sink) {
    while (!held.isEmpty()
        && open.lower(new Turn(held.element().position, held.element().run)) == null) {
      sink.accept(held.remove().output);
    }
  }

  /** What is held, in order. */
  public List<Held<T>> held() {
    return held.stream().sorted(Objects.requireNonNull(held.comparator())).toList();
  }
}
