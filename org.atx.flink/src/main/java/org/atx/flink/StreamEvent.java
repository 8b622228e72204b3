package org.atx.flink;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.atx.core.tooling.PlainEvents;

/**
 * An event as it travels between operators. Its {@code toString} is in the syntax of atx.
 *
 * @param name empty for a piece of text, which is then the only value
 * @param values in the order of the fields: each a {@link String}, {@link Long}, {@link
 *     BigDecimal}, {@link Boolean} or {@link Instant}
 */
@TypeInfo(EventSerializer.Factory.class)
public record StreamEvent(String name, List<Object> values) {
  /**
   * Copies the values.
   *
   * @throws IllegalArgumentException if one has another type
   */
  public StreamEvent {
    values = List.copyOf(values);
    for (Object value : values) {
      if (!(value instanceof String
          || value instanceof Long
          || value instanceof Instant
          || value instanceof BigDecimal
          || value instanceof Boolean)) {
        throw new IllegalArgumentException(
            "no field of an event takes a " + value.getClass().getName());
      }
    }
  }

  /** An event with these values. */
  public static StreamEvent of(String name, Object... values) {
    return new StreamEvent(name, List.of(values));
  }

  /** What a monitor emits as text. In its input, it stands for a record that could not be read. */
  public static StreamEvent text(String text) {
    return of("", text);
  }

  /** Whether this is a piece of text, and no event. */
  public boolean isText() {
    return name.isEmpty();
  }

  /** The first time among the values, which is the one that moves the clock; else the least. */
  Instant time() {
    for (Object value : values) {
      if (value instanceof Instant time) {
        return time;
      }
    }
    return Instant.MIN;
  }

  @Override
  public String toString() {
    return isText() ? values.get(0).toString() : PlainEvents.spelled(name, values);
  }
}
