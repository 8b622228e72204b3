package org.atx.core.transducer;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.atx.core.Internal;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.jspecify.annotations.Nullable;

/**
 * A control state of one transducer. Where a run is in it, it has a value for each of its
 * parameters. States are equal if they are the same control state with equal values.
 */
public final class State {
  private final int index;
  private final String name;
  private final Kind kind;
  private final boolean accepting;
  private final List<String> concerns;
  private final Origin origin;
  private final List<EventType.Field> parameters;
  private final State control;
  private final List<Term> values;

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
    this.control = this;
    this.values = List.of();
  }

  private State(State control, List<Term> values) {
    this.index = control.index;
    this.name = control.name;
    this.kind = control.kind;
    this.accepting = control.accepting;
    this.concerns = control.concerns;
    this.origin = control.origin;
    this.parameters = control.parameters;
    this.control = control;
    this.values = List.copyOf(values);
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
  public State with(List<Term> given) {
    return given.isEmpty() ? control : new State(control, given);
  }

  /** This state without values, as the transducer lists it. */
  public State control() {
    return control;
  }

  /** The values of its parameters, where a run or a start has given some. */
  public List<Term> values() {
    return values;
  }

  /** Its parameters, with those values. */
  public Bindings bindings() {
    Map<String, Term> bound = new HashMap<>();
    IntStream.range(0, values.size())
        .forEach(i -> bound.put(parameters.get(i).name(), values.get(i)));
    return new Bindings(bound);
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
  @SuppressWarnings("ReferenceEquality") // A control state is only equal to itself.
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof State that && control == that.control && values.equals(that.values));
  }

  @Override
  public int hashCode() {
    return values.isEmpty() ? System.identityHashCode(this) : 31 * index + values.hashCode();
  }

  /** As in {@code free} and {@code held("ann")}. */
  @Override
  public String toString() {
    return name + Transition.listed(values);
  }
}
