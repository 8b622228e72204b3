package org.atx.core.transform;

import java.util.List;
import org.atx.core.domain.OutputDomain;
import org.atx.core.term.Term;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Patterns;

/**
 * What stands on a transition.
 *
 * @param last the output for the last letter of a {@code take}
 */
record Label<W>(Trigger trigger, W output, W last) {
  static <W> Label<W> of(Transition<W> transition) {
    return new Label<>(transition.trigger(), transition.output(), transition.lastOutput());
  }

  boolean isEpsilon() {
    return trigger.kind() == Trigger.Kind.EPSILON;
  }

  /** Whether a run can be in the middle of it. */
  boolean isLongTake() {
    return trigger.kind() == Trigger.Kind.TAKE && !Patterns.isOneLetter(trigger.pattern());
  }

  /** Whether it consumes one letter, and its output needs no more of the match than that letter. */
  boolean dependsOnLetterOnly(OutputDomain<W> outputs) {
    return trigger.kind() == Trigger.Kind.ON
        && outputs.parameters(output).stream().allMatch(Term.IT.name()::equals);
  }

  Label<W> when(Trigger other) {
    return new Label<>(other, output, last);
  }

  Label<W> emitting(W other) {
    return new Label<>(trigger, other, last);
  }

  /** This label, with one more output after its last letter. */
  Label<W> followedBy(W word, OutputDomain<W> outputs) {
    if (word.equals(outputs.empty())) {
      return this;
    }
    return isLongTake()
        ? new Label<>(trigger, output, outputs.concat(last, word))
        : new Label<>(trigger, outputs.concatAll(List.of(output, last, word)), outputs.empty());
  }

  /** The same, with {@code on} for a {@code take} of one letter. */
  Label<W> withoutShortTake(OutputDomain<W> outputs) {
    if (trigger.kind() != Trigger.Kind.TAKE || isLongTake()) {
      return this;
    }
    return new Label<>(
        Trigger.on(trigger.pattern()).unless(trigger.unless()),
        outputs.concat(output, last),
        outputs.empty());
  }
}
