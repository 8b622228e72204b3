package org.atx.core.transducer;

import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;

/**
 * A transition of one transducer. Transitions are compared by identity.
 *
 * @param <W> the output words
 */
public final class Transition<W> {
  private final State source;
  private final Trigger trigger;
  private final W output;
  private final W lastOutput;
  private final State target;
  private final Origin origin;
  private final boolean implied;

  Transition(
      State source,
      Trigger trigger,
      W output,
      W lastOutput,
      State target,
      Origin origin,
      boolean implied) {
    this.source = source;
    this.trigger = trigger;
    this.output = output;
    this.lastOutput = lastOutput;
    this.target = target;
    this.origin = origin;
    this.implied = implied;
  }

  /** The state that it leaves. */
  public State source() {
    return source;
  }

  /** When it fires. */
  public Trigger trigger() {
    return trigger;
  }

  /** What it emits with its first letter. This may use the pattern's parameters, and {@code it}. */
  public W output() {
    return output;
  }

  /** What a {@code take} emits with its last letter. It is the empty word for other transitions. */
  public W lastOutput() {
    return lastOutput;
  }

  /** The state that it enters. */
  public State target() {
    return target;
  }

  /** Where it came from. */
  public Origin origin() {
    return origin;
  }

  /**
   * Whether nobody wrote it: it is the loop of a trap, or the {@code else} of a stuttering state.
   */
  public boolean isImplied() {
    return implied;
  }

  /** Whether it consumes nothing. */
  public boolean isEpsilon() {
    return trigger.kind() == Trigger.Kind.EPSILON;
  }

  /** Whether it consumes the longest match. */
  public boolean isTake() {
    return trigger.kind() == Trigger.Kind.TAKE;
  }

  @Override
  public String toString() {
    String label =
        isEpsilon() ? "eps" : (isTake() ? "take " : "on ") + WordPrinter.print(trigger.pattern());
    boolean otherwise = trigger.pattern().equals(Word.ANY) && !trigger.unless().isEmpty();
    return source + ": " + (otherwise ? "else" : label) + " -> " + target;
  }
}
