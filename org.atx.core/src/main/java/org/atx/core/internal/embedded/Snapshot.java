package org.atx.core.internal.embedded;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * All runs at one moment. It is immutable. It names states and events, so it still opens after an
 * edit of the spec that keeps those.
 */
public final class Snapshot {
  /** "atx" and the version of the format. Version 2 added times, values and the clock. */
  private static final int MAGIC = 0x61747802;

  private final byte[] bytes;

  private Snapshot(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * Reads what {@link #toBytes} gave.
   *
   * @throws IllegalArgumentException if the bytes are no snapshot, or are damaged
   */
  public static Snapshot fromBytes(byte[] bytes) {
    ByteBuffer view = ByteBuffer.wrap(bytes);
    if (bytes.length < 2 * Integer.BYTES || view.getInt(0) >> Byte.SIZE != MAGIC >> Byte.SIZE) {
      throw new IllegalArgumentException("this is not a snapshot");
    } else if (view.getInt(0) > MAGIC) {
      throw new IllegalArgumentException(
          "this snapshot is in version "
              + view.get(3)
              + " of the format, which is newer than this class");
    } else if (view.getInt(bytes.length - Integer.BYTES)
        != checksum(bytes, bytes.length - Integer.BYTES)) {
      throw new IllegalArgumentException("this snapshot is damaged");
    }
    return new Snapshot(bytes.clone());
  }

  /** The snapshot in a form to store. */
  public byte[] toBytes() {
    return bytes.clone();
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return (int) sum.getValue();
  }

  static Snapshot of(String signature, SavedState content) {
    List<Object> all =
        new ArrayList<>(
            List.of(
                signature,
                content.position(),
                content.started(),
                content.finished(),
                content.runs(),
                content.held()));
    // What version 1 can hold is written in it, so that older classes still open it.
    boolean first =
        content.clock().equals(Instant.MIN)
            && !hasTime(all)
            && content.runs().stream().allMatch(run -> run.size() == 4);
    if (!first) {
      all.addAll(List.of(content.ambiguous(), content.clock()));
    } else if (content.ambiguous()) {
      all.add(true);
    }
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(buffer)) {
      out.writeInt(first ? MAGIC - 1 : MAGIC);
      write(all, out);
      out.writeInt(checksum(buffer.toByteArray(), buffer.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Snapshot(buffer.toByteArray());
  }

  private static boolean hasTime(Object value) {
    return value instanceof List<?> parts
        ? parts.stream().anyMatch(Snapshot::hasTime)
        : value instanceof Instant;
  }

  SavedState content(String signature) {
    List<?> all;
    try (DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(bytes, Integer.BYTES, bytes.length))) {
      all = (List<?>) read(in);
    } catch (IOException e) {
      throw new IllegalArgumentException("this snapshot is damaged", e);
    }
    if (!all.get(0).equals(signature)) {
      throw new IllegalArgumentException(
          "this is a snapshot of " + all.get(0) + ", not of " + signature);
    }
    return new SavedState(
        (Long) all.get(1),
        (Long) all.get(2),
        (Boolean) all.get(3),
        SavedState.lists(all.get(4)),
        SavedState.lists(all.get(5)),
        all.size() > 6 && (Boolean) all.get(6),
        all.size() > 7 ? (Instant) all.get(7) : Instant.MIN);
  }

  private static void write(Object value, DataOutputStream out) throws IOException {
    if (value instanceof List<?> list) {
      out.writeByte('L');
      out.writeInt(list.size());
      for (Object element : list) {
        write(element, out);
      }
    } else if (value instanceof Long number) {
      out.writeByte('I');
      out.writeLong(number);
    } else if (value instanceof Instant time) {
      out.writeByte('M');
      out.writeLong(time.getEpochSecond());
      out.writeInt(time.getNano());
    } else if (value instanceof Boolean truth) {
      out.writeByte(truth ? 'T' : 'F');
    } else {
      out.writeByte(value instanceof String ? 'S' : 'D');
      out.writeInt(value.toString().length());
      out.writeChars(value.toString());
    }
  }

  private static Object read(DataInputStream in) throws IOException {
    int tag = in.readByte();
    if (tag == 'I') {
      return in.readLong();
    } else if (tag == 'M') {
      return Instant.ofEpochSecond(in.readLong(), in.readInt());
    } else if (tag == 'T' || tag == 'F') {
      return tag == 'T';
    }
    List<Object> elements = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int left = in.readInt(); left > 0; left--) {
      if (tag == 'L') {
        elements.add(read(in));
      } else {
        text.append(in.readChar());
      }
    }
    return tag == 'L' ? elements : tag == 'S' ? text.toString() : new BigDecimal(text.toString());
  }
}
