package org.atx.core.internal.prover.emptiness;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Reads a short word off a pattern, in linear time: "a@a" off {@code [a-z]+ "@" [a-z]+}. It ignores
 * conditions and negations, so the word may not match. But most patterns plainly match it, and then
 * need no search.
 */
final class SampleMatch {
  private SampleMatch() {}

  /** With {@code someLetter}, the word is not empty unless the pattern seems to allow no other. */
  static List<Letter> of(Word pattern, Alphabet alphabet, boolean someLetter) {
    if (pattern instanceof Word.Literal literal) {
      return literal.letters();
    } else if (pattern instanceof Word.Lookaround look && (look.behind() || look.negated())) {
      return List.of();
    } else if (pattern instanceof Word.CharClass letters) {
      return List.of(Letter.of(letters.set().sample()));
    } else if (pattern instanceof Word.Event event) {
      return List.of(filled(event.shape().type(), event.shape().fields()));
    } else if (pattern instanceof Word.Union union) {
      return union.parts().stream()
          .map(part -> of(part, alphabet, someLetter))
          .min(
              Comparator.comparingInt(
                  word -> someLetter && word.isEmpty() ? Integer.MAX_VALUE : word.size()))
          .orElseThrow();
    } else if (pattern instanceof Word.Any
        || pattern instanceof Word.Insert
        || pattern instanceof Word.Not) {
      return alphabet.types().stream().limit(1).map(type -> filled(type, List.of())).toList();
    }
    List<Letter> word = new ArrayList<>();
    int rounds = pattern instanceof Word.Repeat repeat ? repeat.min() : 1;
    for (Word operand : rounds == 0 ? List.<Word>of() : Words.operands(pattern)) {
      List<Letter> once = of(operand, alphabet, false);
      for (int round = 0; round < rounds; round++) {
        word.addAll(once);
      }
    }
    for (Word operand : Words.operands(pattern)) {
      word.addAll(someLetter && word.isEmpty() ? of(operand, alphabet, true) : List.of());
    }
    return word;
  }

  private static Letter filled(EventType type, List<Term> given) {
    List<Term> fields = new ArrayList<>();
    for (EventType.Field field : type.fields()) {
      fields.add(
          fields.size() < given.size() && given.get(fields.size()) instanceof Value value
              ? value
              : switch (field.type()) {
                case TIME -> Value.of(0);
                case INT -> Value.of(0);
                case DECIMAL -> Value.of(BigDecimal.ZERO);
                case BOOL -> Value.FALSE;
                case STRING, CODE_POINT -> Value.of("a");
              });
    }
    return Letter.of(type, fields);
  }
}
