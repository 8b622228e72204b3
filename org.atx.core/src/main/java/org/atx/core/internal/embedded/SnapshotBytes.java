package org.atx.core.internal.embedded;

/** Opens snapshots to the interpreter. Generated classes do not have this class. */
public final class SnapshotBytes {
  private SnapshotBytes() {}

  public static byte[] write(String signature, SavedState content) {
    return Snapshot.of(signature, content).toBytes();
  }

  public static SavedState read(String signature, byte[] bytes) {
    return Snapshot.fromBytes(bytes).content(signature);
  }
}
