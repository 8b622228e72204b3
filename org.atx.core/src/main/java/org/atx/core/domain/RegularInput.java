package org.atx.core.domain;

import java.util.List;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.automata.Forgetting;
import org.atx.core.internal.automata.PatternLanguages;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Construct;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/**
 * Regular patterns over text or events. Their words are finite, and may have {@code end} as their
 * last letter, so the top is {@code any* end?}.
 *
 * <p>Operations that look at the language ignore captures, and refuse a pattern in which a
 * parameter relates different letters. They are exact, or throw {@link LimitExceededException} once
 * a standard {@link Budget} is used up. Widening takes every pattern.
 */
public final class RegularInput extends RegularDomain implements InputDomain<Word> {

  RegularInput(Alphabet alphabet) {
    super(alphabet);
  }

  @Override
  PatternLanguages languages() {
    return new PatternLanguages(alphabet, Budget.standard());
  }

  @Override
  public Word pattern(Word word) {
    return word;
  }

  @Override
  public Word top() {
    return PatternLanguages.TOP;
  }

  /** The other words. This is not the pattern {@code not}, which asks whether the word matches. */
  @Override
  public Word complement(Word word) {
    return languages().complement(word);
  }

  @Override
  public boolean lessOrEqual(Word left, Word right) {
    return languages().includes(right, left);
  }

  @Override
  public Word concat(Word left, Word right) {
    return Words.concat(left, right);
  }

  /**
   * A pattern that matches wherever this one does, and at {@code end} only if this one may. A
   * capture stays only if it is sure to keep its value. {@link Precision#TOP} gives {@code any} and
   * keeps none.
   */
  @Override
  public Word widen(Word word, Precision precision) {
    return widen(word, precision, Budget.standard());
  }

  /** {@link #widen(Word, Precision)}, with its work charged to a budget. */
  public Word widen(Word word, Precision precision, Budget budget) {
    budget.spend(word.size());
    if (Construct.CONTEXT.occursIn(word) && !(precision instanceof Precision.Top)) {
      throw new IllegalArgumentException(
          "a pattern with 'ahead' or 'behind', or of a 'longest' state, can be widened only to top");
    }
    PatternLanguages languages = new PatternLanguages(alphabet, budget);
    if (precision instanceof Precision.Top) {
      return languages.mayMatchEnd(word) ? Words.union(Word.ANY, Word.END) : Word.ANY;
    } else if (precision instanceof Precision.Including<?> including
        && including.word() instanceof Word more) {
      // A longer match could change what is captured, so the alternative shares no parameter.
      return Words.union(word, Patterns.renamedApart(more, Words.parameters(word), List.of()));
    } else if (precision instanceof Precision.Lookahead lookahead) {
      return languages.truncate(word, (int) Math.min(Integer.MAX_VALUE, lookahead.letters() + 1L));
    }
    return precision instanceof Precision.Fields fields
        ? Forgetting.fields(word, forgotten(fields))
        : word;
  }

  @Override
  public Set<String> parameters(Word word) {
    return Words.parameters(word);
  }

  /** The pattern that matches only where the parameters have these values. */
  @Override
  public Word bind(Word word, Bindings bindings) {
    if (word instanceof Word.Insert insert) {
      return Filling.insert(bindings.apply(insert.term()), alphabet);
    } else if (word instanceof Word.Event event) {
      return Filling.event(event.shape(), bindings);
    } else if (word instanceof Word.Where where) {
      return Words.where(bind(where.body(), bindings), bindings.apply(where.condition()));
    }
    Word bound = Words.mapOperands(word, operand -> bind(operand, bindings));
    if (word instanceof Word.Capture capture && bindings.get(capture.name()).isPresent()) {
      Term parameter = Terms.parameter(capture.name());
      return Words.where(bound, Terms.equal(parameter, bindings.apply(parameter)));
    }
    return bound;
  }

  @Override
  public String print(Word word) {
    return WordPrinter.print(word);
  }
}
