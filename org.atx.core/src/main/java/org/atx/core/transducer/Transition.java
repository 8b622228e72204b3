package org.atx.core.transducer;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.atx.core.Internal;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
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
  final Extras extras;

  /** What few transitions have. */
  record Extras(List<Term> arguments, List<String> concerns, Optional<Deadline> deadline) {
    static final Extras NONE = new Extras(List.of(), List.of(), Optional.empty());

    Extras map(UnaryOperator<Term> image) {
      return equals(NONE)
          ? NONE
          : new Extras(
              arguments.stream().map(image).toList(),
              concerns,
              deadline.map(own -> own.map(image)));
    }
  }

  Transition(
      State source,
      Trigger trigger,
      W output,
      W lastOutput,
      State target,
      Origin origin,
      boolean implied,
      Extras extras) {
    this.extras = extras.equals(Extras.NONE) ? Extras.NONE : extras;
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

  /** When it fires. With a {@link #deadline}, that is at no letter. */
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

  /** A term for each parameter of the target. */
  public List<Term> arguments() {
    return extras.arguments;
  }

  /** The concerns that are reported each time it fires. */
  public List<String> concerns() {
    return extras.concerns;
  }

  /** When it fires, if it waits for the clock and not for a letter. */
  public Optional<Deadline> deadline() {
    return extras.deadline;
  }

  /** Whether it leads back to its source, with the same values. */
  public boolean isLoop() {
    return target.equals(source) && arguments().equals(kept(source));
  }

  static List<Term> kept(State state) {
    return state.parameters().stream().<Term>map(each -> Terms.parameter(each.name())).toList();
  }

  /**
   * Terms in brackets, or nothing if there are none.
   *
   * @hidden
   */
  @Internal
  public static String listed(List<Term> terms) {
    return terms.isEmpty()
        ? ""
        : terms.stream().map(Syntax::print).collect(Collectors.joining(", ", "(", ")"));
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
        isEpsilon()
            ? "eps"
            : (isTake() ? "take " : "on ")
                + deadline()
                    .map(Deadline::toString)
                    .orElseGet(() -> WordPrinter.print(trigger.pattern()));
    boolean otherwise = trigger.pattern().equals(Word.ANY) && !trigger.unless().isEmpty();
    return source + ": " + (otherwise ? "else" : label) + " -> " + target + listed(arguments());
  }
}
