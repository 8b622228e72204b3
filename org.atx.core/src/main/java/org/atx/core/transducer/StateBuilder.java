package org.atx.core.transducer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.term.EventType;
import org.atx.core.term.Type;
import org.atx.core.word.Word;

/**
 * A state of a {@link TransducerBuilder}. A new transition emits nothing, and loops.
 *
 * @param <I> the input words
 * @param <W> the output words
 */
public final class StateBuilder<I, W> {
  final TransducerBuilder<I, W> owner;
  final String name;
  final int index;
  final List<TransitionBuilder<I, W>> transitions = new ArrayList<>(2);
  List<String> concerns = List.of();
  List<EventType.Field> parameters = List.of();
  State.Kind kind;
  boolean accepting;
  boolean ordered;
  W entryOutput;
  Origin origin = Origin.NONE;

  StateBuilder(TransducerBuilder<I, W> owner, String name, int index) {
    this.owner = owner;
    this.name = name;
    this.index = index;
    this.entryOutput = owner.outputs.empty();
    this.kind =
        switch (name) {
          case Transducer.TRAP -> State.Kind.TRAP;
          case Transducer.BOTTOM -> State.Kind.BOTTOM;
          default -> State.Kind.ORDINARY;
        };
  }

  /** Makes it a further trap or bottom state. */
  public StateBuilder<I, W> kind(State.Kind role) {
    kind = role;
    return this;
  }

  /**
   * Adds a parameter, which its patterns, conditions and outputs may use. A {@link Type#CODE_POINT}
   * is a string that is known to be one letter.
   */
  public StateBuilder<I, W> parameter(String parameter, Type type) {
    parameters =
        Stream.concat(parameters.stream(), Stream.of(new EventType.Field(parameter, type)))
            .toList();
    return this;
  }

  /** Makes it accept. */
  public StateBuilder<I, W> accepting() {
    accepting = true;
    return this;
  }

  /** Lets only the first matching transition fire. */
  public StateBuilder<I, W> ordered() {
    ordered = true;
    return this;
  }

  /** Adds a concern. The state has to accept. */
  public StateBuilder<I, W> concern(String concern) {
    concerns = Stream.concat(concerns.stream(), Stream.of(concern)).distinct().toList();
    return this;
  }

  /** Sets its Moore output, which is appended whenever the state is entered. */
  public StateBuilder<I, W> emits(W output) {
    entryOutput = output;
    return this;
  }

  /** Says where it came from. */
  public StateBuilder<I, W> origin(Origin place) {
    origin = place;
    return this;
  }

  /** Adds a transition that consumes one letter; the rest of the pattern is lookahead. */
  public TransitionBuilder<I, W> on(I pattern) {
    return when(Trigger.on(owner.inputs.pattern(pattern)));
  }

  /** Adds a transition that consumes the longest match. */
  public TransitionBuilder<I, W> take(I pattern) {
    return when(Trigger.take(owner.inputs.pattern(pattern)));
  }

  /**
   * Adds a transition that fires once the clock is past a deadline, and consumes nothing. Of a
   * state's deadlines, the earliest fires; among equals, the first.
   */
  public TransitionBuilder<I, W> after(Deadline deadline) {
    TransitionBuilder<I, W> transition = when(Trigger.on(Word.NONE));
    transition.deadline = Optional.of(deadline);
    return transition;
  }

  /** Adds an epsilon move. */
  public TransitionBuilder<I, W> eps() {
    return when(Trigger.EPSILON);
  }

  /**
   * Adds an {@code else}: a transition on each letter at which no other pattern of the state
   * matches.
   */
  public TransitionBuilder<I, W> otherwise() {
    return add(Trigger.on(Word.ANY), true);
  }

  /** Adds a transition with any trigger. */
  public TransitionBuilder<I, W> when(Trigger trigger) {
    return add(trigger, false);
  }

  private TransitionBuilder<I, W> add(Trigger trigger, boolean otherwise) {
    TransitionBuilder<I, W> transition = new TransitionBuilder<>(this, trigger, otherwise);
    transitions.add(transition);
    return transition;
  }
}
