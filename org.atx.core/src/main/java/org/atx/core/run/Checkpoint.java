package org.atx.core.run;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;

/**
 * All that a {@link Run} needs to go on, for {@link Runner#resume}. What is settled is not part of
 * it: the output that all states agree on, and the concerns so far.
 *
 * <p>With keys, a run that has several words as its output may pass on their common start sooner or
 * later than it would have, and so at another place in the stream.
 *
 * @param position how many letters have been fed
 * @param started how many runs have started; without keys, one
 * @param slices the runs that are not forgotten, and once the clock has moved, a last one that
 *     holds it
 * @param held outputs that wait for a run which is at an earlier letter, in their order
 * @param <W> the output words
 */
public record Checkpoint<W>(
    long position, long started, boolean finished, List<Slice<W>> slices, List<Held<W>> held) {
  private static final long CLOCK = -1;
  private static final Letter GROWTH = EventType.of("<the key grew>").with();

  /** A checkpoint with a clock, which is {@link Instant#MIN} until it has moved. */
  public Checkpoint(
      long position,
      long started,
      boolean finished,
      List<Slice<W>> runs,
      List<Held<W>> held,
      Instant clock) {
    this(
        position,
        started,
        finished,
        clock.equals(Instant.MIN)
            ? runs
            : Stream.concat(
                    runs.stream(),
                    Stream.of(new Slice<W>(List.of(Value.of(clock)), CLOCK, List.of(), List.of())))
                .toList(),
        held);
  }

  /** The slices that are runs. */
  public List<Slice<W>> runs() {
    return slices.stream().filter(slice -> slice.number != CLOCK).toList();
  }

  /** The latest time so far if the transducer has deadlines; {@link Instant#MIN} at first. */
  public Instant clock() {
    return slices.stream()
        .filter(slice -> slice.number == CLOCK)
        .map(slice -> ((Value.Time) slice.key.get(0)).value())
        .findFirst()
        .orElse(Instant.MIN);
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
   * @param pending the letters that wait for their lookahead. Where events carry parts of keys,
   *     none do, and these are marks that hold the {@link #lineage}.
   */
  public record Slice<W>(
      List<Term> key, long number, List<Branch<W>> branches, List<Pending> pending) {
    /** A run with a lineage. A part of the key that it lacks is a wildcard. */
    public Slice(
        List<Term> key,
        long number,
        List<Branch<W>> branches,
        List<Pending> letters,
        List<Long> lineage) {
      this(
          key,
          number,
          branches,
          Stream.concat(
                  letters.stream(), lineage.stream().map(moment -> new Pending(GROWTH, moment)))
              .toList());
    }

    /** What is pending, without the marks. */
    public List<Pending> letters() {
      return pending.stream().filter(each -> !each.letter.equals(GROWTH)).toList();
    }

    /** When the key grew to what it is; empty unless events carry parts of keys. */
    public List<Long> lineage() {
      return pending.stream()
          .filter(each -> each.letter.equals(GROWTH))
          .map(Pending::position)
          .toList();
    }

    public Slice {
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
