package org.atx.core.internal.match;

import java.util.Objects;
import java.util.Optional;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** Tests a pattern of one event without residuals, since most patterns of a monitor are such. */
final class EventProbe implements Probe {
  private final Window window;
  private final @Nullable Letter shape;
  private final Term condition;
  private boolean matched;

  /** Without a shape, it is {@code any}. */
  private EventProbe(Window window, @Nullable Letter shape, Term condition) {
    this.window = window;
    this.shape = shape;
    this.condition = condition;
  }

  static Optional<Probe> of(Word pattern, Window window) {
    Word body = pattern instanceof Word.Where where ? where.body() : pattern;
    Term condition = pattern instanceof Word.Where where ? where.condition() : Value.TRUE;
    if (body instanceof Word.Any || body instanceof Word.End) {
      return Optional.of(
          new EventProbe(window, body instanceof Word.End ? Program.END : null, condition));
    } else if (body instanceof Word.Literal literal && literal.letters().size() == 1) {
      return Optional.of(new EventProbe(window, literal.letters().get(0), condition));
    }
    return body instanceof Word.Event event
        ? Optional.of(new EventProbe(window, event.shape(), condition))
        : Optional.empty();
  }

  @Override
  public boolean resolve() {
    Letter letter = window.get(window.start());
    matched = shape == null ? !letter.equals(Program.END) : shape.type().equals(letter.type());
    for (int i = 0; matched && shape != null && i < shape.fields().size(); i++) {
      Term expected = shape.fields().get(i);
      Term actual = letter.fields().get(i);
      matched =
          expected instanceof Term.Wildcard
              || actual.equals(valueOf(expected))
              || Terms.equal(actual, valueOf(expected)).equals(Value.TRUE);
    }
    matched =
        matched
            && (condition.equals(Value.TRUE)
                || Terms.replace(condition, this::valueOf).equals(Value.TRUE));
    return true;
  }

  private Term valueOf(Term leaf) {
    return leaf instanceof Term.Parameter parameter
        ? value(parameter.name())
        : window.withKey(leaf);
  }

  @Override
  public boolean matched() {
    return matched;
  }

  @Override
  public boolean lookedAhead() {
    return false;
  }

  @Override
  public long matchEnd() {
    return window.start() + 1;
  }

  @Override
  public Term value(String name) {
    return window
        .get(window.start())
        .fields()
        .get(Objects.requireNonNull(shape).fields().indexOf(Terms.parameter(name)));
  }
}
