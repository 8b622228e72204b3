package org.atx.core.tooling;

import java.util.Locale;
import java.util.stream.Collectors;
import org.atx.core.internal.embedded.SnapshotBytes;
import org.atx.core.internal.embedded.general.CheckpointContent;
import org.atx.core.run.Checkpoint;
import org.atx.core.transducer.Transducer;

/** Stores checkpoints in the format of the snapshots of generated classes. */
public final class Checkpoints {
  private Checkpoints() {}

  public static <W> byte[] toBytes(Transducer<W> transducer, Checkpoint<W> checkpoint) {
    return SnapshotBytes.write(
        signature(transducer), new CheckpointContent<>(transducer).of(checkpoint));
  }

  /**
   * Undoes {@link #toBytes}.
   *
   * @throws IllegalArgumentException if the bytes are damaged, or do not fit the transducer
   */
  public static <W> Checkpoint<W> fromBytes(Transducer<W> transducer, byte[] bytes) {
    return new CheckpointContent<>(transducer)
        .checkpoint(SnapshotBytes.read(signature(transducer), bytes));
  }

  /** What a snapshot must agree on with the transducer that opens it. */
  public static String signature(Transducer<?> transducer) {
    String key =
        transducer.keying().types().stream()
            .map(type -> type.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    // Runs that were never made cannot be brought back for a transducer that needs them all.
    String parts =
        !transducer.keying().isPartial()
            ? ""
            : new Dispatch<>(transducer).forgetsRestingRuns()
                ? " in parts"
                : " in all combinations";
    return transducer.name() + (key.isEmpty() ? "" : " per " + key) + parts;
  }
}
