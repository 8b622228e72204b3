package org.atx.core.transducer;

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

  /** Says where it came from. */
  public TransitionBuilder<I, W> origin(Origin place) {
    origin = place;
    return this;
  }
}
