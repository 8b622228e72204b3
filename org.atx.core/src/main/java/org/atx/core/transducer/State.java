package org.atx.core.transducer;

import java.util.List;

/** A control state of one transducer. States are compared by identity. */
public final class State {
  private final int index;
  private final String name;
  private final Kind kind;
  private final boolean accepting;
  private final List<String> concerns;
  private final Origin origin;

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
    this.index = index;
    this.name = name;
    this.kind = kind;
    this.accepting = accepting;
    this.concerns = concerns;
    this.origin = origin;
  }

  /** Its place in {@link Transducer#states()}. */
  public int index() {
    return index;
  }

  /** Its name, which no other state of the transducer has. */
  public String name() {
    return name;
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
