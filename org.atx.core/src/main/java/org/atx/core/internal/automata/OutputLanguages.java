package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Construct;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/** The languages of outputs: finite and infinite words, and templates for them. */
public final class OutputLanguages extends Languages {
  /** Every word. */
  public static final Word TOP = Words.union(Words.star(Word.ANY), Words.forever(Word.ANY));

  public OutputLanguages(Alphabet alphabet, Budget budget) {
    super(alphabet, budget);
  }

  @Override
  Word top() {
    return TOP;
  }

  @Override
  LetterWords letterWords() {
    return new LetterWords(algebra, false, Set.of());
  }

  @Override
  Word prepare(Word output) {
    if (Construct.TEMPLATE.occursIn(output)) {
      throw new IllegalArgumentException(
          WordPrinter.print(output) + " still has parameters; bind them first");
    }
    return prune(output);
  }

  /** The same output, in which every part denotes a word unless the whole is {@code none}. */
  public Word prune(Word output) {
    boolean noLetters = algebra.any().isEmpty();
    return Shapes.rewrite(
        output,
        word -> {
          if (Construct.isFilter(word) || (noLetters && word instanceof Word.Any)) {
            LetterSet set = filter(word);
            return set.events().isEmpty() || word instanceof Word.Capture
                ? letterWords().of(set)
                : word;
          }
          return noLetters || Construct.FILTER.occursIn(word) ? null : word;
        });
  }

  private LetterSet filter(Word word) {
    if (!LetterPredicates.isLetter(word)) {
      throw new IllegalArgumentException("an output cannot hold " + WordPrinter.print(word));
    }
    return predicates.of(word);
  }

  /** A loop that bindings may empty would then no longer absorb what follows, so it stays whole. */
  private static boolean isPiece(Word word) {
    return Construct.TEMPLATE.occursIn(word)
        && (word instanceof Word.Insert
            || word instanceof Word.Event
            || (word instanceof Word.Forever forever && Shapes.mayHoldEmpty(forever.body())));
  }

  @Override
  @Nullable LetterSet letters(Word word) {
    if (isPiece(word)) {
      return LetterSet.single(word);
    }
    boolean letter =
        Construct.isFilter(word)
            || word instanceof Word.Any
            || word instanceof Word.CharClass
            || word instanceof Word.Event;
    return letter ? filter(word) : null;
  }

  /** As for closed words; for templates, true only if it holds for all bindings. */
  @Override
  public boolean includes(Word outer, Word inner) {
    if (!Construct.TEMPLATE.occursIn(inner) && !Construct.TEMPLATE.occursIn(outer)) {
      return super.includes(outer, inner);
    }
    Word larger = prune(outer);
    Word smaller = prune(inner);
    if (isObviouslyIncluded(larger, smaller)) {
      return true;
    }
    Map<Word, LetterSet> oneLetter = new LinkedHashMap<>();
    List<LetterSet> strings = new ArrayList<>();
    for (Word piece : Shapes.leaves(smaller)) {
      if (isPiece(piece) && Shapes.isOneLetterPiece(piece)) {
        oneLetter.put(piece, predicates.of(Shapes.unbound(piece)));
      } else if (isPiece(piece)) {
        strings.add(LetterSet.single(piece));
      }
    }
    LetterSet anyString = LetterSet.union(strings);
    WordGraph covering =
        new WordGraph(
            larger,
            word -> covering(word, oneLetter),
            body -> body instanceof Word.Any ? anyString : LetterSet.EMPTY,
            budget);
    return new Inclusion(automaton(smaller), covering.automaton(), algebra).holds()
        || (!Construct.TEMPLATE.occursIn(larger)
            && super.includes(larger, Shapes.unbound(smaller)));
  }

  /** The letters of a word, with the one-letter pieces that are sure to be among them. */
  private @Nullable LetterSet covering(Word word, Map<Word, LetterSet> pieces) {
    LetterSet set = letters(word);
    if (set == null) {
      return null;
    }
    List<LetterSet> sets = new ArrayList<>(List.of(set));
    pieces.forEach(
        (piece, possible) ->
            sets.add(
                algebra.minus(possible, set).isEmpty()
                    ? LetterSet.single(piece)
                    : LetterSet.EMPTY));
    return LetterSet.union(sets);
  }

  /** The one finite word or template that the output denotes, if there is just one. */
  public Optional<Word> single(Word output) {
    Word single = new Fold<>(this::singleOfLeaf, this::singleOfParts).of(prune(output));
    return single instanceof Word.None ? Optional.empty() : Optional.of(single);
  }

  /** Here and below, {@code none} says that there is no single word. */
  private @Nullable Word singleOfLeaf(Word word) {
    if (word instanceof Word.Literal || word instanceof Word.Insert || word instanceof Word.None) {
      return word;
    } else if (Construct.FOREVER.occursIn(word)
        || (word instanceof Word.Repeat repeat && repeat.min() != repeat.max())) {
      return Word.NONE;
    } else if (word instanceof Word.Event event && isPiece(word)) {
      return event.shape().fields().contains(Term.WILDCARD) ? Word.NONE : word;
    } else if (word instanceof Word.Composite || word instanceof Word.Repeat) {
      return null;
    }
    List<Letter> members = algebra.members(filter(word), 2);
    return members.size() == 1 ? Words.literal(members) : Word.NONE;
  }

  private Word singleOfParts(Word word, List<Word> parts) {
    if (word instanceof Word.Repeat repeat) {
      budget.spend(repeat.min() * parts.get(0).size());
      return Words.concat(Collections.nCopies(repeat.min(), parts.get(0)));
    } else if (word instanceof Word.Union) {
      return parts.stream().distinct().count() == 1 ? parts.get(0) : Word.NONE;
    }
    return Words.concat(parts);
  }

  /** The finite words of a closed output, up to a length. */
  public List<List<Letter>> words(Word output, int maxLength) {
    Fold<Long> shortest = Shapes.shortest(0);
    Word shortParts =
        Shapes.rewrite(
            prepare(output),
            word -> {
              if (shortest.of(word) > maxLength) {
                return Word.NONE;
              }
              return Construct.isFilter(word) ? word : null;
            });
    if (shortParts instanceof Word.Literal literal) {
      return List.of(literal.letters());
    }
    return Enumeration.words(automaton(shortParts), maxLength, algebra);
  }

  /** The output with any value in some fields. */
  public Word forget(Word output, Forgetting.Fields fields) {
    return Shapes.rewrite(
        output,
        word -> {
          if (word instanceof Word.Event event) {
            return Words.letter(Forgetting.blank(event.shape(), fields));
          } else if (Construct.isFilter(word)) {
            // Without its condition, a local parameter would turn into one of the template.
            Word wider = Forgetting.fields(word, fields);
            return wider.equals(word) ? word : letterWords().of(filter(wider));
          }
          return word instanceof Word.Literal ? Forgetting.fields(word, fields) : null;
        });
  }

  /** The output as a person would write it. */
  public Word simplify(Word output) {
    return Simplifier.simplify(prune(output));
  }
}
