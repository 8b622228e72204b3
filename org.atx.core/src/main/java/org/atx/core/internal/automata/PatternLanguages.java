package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Construct;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * The languages of patterns: finite words, of which the last letter may be {@code end}.
 *
 * <p>Over longer patterns, {@code P and Q} denotes the words of either that start with one of the
 * other, and {@code not P} the shortest words which show that P does not match.
 */
public final class PatternLanguages extends Languages {
  /** Every word. */
  public static final Word TOP = Words.concat(Words.star(Word.ANY), Words.optional(Word.END));

  public PatternLanguages(Alphabet alphabet, Budget budget) {
    super(alphabet, budget);
  }

  @Override
  Word top() {
    return TOP;
  }

  @Override
  LetterWords letterWords() {
    return new LetterWords(algebra, true, Set.of());
  }

  @Override
  Word prepare(Word pattern) {
    if (Construct.FOREVER.occursIn(pattern)) {
      throw new IllegalArgumentException("a pattern cannot hold forever(…)");
    } else if (Construct.CONTEXT.occursIn(pattern)) {
      throw new IllegalArgumentException(
          "a pattern with 'ahead' or 'behind', or of a 'longest' state, is not a set of words");
    } else if (!Construct.FILTER.occursIn(pattern) && !Construct.TEMPLATE.occursIn(pattern)) {
      return pattern;
    }
    Set<String> linking = BindingSites.linking(pattern);
    if (!linking.isEmpty()) {
      throw new IllegalArgumentException(
          "$"
              + linking.iterator().next()
              + " relates different letters, so the pattern is not a regular language");
    }
    Word regular = Shapes.rewrite(pattern, this::withoutLongFilter);
    List<Word> parts = Shapes.parts(regular);
    boolean endsEarly =
        parts.stream().limit(Math.max(0, parts.size() - 1)).anyMatch(PatternLanguages::hasEnd)
            || parts.stream()
                .anyMatch(
                    part ->
                        hasEnd(part)
                            && !part.equals(Word.END)
                            && !part.equals(Words.optional(Word.END)));
    return endsEarly ? word(proper(regular)) : regular;
  }

  private static boolean hasEnd(Word word) {
    return Shapes.subwords(word).contains(Word.END);
  }

  /** The automaton without the words that go on after {@code end}. */
  private Automaton proper(Word regular) {
    return automata.intersect(automaton(regular), automaton(TOP));
  }

  private @Nullable Word withoutLongFilter(Word word) {
    if (LetterPredicates.isLetter(word)) {
      return word;
    } else if (word instanceof Word.Capture capture) {
      return prepare(capture.body());
    } else if (word instanceof Word.Not not) {
      return word(automata.mismatches(automaton(prepare(not.body()))));
    } else if (word instanceof Word.And and) {
      Word nonEmpty = Words.union(Words.concat(Word.ANY, TOP), Word.END);
      return and.operands().stream()
          .map(operand -> meet(operand, nonEmpty))
          .reduce(this::longer)
          .orElseThrow();
    }
    return null;
  }

  private Word longer(Word left, Word right) {
    return Words.union(meet(Words.concat(left, TOP), right), meet(left, Words.concat(right, TOP)));
  }

  @Override
  @Nullable LetterSet letters(Word word) {
    if (word instanceof Word.End) {
      return LetterSet.END;
    }
    return word instanceof Word.Literal
            || word instanceof Word.Union
            || !LetterPredicates.isLetter(word)
        ? null
        : predicates.of(word);
  }

  /** The words that the pattern does not denote. */
  public Word complement(Word pattern) {
    Automaton others = automata.complement(automaton(prepare(pattern)), algebra.anyOrEnd());
    return word(automata.intersect(automata.merged(others), automaton(TOP)));
  }

  /** Whether the pattern may match where no letter is left. */
  public boolean mayMatchEnd(Word pattern) {
    if (Construct.CONTEXT.occursIn(pattern)) {
      return !(pattern instanceof Word.Lookaround)
          && Words.operands(pattern).stream().anyMatch(this::mayMatchEnd);
    } else if (pattern instanceof Word.Concat concat) {
      BindingSites sites = new BindingSites(pattern);
      for (Word part : concat.parts()) {
        if (mayMatchEnd(part) || sites.length(part, false) > 0) {
          return mayMatchEnd(part);
        }
      }
    } else if (pattern instanceof Word.And and) {
      return and.operands().stream().allMatch(this::mayMatchEnd);
    }
    return pattern instanceof Word.End
        || (!(pattern instanceof Word.Not)
            && Words.operands(pattern).stream().anyMatch(this::mayMatchEnd));
  }

  /**
   * A wider pattern that looks at no more than so many letters, and keeps what they surely bind.
   */
  public Word truncate(Word pattern, int letters) {
    if (new BindingSites(pattern).length(pattern, true) <= letters) {
      return pattern;
    }
    Word settled =
        Forgetting.parameters(pattern, pattern, BindingSites.unsettled(pattern, letters));
    return cut(settled, letters, settled);
  }

  private Word cut(Word word, long room, Word whole) {
    BindingSites sites = new BindingSites(whole);
    if (sites.length(word, true) <= room) {
      return word;
    } else if (room == 0) {
      return Word.EMPTY;
    } else if (word instanceof Word.And
        || (word instanceof Word.Where && !BindingSites.visible(word).isEmpty())) {
      return Words.mapOperands(word, operand -> cut(operand, room, whole));
    } else if (word instanceof Word.Concat concat
        && sites.exactLength(concat.parts().get(0)) != BindingSites.OPEN) {
      List<Word> kept = new ArrayList<>();
      long left = room;
      while (left > 0 && sites.exactLength(concat.parts().get(kept.size())) != BindingSites.OPEN) {
        Word part = concat.parts().get(kept.size());
        kept.add(cut(part, left, whole));
        left = Math.max(0, left - sites.exactLength(part));
      }
      kept.add(
          cut(
              Words.concat(concat.parts().subList(kept.size(), concat.parts().size())),
              left,
              whole));
      return Words.concat(kept);
    }
    Set<String> taken = BindingSites.visible(whole);
    Set<String> lost = new HashSet<>(taken);
    lost.addAll(BindingSites.linking(word));
    Automaton automaton = automaton(prepare(Forgetting.parameters(word, whole, lost)));
    return word(automata.truncate(automaton, (int) room), new LetterWords(algebra, true, taken));
  }
}
