package org.atx.core.internal.match;

import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Whether the text so far ends with a word of a pattern, as {@code behind} asks. It matches {@code
 * any* P} along the text, so it keeps no letters.
 */
public record LeftContext(Residual rest, boolean holds) {
  /** Before the first letter. The pattern has no empty word. */
  public static LeftContext start(Word pattern) {
    return new LeftContext(
        Program.of(Words.concat(Words.star(Word.ANY), pattern), Alphabet.TEXT).start(), false);
  }

  public LeftContext after(Letter letter) {
    Residual next = rest.step(letter).next();
    return next.hasMatched()
        ? new LeftContext(rest.program().share(next.unfinished()), true)
        : new LeftContext(next, false);
  }

  /** The patterns that stand in a {@code behind} or {@code notBehind} of a pattern. */
  static void collect(Word pattern, List<Word> found) {
    if (pattern instanceof Word.Lookaround look && look.behind() && !found.contains(look.body())) {
      found.add(look.body());
    }
    Words.operands(pattern).forEach(operand -> collect(operand, found));
  }
}
