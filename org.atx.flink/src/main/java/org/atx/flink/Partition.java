package org.atx.flink;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.atx.core.run.Checkpoint;
import org.atx.core.tooling.Checkpoints;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * All that Flink keeps for one key. It is immutable, so a snapshot in the background needs no copy.
 *
 * @param runs empty if all are forgotten
 * @param waiting the events that the watermark has not passed, the last to arrive first
 * @param timer when the key's one timer is set for
 */
record Partition(Optional<Runs> runs, @Nullable Waiting waiting, long timer) {
  /** The runs of a key: ready to go on on the heap, and in the format of snapshots elsewhere. */
  sealed interface Runs {
    byte[] bytes();

    /**
     * For the transducer as it is now.
     *
     * @throws SuppressRestartsException if an edit has removed what these runs need
     */
    Checkpoint<Word> checkpoint(Transducer<Word> transducer);
  }

  record Live(Transducer<Word> of, Checkpoint<Word> state) implements Runs {
    @Override
    public byte[] bytes() {
      return Checkpoints.toBytes(of, state);
    }

    @Override
    public Checkpoint<Word> checkpoint(Transducer<Word> transducer) {
      return state;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares it.
  record Stored(byte[] bytes) implements Runs {
    @Override
    public Checkpoint<Word> checkpoint(Transducer<Word> transducer) {
      try {
        return Checkpoints.fromBytes(transducer, bytes);
      } catch (IllegalArgumentException misfit) {
        // Flink would otherwise start again from the same state, for ever.
        throw new SuppressRestartsException(misfit);
      }
    }
  }

  /**
   * An event, and those that arrived before it.
   *
   * @param time its own, or for an event without one, the latest of those before it
   * @param latest the latest time of all these events
   */
  record Waiting(StreamEvent event, Instant time, Instant latest, @Nullable Waiting before) {
    static Waiting of(StreamEvent event, @Nullable Waiting before) {
      Instant own = event.time();
      Instant known = before == null ? Instant.MIN : before.latest;
      return new Waiting(
          event, own.equals(Instant.MIN) ? known : own, own.isAfter(known) ? own : known, before);
    }
  }

  /** The waiting events in the order of their arrival. */
  List<Waiting> arrivals() {
    List<Waiting> all = new ArrayList<>();
    for (Waiting each = waiting; each != null; each = each.before) {
      all.add(each);
    }
    Collections.reverse(all);
    return all;
  }
}
