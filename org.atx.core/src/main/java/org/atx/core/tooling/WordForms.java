package org.atx.core.tooling;

import java.util.List;
import org.atx.core.internal.automata.PlainWords;
import org.atx.core.internal.match.Alternatives;
import org.atx.core.word.Word;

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

  /** Whether two lists hold the same patterns, up to order and the names of all but the keys. */
  public static boolean areSameAlternatives(List<Word> left, List<Word> right, List<String> keys) {
    return Alternatives.of(left, keys).equals(Alternatives.of(right, keys));
  }
}
