package org.atx.core.internal.automata;

import java.util.Collections;
import java.util.List;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Term;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Takes apart outputs that are one word. */
public final class PlainWords {
  private PlainWords() {}

  /**
   * The literals, inserted terms and templated events of a plain output, in order.
   *
   * @throws LimitExceededException if the output is not written as one word
   */
  public static List<Word> flatten(Word word) {
    return Shapes.parts(expand(word));
  }

  private static Word expand(Word word) {
    if (word instanceof Word.Concat) {
      return Words.mapOperands(word, PlainWords::expand);
    } else if (word instanceof Word.Repeat repeat && repeat.min() == repeat.max()) {
      Word body = expand(repeat.body());
      Budget.standard().spend(body.size() * repeat.min());
      return Words.concat(Collections.nCopies(repeat.min(), body));
    } else if (word instanceof Word.Literal
        || word instanceof Word.Insert
        || (word instanceof Word.Event event && !event.shape().fields().contains(Term.WILDCARD))) {
      return word;
    }
    throw new LimitExceededException("an output is one word, but is not written as one");
  }
}
