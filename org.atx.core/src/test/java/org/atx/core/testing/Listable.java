package org.atx.core.testing;

import org.atx.core.term.Term;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** The naive model lists words, which it cannot do for {@code any} or {@code _} in an output. */
public final class Listable {
  private Listable() {}

  public static boolean isListable(Transducer<Word> transducer) {
    return transducer.transitions().stream()
            .allMatch(each -> isListable(each.output()) && isListable(each.lastOutput()))
        && transducer.starts().stream().allMatch(start -> isListable(start.output()))
        && transducer.states().stream()
            .allMatch(state -> isListable(transducer.entryOutput(state)));
  }

  private static boolean isListable(Word word) {
    return !word.equals(Word.ANY)
        && !Words.terms(word).contains(Term.WILDCARD)
        && Words.operands(word).stream().allMatch(Listable::isListable);
  }
}
