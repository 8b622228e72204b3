package org.atx.core.domain;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.Letter;
import org.atx.core.testing.NaiveMatcher;
import org.atx.core.testing.RandomWords;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * The word {@code stem loop loop …}, finite if the loop is empty, with a naive test of membership.
 */
record Lasso(List<Letter> stem, List<Letter> loop) {
  /** Where reading stands, and whether it has read a letter. */
  private record Place(int index, boolean moved) {}

  static List<Lasso> all(List<Letter> letters, int maxSize) {
    return RandomWords.inputs(letters, maxSize).stream()
        .flatMap(
            word ->
                IntStream.rangeClosed(0, word.size())
                    .mapToObj(
                        cut -> new Lasso(word.subList(0, cut), word.subList(cut, word.size()))))
        .toList();
  }

  Lasso after(List<Letter> prefix) {
    return new Lasso(Stream.concat(prefix.stream(), stem.stream()).toList(), loop);
  }

  boolean isIn(Word word, List<Letter> letters) {
    Set<Place> start = Set.of(new Place(0, false));
    return loop.isEmpty()
        ? read(word, start).stream().anyMatch(place -> place.index == stem.size())
        : diverges(word, start, letters);
  }

  private Set<Place> read(Word word, Set<Place> from) {
    Set<Place> to = new HashSet<>();
    if (word instanceof Word.Union union) {
      union.parts().forEach(part -> to.addAll(read(part, from)));
    } else if (word instanceof Word.Concat || (word instanceof Word.Literal && word.size() != 1)) {
      Set<Place> at = from;
      for (Word part : pieces(word)) {
        at = read(part, at);
      }
      return at;
    } else if (word instanceof Word.Repeat repeat) {
      return rounds(repeat.body(), repeat.min(), repeat.max(), from);
    } else if (word instanceof Word.Forever forever) {
      boolean nullable = new Lasso(List.of(), List.of()).isIn(forever.body(), List.of());
      return nullable ? read(Words.star(forever.body()), from) : to;
    } else {
      for (Place place : from) {
        int index = place.index == stem.size() + loop.size() ? stem.size() : place.index;
        if (index < stem.size() + loop.size()
            && matches(
                word, index < stem.size() ? stem.get(index) : loop.get(index - stem.size()))) {
          to.add(new Place(index + 1, true));
        }
      }
    }
    return to;
  }

  private static List<Word> pieces(Word word) {
    return word instanceof Word.Literal literal
        ? literal.letters().stream().map(Words::letter).toList()
        : Words.operands(word);
  }

  private Set<Place> rounds(Word body, int min, int max, Set<Place> from) {
    Set<Place> to = new HashSet<>();
    Set<Place> at = from;
    for (int count = 0; count <= max && (count < min || to.addAll(at)); count++) {
      at = read(body, at);
    }
    return to;
  }

  /** Whether the rest of this infinite word is in the language. */
  private boolean diverges(Word word, Set<Place> from, List<Letter> letters) {
    if (word instanceof Word.Union union) {
      return union.parts().stream().anyMatch(part -> diverges(part, from, letters));
    } else if (word instanceof Word.Concat concat) {
      Word first = concat.parts().get(0);
      Word rest = Words.concat(concat.parts().subList(1, concat.parts().size()));
      return (diverges(first, from, letters) && denotesSomething(rest, letters))
          || diverges(rest, read(first, from), letters);
    } else if (word instanceof Word.Repeat repeat) {
      return diverges(repeat.body(), rounds(repeat.body(), 0, repeat.max() - 1, from), letters);
    } else if (word instanceof Word.Forever forever) {
      Word star = Words.star(forever.body());
      Set<Place> starts = read(star, from);
      return diverges(forever.body(), starts, letters)
          || starts.stream()
              .anyMatch(
                  place ->
                      read(star, Set.of(new Place(place.index, false)))
                          .contains(new Place(place.index, true)));
    }
    return false;
  }

  private static boolean denotesSomething(Word word, List<Letter> letters) {
    if (word instanceof Word.Union union) {
      return union.parts().stream().anyMatch(part -> denotesSomething(part, letters));
    } else if (word instanceof Word.Concat
        || word instanceof Word.Forever
        || word instanceof Word.Repeat) {
      return (word instanceof Word.Repeat repeat && repeat.min() == 0)
          || Words.operands(word).stream().allMatch(part -> denotesSomething(part, letters));
    }
    return word instanceof Word.Literal
        || letters.stream().anyMatch(letter -> matches(word, letter));
  }

  private static boolean matches(Word oneLetter, Letter letter) {
    return NaiveMatcher.longest(oneLetter, List.of(letter), 0).isPresent();
  }
}
