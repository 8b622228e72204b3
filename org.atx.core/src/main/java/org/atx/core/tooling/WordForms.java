package org.atx.core.tooling;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.domain.Artifacts;
import org.atx.core.internal.automata.PlainWords;
import org.atx.core.internal.match.Alternatives;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** What printers and generators ask about the form of words. */
public final class WordForms {
  private WordForms() {}

  /**
   * The literals, inserted terms and templated events of a plain output, in order.
   *
   * @throws org.atx.core.LimitExceededException if the output is not written as one word
   */
  public static List<Word> pieces(Word output) {
    return PlainWords.flatten(output);
  }

  /** Whether a transition prints as less than it is: it has an {@code apply}, or hidden rivals. */
  public static boolean needsItsSpec(Transition<?> transition) {
    Stream<Term> inOutput =
        transition.output() instanceof Artifacts set
            ? set.terms().stream()
            : terms((Word) transition.output());
    return Stream.concat(
                Stream.of(transition.trigger().pattern()), transition.trigger().unless().stream())
            .anyMatch(Word.Longest.class::isInstance)
        || Stream.of(
                inOutput, terms(transition.trigger().pattern()), transition.arguments().stream())
            .flatMap(each -> each)
            .anyMatch(WordForms::applies);
  }

  private static Stream<Term> terms(Word word) {
    return Stream.concat(
        Words.terms(word).stream(), Words.operands(word).stream().flatMap(WordForms::terms));
  }

  private static boolean applies(Term term) {
    return (term instanceof Term.Conversion conversion && conversion.function().applied() != null)
        || Terms.operands(term).stream().anyMatch(WordForms::applies);
  }

  /** Whether two lists hold the same patterns, up to order and the names of all but the keys. */
  public static boolean areSameAlternatives(List<Word> left, List<Word> right, List<String> keys) {
    return Alternatives.of(left, keys).equals(Alternatives.of(right, keys));
  }
}
