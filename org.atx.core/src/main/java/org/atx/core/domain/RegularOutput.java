package org.atx.core.domain;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.automata.OutputLanguages;
import org.atx.core.internal.automata.Shapes;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Construct;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Regular languages of finite and infinite words, over text or events. The top is {@code any* |
 * forever(any)}. A {@code where}, {@code not} or {@code and} must span one letter, and its
 * parameters are local to that letter.
 *
 * <p>Operations that look at the language are exact, or throw {@link LimitExceededException}. Each
 * call has a standard {@link Budget} of its own, unless the domain comes from {@link #within}.
 */
public final class RegularOutput extends RegularDomain implements OutputDomain<Word> {
  private final @Nullable OutputLanguages shared;

  RegularOutput(Alphabet alphabet, @Nullable OutputLanguages shared) {
    super(alphabet);
    this.shared = shared;
  }

  @Override
  OutputLanguages languages() {
    return shared != null ? shared : new OutputLanguages(alphabet, Budget.standard());
  }

  @Override
  public RegularOutput within(Budget budget) {
    return new RegularOutput(alphabet, new OutputLanguages(alphabet, budget));
  }

  @Override
  public Word top() {
    return OutputLanguages.TOP;
  }

  /**
   * Whether the left language is included in the right one. For words that still hold parameters or
   * variables, true is right for every binding, but false may be wrong: each distinct inserted term
   * and each distinct templated event is an opaque piece, below only itself and what is sure to
   * cover it, such as {@code any*} or the event with {@code _} for its templates.
   */
  @Override
  public boolean lessOrEqual(Word left, Word right) {
    return languages().includes(right, left);
  }

  @Override
  public boolean isBottom(Word word) {
    return pruned(word) instanceof Word.None;
  }

  private Word pruned(Word word) {
    return Construct.FILTER.occursIn(word) || alphabet.types().isEmpty()
        ? languages().prune(word)
        : word;
  }

  @Override
  public Word concat(Word left, Word right) {
    return left.equals(Word.EMPTY)
        ? right
        : right.equals(Word.EMPTY) ? left : Words.concat(left, right);
  }

  @Override
  public Word concatAll(List<Word> words) {
    return Words.concat(words);
  }

  @Override
  public Word star(Word word) {
    return Words.star(word);
  }

  @Override
  public Word forever(Word word) {
    return Words.forever(word);
  }

  /** One piece for each letter of a literal; other parts of a concatenation stay whole. */
  @Override
  public List<Word> factors(Word word) {
    return Shapes.factors(word);
  }

  @Override
  public boolean isPlain(Word word) {
    return word instanceof Word.Literal || languages().single(word).isPresent();
  }

  /**
   * Whether the language holds an infinite word; for a template, whether it does for some bindings.
   */
  public boolean isEndless(Word word) {
    return Construct.FOREVER.occursIn(pruned(word));
  }

  /**
   * The letters of the only word of the language, if it has just one, and that is finite and known.
   */
  public Optional<List<Letter>> singleWord(Word word) {
    Word single = word instanceof Word.Literal ? word : languages().single(word).orElse(Word.NONE);
    return single instanceof Word.Literal literal
        ? Optional.of(literal.letters())
        : Optional.empty();
  }

  /**
   * All finite words of at most so many letters: shorter ones first, and then by code points or by
   * how their events are written.
   *
   * @throws LimitExceededException if they are too many
   */
  public List<List<Letter>> words(Word word, int maxLength) {
    return maxLength < 0 ? List.of() : languages().words(word, maxLength);
  }

  /** Whether the language holds this finite word. */
  public boolean contains(Word word, List<Letter> letters) {
    return lessOrEqual(Words.literal(letters), word);
  }

  @Override
  public Word widen(Word word, Precision precision) {
    if (precision instanceof Precision.Top) {
      return top();
    } else if (precision instanceof Precision.Including<?> including
        && including.word() instanceof Word more) {
      return simplify(join(word, more));
    } else if (precision instanceof Precision.Unbound) {
      return Shapes.unbound(word);
    } else if (precision instanceof Precision.Unordered && !isBottom(word)) {
      Word letters = simplify(Words.union(Shapes.leaves(pruned(word))));
      return simplify(
          Words.union(Words.star(letters), isEndless(word) ? Words.forever(letters) : Word.NONE));
    }
    return precision instanceof Precision.Fields fields
        ? languages().forget(word, forgotten(fields))
        : word;
  }

  @Override
  public Set<String> parameters(Word word) {
    if (!Construct.TEMPLATE.occursIn(word)) {
      return Set.of();
    }
    Set<String> names = new LinkedHashSet<>();
    Shapes.subwords(word).stream()
        .filter(part -> part instanceof Word.Insert || part instanceof Word.Event)
        .forEach(piece -> names.addAll(Words.parameters(piece)));
    return names;
  }

  @Override
  public Word bind(Word word, Bindings bindings) {
    Word filled = fill(word, bindings);
    return filled != null ? filled : Shapes.rewrite(word, part -> fill(part, bindings));
  }

  /** The image of a word that need not be taken apart; otherwise null. */
  private @Nullable Word fill(Word word, Bindings bindings) {
    if (word instanceof Word.Insert insert) {
      return Filling.insert(bindings.apply(insert.term()), alphabet);
    } else if (word instanceof Word.Event event) {
      return Filling.event(event.shape(), bindings);
    }
    return Construct.TEMPLATE.occursIn(word) ? null : word;
  }

  @Override
  public Word simplify(Word word) {
    return word instanceof Word.Literal ? word : languages().simplify(word);
  }

  @Override
  public String print(Word word) {
    try {
      return WordPrinter.print(simplify(word));
    } catch (LimitExceededException undecided) {
      // A condition that cannot be decided can still be written down.
      return WordPrinter.print(word);
    }
  }
}
