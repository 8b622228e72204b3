package org.atx.core.decide;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.internal.BackReferences;
import org.atx.core.internal.Machine;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/** Recognizes what can keep a search from ending, whatever its budget. */
final class Obstacles {
  private Obstacles() {}

  /** Whether a pattern binds values, and may look any number of letters ahead. */
  static boolean carriesValuesAhead(Transducer<?> transducer) {
    return patterns(transducer)
        .anyMatch(
            pattern ->
                isUnbounded(pattern)
                    && !transducer.keying().names().containsAll(Words.parameters(pattern)));
  }

  /** Whether any number of transitions can fire while a capture that each emits is being read. */
  static boolean repeatsCaptures(Machine<?> machine) {
    return capturingAhead(machine).anyMatch(transition -> !transition.isTake());
  }

  /** The transitions whose output needs a part of a match that may be of any length. */
  static <W> Stream<Transition<W>> capturingAhead(Machine<W> machine) {
    return machine.transducer().states().stream()
        .flatMap(state -> machine.table(state).moves().stream())
        .filter(move -> move.bindsAhead() && isUnbounded(move.program().pattern()))
        .map(Machine.Move::transition);
  }

  /** The verdict, with a back reference as the reason for an unknown if there is one. */
  static <E> Verdict<E> explained(Verdict<E> verdict, List<Transducer<?>> transducers) {
    if (!(verdict instanceof Verdict.Unknown)) {
      return verdict;
    }
    return transducers.stream()
        .flatMap(Obstacles::patterns)
        .filter(BackReferences::areUnbounded)
        .findFirst()
        .<Verdict<E>>map(
            pattern ->
                new Verdict.Unknown<>(
                    "the pattern "
                        + WordPrinter.print(pattern)
                        + " compares a capture of unbounded length, which is undecidable in general"))
        .orElse(verdict);
  }

  private static boolean isUnbounded(Word pattern) {
    return Patterns.lookahead(pattern).isEmpty();
  }

  private static Stream<Word> patterns(Transducer<?> transducer) {
    return transducer.transitions().stream().map(transition -> transition.trigger().pattern());
  }
}
