package org.atx.core.decide;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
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

  /** The verdict, with the back reference that is the cause of an unknown, or may be. */
  static <E> Verdict<E> explained(Verdict<E> verdict, List<Transducer<?>> transducers) {
    if (!(verdict instanceof Verdict.Unknown<E> unknown)) {
      return verdict;
    }
    Function<Predicate<Word>, Optional<String>> find =
        test ->
            transducers.stream()
                .flatMap(Obstacles::patterns)
                .filter(test)
                .findFirst()
                .map(WordPrinter::print);
    Optional<String> unbounded = find.apply(BackReferences::areUnbounded);
    if (unbounded.isPresent()) {
      return new Verdict.Unknown<>(
          "the pattern "
              + unbounded.get()
              + " compares a capture of unbounded length, which is undecidable in general");
    }
    List<String> keys =
        transducers.stream().flatMap(each -> each.keying().names().stream()).toList();
    return new Verdict.Unknown<>(
        unknown.reason()
            + find.apply(pattern -> BackReferences.reachFar(pattern, keys))
                .map(
                    pattern ->
                        "; the pattern "
                            + pattern
                            + " may look for any number of values at once, which is undecidable in general")
                .orElse(""));
  }

  private static boolean isUnbounded(Word pattern) {
    return Patterns.lookahead(pattern).isEmpty();
  }

  private static Stream<Word> patterns(Transducer<?> transducer) {
    return transducer.transitions().stream().map(transition -> transition.trigger().pattern());
  }
}
