package org.atx.core.domain;

import java.util.List;
import java.util.Optional;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Scanner;
import org.atx.core.lattice.BooleanAlgebra;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * A domain of finite words that transitions match. Each of its abstract words can be said as a
 * regular pattern over an alphabet, which is all that runs and decisions need to know of it.
 *
 * <p>Law of widening: the widened word matches wherever the word does.
 *
 * @param <W> the abstract words
 */
public interface InputDomain<W> extends WordDomain<W>, BooleanAlgebra<W> {
  /** The letters that inputs are made of. */
  Alphabet alphabet();

  /** A pattern that denotes the same words. */
  Word pattern(W word);

  /**
   * The values that a word binds to its parameters when it matches at the start of an input; empty
   * if it does not match. Binding them gives a word that still matches there.
   */
  default Optional<Bindings> bounded(W word, List<Letter> input) {
    return Scanner.matchStart(Program.of(pattern(word), alphabet()), input);
  }
}
