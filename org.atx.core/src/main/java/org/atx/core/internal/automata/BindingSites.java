package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Finds out how the parameters of a pattern tie its letters together, and where they are bound. */
final class BindingSites {
  /** The length of a pattern whose matches differ in length, or have no bound. */
  static final long OPEN = Integer.MAX_VALUE;

  private final Set<String> longCaptures;

  BindingSites(Word pattern) {
    this.longCaptures = longCaptures(pattern);
  }

  static void visit(Word word, Consumer<Word> visitor) {
    visitor.accept(word);
    Words.operands(word).forEach(operand -> visit(operand, visitor));
  }

  /** The parameters that may hold something other than one letter. */
  static Set<String> longCaptures(Word pattern) {
    Set<String> names = new HashSet<>();
    List<Word.Capture> captures = new ArrayList<>();
    visit(
        pattern,
        word -> {
          if (word instanceof Word.Capture capture) {
            captures.add(capture);
          }
        });
    boolean grown = true;
    while (grown) {
      grown = false;
      for (Word.Capture capture : captures) {
        if (!LetterPredicates.isLetter(capture.body())
            || !Collections.disjoint(Words.parameters(capture.body()), names)) {
          grown |= names.add(capture.name());
        }
      }
    }
    return names;
  }

  /** The parameters that relate one letter to another. Without them the pattern is regular. */
  static Set<String> linking(Word pattern) {
    Set<String> linking = new LinkedHashSet<>();
    link(pattern, new HashSet<>(), linking);
    return linking;
  }

  private static void link(Word word, Set<String> bound, Set<String> linking) {
    Set<String> before = Set.copyOf(bound);
    if (LetterPredicates.isLetter(word)) {
      Words.parameters(word).stream().filter(bound::contains).forEach(linking::add);
      bound.addAll(visible(word));
    } else if (word instanceof Word.Union || word instanceof Word.Not) {
      for (Word operand : Words.operands(word)) {
        link(operand, new HashSet<>(before), linking);
      }
      bound.addAll(visible(word));
    } else {
      Words.operands(word).forEach(operand -> link(operand, bound, linking));
      if (word instanceof Word.Where where) {
        linking.addAll(Terms.parameters(where.condition()));
      } else if (word instanceof Word.Capture capture && !bound.add(capture.name())) {
        linking.add(capture.name());
      } else if (word instanceof Word.Repeat repeat && repeat.max() > 1) {
        linking.addAll(visible(word));
      }
    }
  }

  /** The parameters that occur outside of every {@code not}. */
  static Set<String> visible(Word word) {
    Set<String> names = new LinkedHashSet<>();
    if (!(word instanceof Word.Not)) {
      Words.operands(word).forEach(operand -> names.addAll(visible(operand)));
      Words.terms(word).forEach(term -> names.addAll(Terms.parameters(term)));
    }
    if (word instanceof Word.Capture capture) {
      names.add(capture.name());
    }
    return names;
  }

  /**
   * The visible parameters that are not bound at a fixed place within so many letters. A wider
   * pattern might match in another way, and give them other values.
   */
  static Set<String> unsettled(Word pattern, int letters) {
    Set<String> names = visible(pattern);
    names.removeAll(new BindingSites(pattern).settled(pattern, letters, new HashSet<>()));
    return names;
  }

  /** Only first occurrences count: a later one does not bind, but compares. */
  private Set<String> settled(Word word, long room, Set<String> seen) {
    Set<String> names = new HashSet<>();
    Set<String> fresh = visible(word);
    fresh.removeAll(seen);
    if (word instanceof Word.Concat concat) {
      long left = room;
      for (Word part : concat.parts()) {
        long length = exactLength(part);
        if (length == OPEN || left <= 0) {
          break;
        }
        names.addAll(settled(part, left, seen));
        left -= length;
      }
    } else if (word instanceof Word.And
        || word instanceof Word.Where
        || word instanceof Word.Capture) {
      Words.operands(word).forEach(operand -> names.addAll(settled(operand, room, seen)));
      if (word instanceof Word.Capture capture && exactLength(word) <= Math.min(room, OPEN - 1)) {
        names.add(capture.name());
      }
    } else if (word instanceof Word.Insert && exactLength(word) == 1) {
      names.addAll(fresh);
    } else if (areEventsOfDistinctTypes(Shapes.alternatives(word))) {
      names.addAll(fresh);
      Shapes.alternatives(word).forEach(event -> names.retainAll(Words.parameters(event)));
    }
    names.retainAll(fresh);
    seen.addAll(fresh);
    return names;
  }

  private static boolean areEventsOfDistinctTypes(List<Word> words) {
    Set<EventType> types = new HashSet<>();
    return words.stream()
        .allMatch(word -> word instanceof Word.Event event && types.add(event.shape().type()));
  }

  /**
   * The number of letters of each match, which is also as far as matching looks; else {@link
   * #OPEN}.
   */
  long exactLength(Word word) {
    long longest = length(word, true);
    return longest == length(word, false) ? longest : OPEN;
  }

  /** The most letters that matching looks at, or the fewest that a match has. */
  long length(Word word, boolean longest) {
    if (word instanceof Word.Literal literal) {
      return literal.size();
    } else if (word instanceof Word.Insert insert) {
      return insert.term() instanceof Term.Parameter parameter
              && !longCaptures.contains(parameter.name())
          ? 1
          : longest ? OPEN : 0;
    } else if (Words.operands(word).isEmpty() || (word instanceof Word.Not && !longest)) {
      return 1;
    }
    long[] lengths =
        Words.operands(word).stream().mapToLong(operand -> length(operand, longest)).toArray();
    if (word instanceof Word.Concat) {
      return Math.min(OPEN, Arrays.stream(lengths).sum());
    } else if (word instanceof Word.Repeat repeat) {
      return Math.min(OPEN, lengths[0] * (longest ? repeat.max() : repeat.min()));
    } else if (word instanceof Word.Union && !longest) {
      return Arrays.stream(lengths).min().orElseThrow();
    }
    return Math.max(word instanceof Word.Not ? 1 : 0, Arrays.stream(lengths).max().orElseThrow());
  }
}
