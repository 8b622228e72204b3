package org.atx.core.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * A language, seen only up to a length: a longer word, finite or not, is cut one letter after it.
 * Clipping commutes with join and concatenation, and leaves finitely many languages.
 */
public record Clipped(Set<List<Letter>> words, int length) {

  public static Clipped of(List<Letter> word, int length) {
    return new Clipped(
        Set.of(List.copyOf(word.subList(0, Math.min(word.size(), length + 1)))), length);
  }

  /** Reads an output that has no parameters and no large classes. */
  public static Clipped of(Word word, int length) {
    return of(word, length, new HashMap<>());
  }

  private static Clipped of(Word word, int length, Map<Word, Clipped> known) {
    if (!known.containsKey(word)) {
      known.put(
          word,
          of(
              word,
              length,
              Words.operands(word).stream().map(part -> of(part, length, known)).toList()));
    }
    return known.get(word);
  }

  private static Clipped of(Word word, int length, List<Clipped> parts) {
    Clipped none = new Clipped(Set.of(), length);
    Clipped empty = of(List.of(), length);
    if (word instanceof Word.Literal literal) {
      return of(literal.letters(), length);
    } else if (word instanceof Word.CharClass letters) {
      return letters.set().stream()
          .mapToObj(c -> of(List.of(Letter.of(c)), length))
          .reduce(none, Clipped::join);
    } else if (word instanceof Word.Concat) {
      return parts.stream().reduce(empty, Clipped::then);
    } else if (word instanceof Word.Union || word instanceof Word.None) {
      return parts.stream().reduce(none, Clipped::join);
    } else if (word instanceof Word.Repeat repeat) {
      Clipped required =
          Collections.nCopies(repeat.min(), parts.get(0)).stream().reduce(empty, Clipped::then);
      return required.then(parts.get(0).upTo(repeat.max() - repeat.min()));
    } else if (word instanceof Word.Forever) {
      Set<List<Letter>> words = new HashSet<>(parts.get(0).upTo(length + 1).words);
      words.removeIf(
          each -> each.size() <= length && !parts.get(0).words.contains(List.<Letter>of()));
      return new Clipped(words, length);
    }
    throw new IllegalArgumentException("cannot enumerate " + word);
  }

  private Clipped upTo(int times) {
    Clipped result = of(List.of(), length);
    Clipped optional = join(result);
    for (int i = 0; i < Math.min(times, length + 1); i++) {
      result = result.then(optional);
    }
    return result;
  }

  public Clipped join(Clipped other) {
    Set<List<Letter>> all = new HashSet<>(words);
    all.addAll(other.words);
    return new Clipped(all, length);
  }

  public Clipped then(Clipped other) {
    Set<List<Letter>> all = new HashSet<>();
    for (List<Letter> first : words) {
      for (List<Letter> second : other.words) {
        List<Letter> both = new ArrayList<>(first);
        both.addAll(second.subList(0, Math.min(second.size(), length + 1 - first.size())));
        all.add(both);
        if (first.size() > length) {
          break;
        }
      }
    }
    return new Clipped(all, length);
  }

  public boolean includes(Clipped other) {
    return words.containsAll(other.words);
  }
}
