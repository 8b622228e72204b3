package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.match.Alternatives;
import org.atx.core.term.CodePointSet;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * A trigger in a form that is the same whether its exceptions are written with {@code ordered},
 * {@code else} or {@code and not}. Equal guards fire at the same places, and bind the same values.
 *
 * @param excluded none of these may match at a letter
 * @param atEnd whether it fires at the end marker, or the trigger itself where the key decides that
 * @param isLong whether it may consume several letters
 */
record Guard(Word required, Alternatives excluded, Object atEnd, boolean isLong) {
  /** The guard of a trigger; none if it is plain to see that it never fires. */
  static Optional<Guard> of(Trigger trigger, Transducer<?> owner) {
    List<String> keys = owner.keying().names();
    List<Word> excluded = new ArrayList<>(trigger.unless());
    Word required = withoutExceptions(trigger.pattern(), keys, excluded);
    Object atEnd = atEnd(trigger, owner);
    Optional<CodePointSet> letters = trigger.codePoints().filter(set -> owner.alphabet().isText());
    if (letters.isPresent()) {
      required = Words.charClass(letters.get());
      excluded.clear();
    }
    Alternatives exceptions = Alternatives.of(excluded, keys);
    if (atEnd.equals(false) && exceptions.include(Alternatives.of(List.of(required), keys))) {
      return Optional.empty();
    }
    boolean isLong = trigger.kind() == Trigger.Kind.TAKE && !Patterns.isOneLetter(required);
    return Optional.of(new Guard(required, exceptions, atEnd, isLong));
  }

  private static Object atEnd(Trigger trigger, Transducer<?> owner) {
    try {
      return trigger.firesAtEnd(owner);
    } catch (LimitExceededException dependsOnKey) {
      return trigger;
    }
  }

  /** Moves each {@code not P} that has no parameter in common with the rest to the exceptions. */
  private static Word withoutExceptions(Word pattern, List<String> keys, List<Word> exceptions) {
    List<Word> conjuncts = conjuncts(pattern, keys).toList();
    Set<String> bound = new HashSet<>();
    conjuncts.stream()
        .filter(conjunct -> !(conjunct instanceof Word.Not))
        .forEach(conjunct -> bound.addAll(Words.parameters(conjunct)));
    keys.forEach(bound::remove);
    List<Word> required = new ArrayList<>();
    for (Word conjunct : conjuncts) {
      if (conjunct instanceof Word.Not not && Collections.disjoint(Words.parameters(not), bound)) {
        exceptions.add(not.body());
      } else {
        required.add(conjunct);
      }
    }
    return required.isEmpty() ? Word.ANY : Words.and(required);
  }

  /** What must all match at a letter. */
  private static Stream<Word> conjuncts(Word pattern, List<String> keys) {
    List<Word> operands = pattern instanceof Word.And and ? and.operands() : List.of(pattern);
    return operands.stream()
        .flatMap(
            operand ->
                withoutEnd(operand)
                    .filter(rest -> standsApart(operand, operands, keys))
                    .map(rest -> conjuncts(rest, keys))
                    .orElseGet(() -> Stream.of(operand)));
  }

  /** At a letter, {@code P | end} matches as P does. But it is not sure to bind what P binds. */
  private static Optional<Word> withoutEnd(Word pattern) {
    return pattern instanceof Word.Union union
            && union.parts().size() == 2
            && union.parts().get(1).equals(Word.END)
        ? Optional.of(union.parts().get(0))
        : Optional.empty();
  }

  /** Whether an operand of {@code and} has no parameter but keys in common with the others. */
  private static boolean standsApart(Word operand, List<Word> operands, List<String> keys) {
    Set<String> own = Words.parameters(operand);
    keys.forEach(own::remove);
    return operands.stream()
        .allMatch(
            other -> other.equals(operand) || Collections.disjoint(Words.parameters(other), own));
  }
}
