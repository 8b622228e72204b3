package org.atx.core.run;

import java.time.Instant;
import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;

/**
 * All that a {@link Run} needs to go on, for {@link Runner#resume}. What is settled is not part of
 * it: the output that all states agree on, and the concerns so far.
 *
 * <p>With keys, a run that has several words as its output may pass on their common start sooner or
 * later than it would have, and so at another place in the stream.
 *
 * @param position how many letters have been fed
 * @param started how many runs have started; without keys, one
 * @param slices those that are not forgotten
 * @param held outputs that wait for a run which is at an earlier letter, in their order
 * @param clock the latest time so far if the transducer has deadlines; {@link Instant#MIN} at first
 * @param <W> the output words
 */
public record Checkpoint<W>(
    long position,
    long started,
    boolean finished,
    List<Slice<W>> slices,
    List<Held<W>> held,
    Instant clock) {
  /** A checkpoint before the clock has moved. */
  public Checkpoint(
      long position, long started, boolean finished, List<Slice<W>> slices, List<Held<W>> held) {
    this(position, started, finished, slices, held, Instant.MIN);
  }

  public Checkpoint {
    slices = List.copyOf(slices);
    held = List.copyOf(held);
  }

  /**
   * The run of one key, or the only run.
   *
   * @param number how many runs started before it
   * @param branches none if it is stuck
   * @param pending the letters that wait for their lookahead
   * @param lineage where events carry parts of keys, when this key grew to what it is. A part that
   *     it lacks is a wildcard.
   */
  public record Slice<W>(
      List<Term> key,
      long number,
      List<Branch<W>> branches,
      List<Pending> pending,
      List<Long> lineage) {
    /** A run whose key came whole. */
    public Slice(List<Term> key, long number, List<Branch<W>> branches, List<Pending> pending) {
      this(key, number, branches, pending, List.of());
    }

    public Slice {
      lineage = List.copyOf(lineage);
      key = List.copyOf(key);
      branches = List.copyOf(branches);
      pending = List.copyOf(pending);
    }
  }

  /**
   * An active state.
   *
   * @param lettersLeft how many of the pending letters its {@code take} has yet to consume, or 0
   */
  public record Branch<W>(ActiveState<W> active, int lettersLeft) {}

  /** A letter, with its position in the whole input. */
  public record Pending(Letter letter, long position) {}

  /** An output for the letter at a position, from the slice with that number. */
  public record Held<W>(long position, long slice, W output) {}
}
