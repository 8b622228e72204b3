package org.atx.core.internal.embedded;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;

/** Hands each code point to a machine that takes one letter at a time. */
public final class LetterFeeder extends Feeder {
  private final Function<LetterFeeder, Recipient> start;
  private Optional<Recipient> started = Optional.empty();
  private boolean accepts;

  LetterFeeder(Sink sink, Function<LetterFeeder, Recipient> start) {
    super(sink);
    this.start = start;
    changed = true;
  }

  /** Where the machine's text goes. */
  public Consumer<String> output() {
    return this::emit;
  }

  /** Where its concerns go. */
  public ObjLongConsumer<String> reports() {
    return (concern, position) -> concerns.accept(concern, position);
  }

  @Override
  void run(boolean atEnd) {
    Recipient machine = started.orElseGet(() -> start.apply(this));
    started = Optional.of(machine);
    while (pos < limit && codePointAt(pos, atEnd) >= 0) {
      int codePoint = codePointAt(pos, atEnd);
      pos += Character.charCount(codePoint);
      machine.push(codePoint);
    }
    machine.drain();
    accepts = atEnd && machine.finish();
  }

  @Override
  boolean accepts() {
    return accepts;
  }
}
