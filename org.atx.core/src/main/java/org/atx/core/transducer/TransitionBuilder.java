package org.atx.core.transducer;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.term.Term;

/**
 * A transition of a {@link StateBuilder}.
 *
 * @param <I> the input words
 * @param <W> the output words
 */
public final class TransitionBuilder<I, W> {
  final Trigger trigger;
  final boolean otherwise;
  W output;
  W lastOutput;
  StateBuilder<I, W> target;
  Origin origin = Origin.NONE;
  List<Term> arguments = List.of();
  List<String> concerns = List.of();
  Optional<Deadline> deadline = Optional.empty();

  TransitionBuilder(StateBuilder<I, W> source, Trigger trigger, boolean otherwise) {
    this.trigger = trigger;
    this.otherwise = otherwise;
    this.output = source.owner.outputs.empty();
    this.lastOutput = output;
    this.target = source;
  }

  /** Sets the output, which comes with the first letter. */
  public TransitionBuilder<I, W> emit(W word) {
    output = word;
    return this;
  }

  /** Sets the output that comes with the last letter of a {@code take}. */
  public TransitionBuilder<I, W> then(W word) {
    lastOutput = word;
    return this;
  }

  /** Sets the target. */
  public TransitionBuilder<I, W> to(StateBuilder<I, W> state) {
    target = target.owner.own(state);
    return this;
  }

  /**
   * Sets the target, and a term for each of its parameters. A loop without any keeps the values.
   */
  public TransitionBuilder<I, W> to(StateBuilder<I, W> state, List<? extends Term> values) {
    arguments = List.copyOf(values);
    return to(state);
  }

  /** Adds a concern, which is reported each time the transition fires. */
  public TransitionBuilder<I, W> concern(String concern) {
    concerns = Stream.concat(concerns.stream(), Stream.of(concern)).distinct().toList();
    return this;
  }

  /** Says where it came from. */
  public TransitionBuilder<I, W> origin(Origin place) {
    origin = place;
    return this;
  }
}
