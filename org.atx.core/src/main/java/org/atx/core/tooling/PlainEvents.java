package org.atx.core.tooling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.internal.embedded.Values;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.word.Alphabet;

/** Events as a name and objects of the JDK, as generated classes have them. */
public final class PlainEvents {
  private final Map<String, EventType> types = new HashMap<>();

  public PlainEvents(Alphabet alphabet) {
    alphabet.types().forEach(type -> types.put(type.name(), type));
  }

  /**
   * The letter for an event.
   *
   * @throws IllegalArgumentException if the alphabet has none
   */
  public Letter letter(String name, List<Object> values) {
    EventType type = types.get(name);
    if (type == null) {
      throw new IllegalArgumentException("the spec declares no event " + Syntax.quote(name));
    }
    Term[] fields = new Term[values.size()];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = PlainValues.term(values.get(i));
    }
    return type.with(fields);
  }

  /** The values of a concrete event. */
  public static List<Object> values(Letter event) {
    return event.fields().stream().map(PlainValues::plain).toList();
  }

  /** An event in the syntax of the language. */
  public static String spelled(String name, List<Object> values) {
    return Values.event(Syntax.name(name), values.toArray());
  }
}
