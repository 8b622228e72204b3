package org.atx.core.domain;

import java.util.Collection;
import org.atx.core.internal.automata.Forgetting;
import org.atx.core.internal.automata.Languages;
import org.atx.core.term.EventType;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * What regular inputs and outputs have in common. Two domains are equal if side and alphabet are.
 */
abstract sealed class RegularDomain implements WordDomain<Word>
    permits RegularInput, RegularOutput {
  final Alphabet alphabet;

  RegularDomain(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /** The operations for one call, with its budget. */
  abstract Languages languages();

  /** The letters that words are made of. */
  public Alphabet alphabet() {
    return alphabet;
  }

  @Override
  public String name() {
    return alphabet.domain();
  }

  @Override
  public Word bottom() {
    return Word.NONE;
  }

  @Override
  public Word empty() {
    return Word.EMPTY;
  }

  @Override
  public Word join(Word left, Word right) {
    return Words.union(left, right);
  }

  @Override
  public Word joinAll(Collection<? extends Word> words) {
    return Words.union(words);
  }

  @Override
  public Word meet(Word left, Word right) {
    return languages().meet(left, right);
  }

  @Override
  public Word leftQuotient(Word word, Word prefix) {
    return languages().leftQuotient(word, prefix);
  }

  @Override
  public Word head(Word word) {
    return languages().head(word);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RegularDomain that
        && (this instanceof RegularInput) == (that instanceof RegularInput)
        && alphabet.equals(that.alphabet);
  }

  @Override
  public int hashCode() {
    return alphabet.types().stream().map(EventType::name).toList().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }

  static Forgetting.Fields forgotten(Precision.Fields fields) {
    return new Forgetting.Fields(fields.event(), fields.names());
  }
}
