package org.atx.core.internal.prover.search;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.BackReferences;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/** Recognizes what can keep a search from ending, whatever its budget. */
public final class HardFeatures {
  private static final String UNDECIDABLE = ", which is undecidable in general";

  private HardFeatures() {}

  /** Whether a pattern binds values, and may look any number of letters ahead. */
  public static boolean carriesValuesAhead(Transducer<?> transducer) {
    return patterns(transducer)
        .anyMatch(
            pattern ->
                isUnbounded(pattern)
                    && !transducer.keying().names().containsAll(Words.parameters(pattern)));
  }

  /** Whether any number of transitions can fire while a capture that each emits is being read. */
  public static boolean repeatsCaptures(Transducer<?> transducer) {
    return capturingAhead(transducer).anyMatch(transition -> !transition.isTake());
  }

  /** The transitions whose output needs a part of a match that may be of any length. */
  private static <W> Stream<Transition<W>> capturingAhead(Transducer<W> transducer) {
    Machine<W> machine = Machine.of(transducer);
    return transducer.states().stream()
        .flatMap(state -> machine.table(state).moves().stream())
        .filter(move -> move.bindsAhead() && isUnbounded(move.program().pattern()))
        .map(Machine.Move::transition);
  }

  /** Names the first pattern whose back references no search can follow to their end. */
  public static Optional<String> backReference(List<? extends Transducer<?>> transducers) {
    List<String> keys =
        transducers.stream().flatMap(each -> each.keying().names().stream()).toList();
    BiFunction<Predicate<Word>, String, Optional<String>> find =
        (test, fault) ->
            transducers.stream()
                .flatMap(HardFeatures::patterns)
                .filter(test)
                .findFirst()
                .map(
                    pattern ->
                        "the pattern " + WordPrinter.print(pattern) + " " + fault + UNDECIDABLE);
    return find.apply(BackReferences::areUnbounded, "compares a capture of unbounded length")
        .or(
            () ->
                find.apply(
                    pattern -> BackReferences.reachFar(pattern, keys),
                    "may look for any number of values at once"));
  }

  /** Names the first transition that emits a capture of unbounded length. */
  public static Optional<String> longArtifact(List<? extends Transducer<?>> transducers) {
    return transducers.stream()
        .flatMap(HardFeatures::capturingAhead)
        .findFirst()
        .map(transition -> "the artifacts of '" + transition + "' may be of any length");
  }

  private static boolean isUnbounded(Word pattern) {
    return Patterns.lookahead(pattern).isEmpty();
  }

  private static Stream<Word> patterns(Transducer<?> transducer) {
    return transducer.transitions().stream().map(transition -> transition.trigger().pattern());
  }
}
