package org.atx.flink;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.atx.core.Internal;

/**
 * The format of a key's state in checkpoints and savepoints: its timer, a snapshot of its runs, and
 * its waiting events. It names states and events, and needs no spec to be read.
 *
 * @hidden
 */
@Internal
public final class PartitionSerializer extends ImmutableSerializer<Partition> {
  private static final long serialVersionUID = 1L;
  private static final int VERSION = 1;

  /** Savepoints name this class, so it keeps its name. */
  public static final class Format implements TypeSerializerSnapshot<Partition> {
    @Override
    public int getCurrentVersion() {
      return VERSION;
    }

    @Override
    public void writeSnapshot(DataOutputView out) {
      // The version, which Flink writes, says it all.
    }

    @Override
    public void readSnapshot(int version, DataInputView in, ClassLoader classes)
        throws IOException {
      if (version > VERSION) {
        throw new IOException(
            "this state is in version "
                + version
                + " of atx's format, which is newer than this job");
      }
    }

    @Override
    public TypeSerializer<Partition> restoreSerializer() {
      return new PartitionSerializer();
    }

    @Override
    public TypeSerializerSchemaCompatibility<Partition> resolveSchemaCompatibility(
        TypeSerializerSnapshot<Partition> old) {
      return old instanceof Format
          ? TypeSerializerSchemaCompatibility.compatibleAsIs()
          : TypeSerializerSchemaCompatibility.incompatible();
    }
  }

  PartitionSerializer() {}

  @Override
  public void serialize(Partition partition, DataOutputView out) throws IOException {
    out.writeLong(partition.timer());
    byte[] runs = partition.runs().map(Partition.Runs::bytes).orElse(new byte[0]);
    out.writeInt(runs.length);
    out.write(runs);
    List<Partition.Waiting> arrivals = partition.arrivals();
    out.writeInt(arrivals.size());
    for (Partition.Waiting each : arrivals) {
      EventSerializer.ONLY.serialize(each.event(), out);
    }
  }

  @Override
  public Partition deserialize(DataInputView in) throws IOException {
    long timer = in.readLong();
    byte[] runs = new byte[in.readInt()];
    in.readFully(runs);
    Partition.Waiting waiting = null;
    for (int left = in.readInt(); left > 0; left--) {
      waiting = Partition.Waiting.of(EventSerializer.ONLY.deserialize(in), waiting);
    }
    return new Partition(
        runs.length == 0 ? Optional.empty() : Optional.of(new Partition.Stored(runs)),
        waiting,
        timer);
  }

  @Override
  public TypeSerializerSnapshot<Partition> snapshotConfiguration() {
    return new Format();
  }
}
