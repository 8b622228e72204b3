package org.atx.core.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind of letter: a name with typed fields. */
public record EventType(String name, List<Field> fields) {
  /** The one kind of letter that text is made of. No spec can declare an event of this name. */
  public static final EventType CODE_POINT =
      new EventType("<code point>", List.of(new Field("value", Type.CODE_POINT)));

  public EventType {
    fields = List.copyOf(fields);
  }

  /** An event type with these fields, in order. */
  public static EventType of(String name, Field... fields) {
    return new EventType(name, List.of(fields));
  }

  /** An event of this type, with a term for each field. */
  public Letter with(Term... values) {
    return Letter.of(this, List.of(values));
  }

  // Runs compare types at each letter, and the name nearly always settles it.
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof EventType that
            && name.equals(that.name)
            && fields.equals(that.fields));
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** A field of an event. */
  public record Field(String name, Type type) {}
}
