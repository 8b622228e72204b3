package org.atx.core.transducer;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.atx.core.Internal;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Type;

/** A control state of one transducer. States are compared by identity. */
public final class State {
  private final int index;
  private final String name;
  private final Kind kind;
  private final boolean accepting;
  private final List<String> concerns;
  private final Origin origin;
  private final List<EventType.Field> parameters;
  private final BoundState bare;

  /** The special roles that a state can have. */
  public enum Kind {
    /** Has the transitions that it was given. */
    ORDINARY,
    /** Loops on every letter with empty output. */
    TRAP,
    /** Has no transitions, and does not accept. */
    BOTTOM
  }

  State(
      int index, String name, Kind kind, boolean accepting, List<String> concerns, Origin origin) {
    this(index, name, kind, accepting, concerns, origin, List.of());
  }

  State(
      int index,
      String name,
      Kind kind,
      boolean accepting,
      List<String> concerns,
      Origin origin,
      List<EventType.Field> parameters) {
    this.parameters = List.copyOf(parameters);
    this.index = index;
    this.name = name;
    this.kind = kind;
    this.accepting = accepting;
    this.concerns = concerns;
    this.origin = origin;
    this.bare = new BoundState(this, List.of());
  }

  /** Its place in {@link Transducer#states()}. */
  public int index() {
    return index;
  }

  /** Its name, which no other state of the transducer has. */
  public String name() {
    return name;
  }

  /** The names and types of the values that it remembers. */
  public List<EventType.Field> parameters() {
    return parameters;
  }

  /** This state, with a value for each parameter. */
  public BoundState with(List<Term> values) {
    return values.isEmpty() ? bare : new BoundState(this, values);
  }

  /**
   * Its name, and the types of its parameters: what a snapshot has to agree on.
   *
   * @hidden
   */
  @Internal
  public String signature() {
    StringJoiner text = new StringJoiner(",", name + "(", ")").setEmptyValue(name);
    parameters.forEach(
        each ->
            text.add(
                (each.type() == Type.CODE_POINT ? Type.STRING : each.type())
                    .name()
                    .toLowerCase(Locale.ROOT)));
    return text.toString();
  }

  /** Its role. */
  public Kind kind() {
    return kind;
  }

  /** Whether a run that ends here accepts. */
  public boolean isAccepting() {
    return accepting;
  }

  /** The concerns that are reported when it becomes active. */
  public List<String> concerns() {
    return concerns;
  }

  /** Where it came from. */
  public Origin origin() {
    return origin;
  }

  @Override
  public String toString() {
    return name;
  }
}
