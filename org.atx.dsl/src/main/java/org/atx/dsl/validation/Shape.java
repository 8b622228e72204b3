package org.atx.dsl.validation;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.util.ArrayList;
import java.util.List;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.jspecify.annotations.Nullable;

/**
 * All that a transducer does and what its states are called, as a value. Its name and places are
 * left out.
 */
final class Shape {
  /** Equal shapes are one object, so that looking up a result does not compare their parts. */
  private static final Interner<Shape> SHAPES = Interners.newWeakInterner();

  private final List<Object> parts = new ArrayList<>();
  private final int hash;

  private <W> Shape(Transducer<W> transducer) {
    parts.addAll(List.of(transducer.alphabet(), transducer.outputs(), transducer.keying()));
    transducer.earlierStages().forEach(stage -> parts.add(of(stage)));
    transducer
        .starts()
        .forEach(
            start -> parts.add(List.of(start.state().index(), start.output(), start.arguments())));
    for (State state : transducer.states()) {
      parts.add(
          List.of(
              state.name(),
              state.parameters(),
              state.kind(),
              state.isAccepting(),
              state.concerns(),
              transducer.entryOutput(state)));
      for (Transition<W> move : transducer.transitions(state)) {
        parts.add(
            List.of(
                move.trigger(),
                move.output(),
                move.lastOutput(),
                move.target().index(),
                move.arguments(),
                move.concerns(),
                move.deadline(),
                move.isImplied()));
      }
    }
    hash = parts.hashCode();
  }

  static <W> Shape of(Transducer<W> transducer) {
    return transducer.derived(Shape.class, each -> SHAPES.intern(new Shape(each)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Shape that && hash == that.hash && parts.equals(that.parts));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
