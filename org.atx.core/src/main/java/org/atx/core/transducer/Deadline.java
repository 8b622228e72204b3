package org.atx.core.transducer;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.atx.core.Internal;
import org.atx.core.internal.embedded.Deadlines;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.term.Bindings;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Times;
import org.atx.core.term.Value;

/**
 * {@code after(since, seconds) where condition}: the trigger of a transition that fires once the
 * clock is past a time. The terms may use the key and the parameters of the state.
 */
public record Deadline(Term since, Term seconds, Term condition) {
  /** The last moment that is still in time, for these values; empty if the condition is false. */
  public Optional<Instant> due(Bindings values) {
    return values.apply(condition).equals(Value.TRUE)
            && values.apply(since) instanceof Value.Time time
        ? Optional.of(Deadlines.after(time.value(), PlainValues.plain(values.apply(seconds))))
        : Optional.empty();
  }

  /**
   * The seconds, as an int if they are a whole number. Adding those to a time is fast.
   *
   * @hidden
   */
  @Internal
  public Term secondsAsInt() {
    return seconds instanceof Value value && value.spelled().matches("-?[0-9]{1,18}")
        ? Value.of(Long.parseLong(value.spelled()))
        : seconds;
  }

  List<Term> terms() {
    return List.of(since, seconds, condition);
  }

  Deadline map(UnaryOperator<Term> image) {
    return new Deadline(image.apply(since), image.apply(seconds), image.apply(condition));
  }

  /** As a spec writes it. */
  @Override
  public String toString() {
    return "after(%s, %s)%s"
        .formatted(
            Syntax.print(since),
            Times.duration(seconds),
            condition.equals(Value.TRUE) ? "" : " where " + Syntax.print(condition));
  }
}
