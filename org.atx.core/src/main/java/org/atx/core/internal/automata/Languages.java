package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.internal.util.Lists;
import org.atx.core.term.Letter;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Construct;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/** Exact operations on what words denote, charged to one budget. An instance is for one thread. */
public abstract sealed class Languages permits PatternLanguages, OutputLanguages {
  /** What it costs to keep an edge or the like, so that the steps bound the memory too. */
  static final int STEPS_PER_OBJECT = 10;

  private record Operands(Word left, Word right) {
    /** Drops the letters that both start with, which changes no comparison. */
    Operands withoutCommonPrefix() {
      int common = Lists.commonPrefix(literal(left, true), literal(right, true));
      return new Operands(drop(left, common, true), drop(right, common, true));
    }

    /** Drops the letters that both end with, unless an infinite word might absorb them. */
    Operands withoutCommonSuffix() {
      boolean finite = !Construct.FOREVER.occursIn(left) && !Construct.FOREVER.occursIn(right);
      int common = finite ? Lists.commonSuffix(literal(left, false), literal(right, false)) : 0;
      return new Operands(drop(left, common, false), drop(right, common, false));
    }
  }

  final LetterAlgebra algebra;
  final LetterPredicates predicates;
  final Automata automata;
  final Budget budget;

  Languages(Alphabet alphabet, Budget budget) {
    this.algebra = new LetterAlgebra(alphabet, budget);
    this.predicates = new LetterPredicates(algebra);
    this.automata = new Automata(algebra);
    this.budget = budget;
  }

  abstract Word top();

  abstract LetterWords letterWords();

  /** The same language in the form that {@link WordGraph} takes. Refuses what is not regular. */
  abstract Word prepare(Word word);

  /** The set that a prepared subword stands for, or null if it is to be taken apart. */
  abstract @Nullable LetterSet letters(Word word);

  /** Whether each word of the inner language is one of the outer. */
  public boolean includes(Word outer, Word inner) {
    if (isObviouslyIncluded(outer, inner)) {
      return true;
    }
    Word larger = prepare(outer);
    List<Word> rest = new ArrayList<>();
    Set<Word> listed = new HashSet<>(Shapes.alternatives(larger));
    WordGraph graph = null;
    for (Word alternative : Shapes.alternatives(prepare(inner))) {
      if (listed.contains(alternative)) {
        continue;
      }
      if (alternative instanceof Word.Literal literal) {
        graph = graph != null ? graph : thompson(larger);
        if (larger instanceof Word.Literal || !graph.accepts(literal.letters())) {
          return false;
        }
      } else {
        rest.add(alternative);
      }
    }
    Operands cores =
        new Operands(Words.union(rest), larger).withoutCommonPrefix().withoutCommonSuffix();
    return isObviouslyIncluded(cores.right, cores.left)
        || new Inclusion(automaton(cores.left), automaton(cores.right), algebra).holds();
  }

  final boolean isObviouslyIncluded(Word outer, Word inner) {
    return inner instanceof Word.None || outer.equals(top()) || outer.equals(inner);
  }

  /** The words of both languages. */
  public final Word meet(Word left, Word right) {
    Word first = prepare(left);
    Word second = prepare(right);
    if (first instanceof Word.Literal || second instanceof Word.Literal) {
      return first instanceof Word.Literal
          ? (includes(second, first) ? first : Word.NONE)
          : meet(second, first);
    }
    Operands rests = new Operands(first, second).withoutCommonPrefix();
    List<Letter> start = literal(first, true);
    Word common = Words.literal(start.subList(0, Lists.commonPrefix(start, literal(second, true))));
    return Words.concat(
        common, word(automata.intersect(automaton(rests.left), automaton(rests.right))));
  }

  /** What remains of the words after a finite prefix. */
  public final Word leftQuotient(Word word, Word prefix) {
    Operands rests = new Operands(prepare(word), prepare(prefix)).withoutCommonPrefix();
    if (rests.right.equals(Word.EMPTY) && rests.left instanceof Word.Literal) {
      return rests.left;
    } else if (rests.left instanceof Word.Literal && rests.right instanceof Word.Literal) {
      return Word.NONE;
    }
    return word(automata.leftQuotient(automaton(rests.left), automaton(rests.right)));
  }

  /** The first letters of the words. */
  public final Word head(Word word) {
    Word prepared = prepare(word);
    List<Letter> start = literal(prepared, true);
    Automaton automaton =
        automaton(
            start.isEmpty()
                ? prepared
                : Words.concat(Words.letter(start.get(0)), drop(prepared, start.size(), true)));
    return letterWords()
        .of(LetterSet.union(automaton.edges(0).stream().map(Automaton.Edge::on).toList()));
  }

  private WordGraph thompson(Word prepared) {
    return new WordGraph(prepared, this::letters, body -> LetterSet.EMPTY, budget);
  }

  final Automaton automaton(Word prepared) {
    return thompson(prepared).automaton();
  }

  final Word word(Automaton automaton) {
    return word(automaton, letterWords());
  }

  final Word word(Automaton automaton, LetterWords letterWords) {
    return Simplifier.simplify(
        new StateElimination(automata.merged(automaton), letterWords, budget).word());
  }

  /** The letters of the literal that a word starts or ends with. */
  private static List<Letter> literal(Word word, boolean first) {
    List<Word> parts = Shapes.parts(word);
    return !parts.isEmpty()
            && parts.get(first ? 0 : parts.size() - 1) instanceof Word.Literal literal
        ? literal.letters()
        : List.of();
  }

  private static Word drop(Word word, int count, boolean first) {
    if (count == 0) {
      return word;
    }
    List<Letter> letters = literal(word, first);
    List<Word> parts = new ArrayList<>(Shapes.parts(word));
    parts.set(
        first ? 0 : parts.size() - 1,
        Words.literal(
            first
                ? letters.subList(count, letters.size())
                : letters.subList(0, letters.size() - count)));
    return Words.concat(parts);
  }
}
