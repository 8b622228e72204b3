package org.atx.core.run;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.atx.core.Internal;
import org.atx.core.transducer.Transducer;

/**
 * Lets the partitions of a keyed transducer's input take turns on one engine, since making an
 * engine costs far more than a step. Between its turns, a partition is a checkpoint. It is for one
 * thread.
 *
 * @param <W> the output words
 * @hidden
 */
@Internal
public final class Turns<W> {

  private final Checkpoint<W> empty = new Checkpoint<>(0, 0, false, List.of(), List.of());
  private final Reports<W> reports;
  private final Optional<MonitorEngine<W>> shared;
  private Engine<W> engine;

  /** The runner's listeners take all outputs and concerns. */
  public Turns(Runner<W> runner) {
    Transducer<W> transducer = runner.transducer;

    reports = new Reports<>(runner);
    shared =
        transducer.lookahead().equals(OptionalInt.of(0)) && !transducer.keying().isPartial()
            ? Optional.of(MonitorEngine.of(reports))
            : Optional.empty();
    engine = Run.resumed(reports, empty);
  }

  /** Begins the turn of a partition. Without a checkpoint, it has no runs. */
  public Run<W> begin(Optional<Checkpoint<W>> saved) {
    Checkpoint<W> from = saved.orElse(empty);
    engine = shared.isPresent() ? shared.get().load(from) : Run.resumed(reports, from);
    return new Run<>(reports, engine, from);
  }

  /** The earliest deadline of the partition whose turn it is. */
  public Optional<Instant> deadline() {
    return engine instanceof MonitorEngine<W> timed ? timed.earliestDeadline() : Optional.empty();
  }
}
