package org.atx.core.internal.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Construct;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/** What can be read off the shape of a word. */
public final class Shapes {
  private Shapes() {}

  /**
   * The word with each subword for which the rule gives an image replaced, sharing as the word
   * does.
   */
  public static Word rewrite(Word word, Function<Word, @Nullable Word> rule) {
    return new Fold<Word>(
            rule,
            (whole, images) -> {
              Iterator<Word> next = images.iterator();
              return Words.mapOperands(whole, operand -> next.next());
            })
        .of(word);
  }

  /** The distinct letters, filters and pieces of templates that an output is built from. */
  public static Set<Word> leaves(Word word) {
    Set<Word> leaves = new LinkedHashSet<>();
    for (Word part : subwords(word)) {
      if (part instanceof Word.Literal literal) {
        literal.letters().stream().distinct().map(Words::letter).forEach(leaves::add);
      } else if (Construct.isFilter(part) || Words.operands(part).isEmpty()) {
        leaves.add(part);
      }
    }
    return leaves;
  }

  /** The distinct subwords outside of filters, from left to right. */
  public static Set<Word> subwords(Word word) {
    Set<Word> found = new LinkedHashSet<>();
    Deque<Word> pending = new ArrayDeque<>(List.of(word));
    while (!pending.isEmpty()) {
      Word next = pending.pop();
      List<Word> operands =
          found.add(next) && !Construct.isFilter(next) ? Words.operands(next) : List.of();
      for (int i = operands.size() - 1; i >= 0; i--) {
        pending.push(operands.get(i));
      }
    }
    return found;
  }

  /** The parts of a concatenation; none for the empty word. */
  public static List<Word> parts(Word word) {
    return word instanceof Word.Concat concat
        ? concat.parts()
        : word.equals(Word.EMPTY) ? List.of() : List.of(word);
  }

  static List<Word> alternatives(Word word) {
    return word instanceof Word.Union union ? union.parts() : List.of(word);
  }

  /** The parts of a concatenation, with each letter of a literal on its own. */
  public static List<Word> factors(Word word) {
    List<Word> factors = new ArrayList<>();
    for (Word part : parts(word)) {
      if (part instanceof Word.Literal literal && literal.size() > 1) {
        literal.letters().forEach(letter -> factors.add(Words.letter(letter)));
      } else {
        factors.add(part);
      }
    }
    return factors;
  }

  /** A lower bound on the length of an output's words, if each inserted string has this length. */
  static Fold<Long> shortest(long insertLength) {
    return new Fold<>(
        word -> {
          if (word instanceof Word.Literal) {
            return word.size();
          } else if (word instanceof Word.Insert && !isOneLetterPiece(word)) {
            return insertLength;
          }
          return Construct.isFilter(word) || Words.operands(word).isEmpty()
              ? Long.valueOf(1)
              : null;
        },
        (word, lengths) -> {
          long length =
              word instanceof Word.Union
                  ? Collections.min(lengths)
                  : lengths.stream().mapToLong(Long::longValue).sum();
          return Math.min(
              Integer.MAX_VALUE,
              word instanceof Word.Repeat repeat ? length * repeat.min() : length);
        });
  }

  /** Whether an output holds the empty word, whatever is bound. */
  static boolean holdsEmpty(Word word) {
    return shortest(1).of(word) == 0;
  }

  /** Whether an output holds the empty word for some bindings. */
  static boolean mayHoldEmpty(Word word) {
    return shortest(0).of(word) == 0;
  }

  /** Whether a piece of a template is one letter, whatever is bound. */
  static boolean isOneLetterPiece(Word piece) {
    return piece instanceof Word.Event
        || (piece instanceof Word.Insert insert
            && insert.term() instanceof Term.Variable variable
            && variable.type() == Type.CODE_POINT);
  }

  /** An output with any value in the place of each parameter and variable. */
  public static Word unbound(Word output) {
    return rewrite(
        output,
        word -> {
          if (word instanceof Word.Event event) {
            return Words.letter(
                event.shape().map(field -> field instanceof Value ? field : Term.WILDCARD));
          } else if (word instanceof Word.Insert) {
            return isOneLetterPiece(word) ? Word.ANY : Words.star(Word.ANY);
          }
          return Construct.TEMPLATE.occursIn(word) ? null : word;
        });
  }
}
