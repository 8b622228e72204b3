package org.atx.core.tooling;

import java.util.List;
import java.util.Optional;
import org.atx.core.term.EventType;
import org.atx.core.term.Regex;
import org.atx.core.term.Value;

/**
 * Where an event is found in a log: what its declaration says with {@code from} and {@code =}.
 *
 * @param fields one for each field of the event
 * @param clauses its {@code from} clauses, of which any may fit
 */
public record EventSource(EventType event, List<Field> fields, List<Clause> clauses) {
  /**
   * Where a field gets its value.
   *
   * @param path the member or column, if that is not the field's name
   * @param fallback stands in for a missing value
   */
  public record Field(Optional<String> path, Optional<Value> fallback) {}

  /** One {@code from}. */
  public sealed interface Clause {}

  /** The plain lines in which an expression is found. */
  public record Line(Regex expression) implements Clause {}

  /** The records that pass all tests. */
  public record Selection(List<Test> tests) implements Clause {}

  /** A test of one member of a record. */
  public sealed interface Test {
    String path();
  }

  /** The member has this value. */
  public record Equal(String path, Value value) implements Test {}

  /** The expression is found in the member. */
  public record Search(String path, Regex expression) implements Test {}
}
