package org.atx.core.word;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.term.EventType;
import org.atx.core.term.Notation;

/** The letters that words are made of: all code points, or all events of some types. */
public record Alphabet(List<EventType> types) {
  /** All code points. */
  public static final Alphabet TEXT = new Alphabet(List.of(EventType.CODE_POINT));

  public Alphabet {
    types = List.copyOf(new LinkedHashSet<>(types));
    Set<String> names = new HashSet<>();
    for (EventType type : types) {
      if (!names.add(type.name())) {
        throw new IllegalArgumentException(
            "event " + type.name() + " has two different lists of fields");
      }
    }
    if (types.size() > 1 && types.contains(EventType.CODE_POINT)) {
      throw new IllegalArgumentException("an alphabet cannot mix text and events");
    }
  }

  /** All events of these types. */
  public static Alphabet events(EventType... types) {
    return new Alphabet(List.of(types));
  }

  /** Whether the letters are code points. */
  public boolean isText() {
    return types.contains(EventType.CODE_POINT);
  }

  /** The domain as a spec names it: {@code text}, {@code events} or {@code c}. */
  public String domain() {
    Notation notation = types.isEmpty() ? null : Notation.of(types.get(0));
    return isText() ? "text" : notation == null ? "events" : notation.domain();
  }

  /**
   * The letters of both alphabets.
   *
   * @throws IllegalArgumentException if one is text and the other not, or they disagree on an event
   */
  public Alphabet union(Alphabet other) {
    return new Alphabet(Stream.concat(types.stream(), other.types.stream()).toList());
  }
}
