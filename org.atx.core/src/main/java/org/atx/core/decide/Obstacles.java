package org.atx.core.decide;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.SetDomain;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.BackReferences;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/** Recognizes what can keep a search from ending, whatever its budget. */
final class Obstacles {
  private static final String UNDECIDABLE = ", which is undecidable in general";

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
  private static <W> Stream<Transition<W>> capturingAhead(Machine<W> machine) {
    return machine.transducer().states().stream()
        .flatMap(state -> machine.table(state).moves().stream())
        .filter(move -> move.bindsAhead() && isUnbounded(move.program().pattern()))
        .map(Machine.Move::transition);
  }

  /** An unknown with a cause after its reason; any other verdict as it is. */
  static <E> Verdict<E> blamed(Verdict<E> verdict, String cause) {
    return verdict instanceof Verdict.Unknown<E> unknown
        ? new Verdict.Unknown<>(unknown.reason() + "; " + cause)
        : verdict;
  }

  /** The verdict, with the back reference that may be the cause of an unknown. */
  static <E> Verdict<E> explained(Verdict<E> verdict, Transducer<?> transducer) {
    return explained(verdict, () -> backReference(List.of(transducer)));
  }

  /** The verdict, with the pattern or the output that may be the cause of an unknown. */
  static <E> Verdict<E> explained(Verdict<E> verdict, Pair<?> pair, Budget budget) {
    List<Transducer<?>> both = List.of(pair.left.transducer(), pair.right.transducer());
    return explained(
        verdict,
        () ->
            backReference(both)
                .or(
                    () ->
                        pair.outputs() instanceof SetDomain
                            ? longArtifact(pair)
                            : choice(both, budget)));
  }

  private static <E> Verdict<E> explained(Verdict<E> verdict, Supplier<Optional<String>> cause) {
    return verdict instanceof Verdict.Unknown
        ? cause.get().map(found -> blamed(verdict, found)).orElse(verdict)
        : verdict;
  }

  private static Optional<String> backReference(List<Transducer<?>> transducers) {
    List<String> keys =
        transducers.stream().flatMap(each -> each.keying().names().stream()).toList();
    BiFunction<Predicate<Word>, String, Optional<String>> find =
        (test, fault) ->
            transducers.stream()
                .flatMap(Obstacles::patterns)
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

  private static Optional<String> longArtifact(Pair<?> pair) {
    return Stream.of(pair.left, pair.right)
        .flatMap(Obstacles::capturingAhead)
        .findFirst()
        .map(transition -> "the artifacts of '" + transition + "' may be of any length");
  }

  private static Optional<String> choice(List<Transducer<?>> transducers, Budget budget) {
    return transducers.stream()
        .map(Determinism::new)
        .filter(each -> each.offersChoice(budget))
        .findFirst()
        .map(each -> "transitions with one target overlap, and may emit a choice of words");
  }

  private static boolean isUnbounded(Word pattern) {
    return Patterns.lookahead(pattern).isEmpty();
  }

  private static Stream<Word> patterns(Transducer<?> transducer) {
    return transducer.transitions().stream().map(transition -> transition.trigger().pattern());
  }
}
