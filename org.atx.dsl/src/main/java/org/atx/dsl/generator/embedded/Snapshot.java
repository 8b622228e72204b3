package org.atx.dsl.generator.embedded;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.atx.core.internal.embedded.InputOrder;

/**
 * All runs at one moment. It is immutable. It names states and events, so it still opens after an
 * edit of the spec that keeps those.
 */
public final class Snapshot {
  /** "atx" and the version of the format. */
  private static final int MAGIC = 0x61747801;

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
    } else if (view.getInt(0) != MAGIC) {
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

  /** {@code fields} gives an event's name, and then its values. */
  static Snapshot of(Runs machine, String signature, Function<Object, List<Object>> fields) {
    List<Object> runs = new ArrayList<>();
    for (Runs.Run run : machine.all()) {
      List<Object> waiting = new ArrayList<>();
      run.waiting
          .subList(run.consumed, run.waiting.size())
          .forEach(each -> waiting.add(List.of(each.position(), fields.apply(each.letter()))));
      runs.add(
          List.of(
              run.key,
              run.started,
              run.state == Runs.STUCK ? "" : machine.states[run.state][0],
              waiting));
    }
    List<Object> held = new ArrayList<>();
    for (InputOrder.Held<Object> each : machine.order.held()) {
      held.add(
          List.of(
              each.position(),
              each.run(),
              each.output() instanceof List<?> events
                  ? events.stream().map(fields).toList()
                  : each.output()));
    }
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(buffer)) {
      out.writeInt(MAGIC);
      write(
          List.of(signature, machine.position, machine.started, machine.finished, runs, held), out);
      out.writeInt(checksum(buffer.toByteArray(), buffer.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Snapshot(buffer.toByteArray());
  }

  /** Fills a machine that has not begun. */
  void restore(Runs machine, String signature, Function<List<?>, Object> events) {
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
    machine.position = (Long) all.get(1);
    machine.started = (Long) all.get(2);
    machine.finished = (Boolean) all.get(3);
    Map<Object, Integer> numbers = new HashMap<>(Map.of("", Runs.STUCK));
    IntStream.range(0, machine.states.length)
        .forEach(state -> numbers.put(machine.states[state][0], state));
    for (Object entry : (List<?>) all.get(4)) {
      List<?> stored = (List<?>) entry;
      Runs.Run run = new Runs.Run(stored.get(0), (Long) stored.get(1));
      Integer state = numbers.get(stored.get(2));
      if (state == null) {
        throw new IllegalArgumentException(
            "the snapshot has a run in state "
                + stored.get(2)
                + ", which the transducer no longer has");
      }
      run.state = state;
      run.waiting = new ArrayList<>(0);
      for (Object waiting : (List<?>) stored.get(3)) {
        run.waiting.add(
            new Runs.Waiting(
                events.apply((List<?>) ((List<?>) waiting).get(1)),
                (Long) ((List<?>) waiting).get(0)));
      }
      machine.adopt(run);
    }
    for (Object entry : (List<?>) all.get(5)) {
      List<?> held = (List<?>) entry;
      Object output =
          held.get(2) instanceof List<?> stored
              ? stored.stream().map(event -> events.apply((List<?>) event)).toList()
              : held.get(2);
      machine.order.hold((Long) held.get(0), (Long) held.get(1), output);
    }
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
