package org.atx.core.internal.automata;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * A set of letters, as the label of an edge. Only the empty set has three empty parts.
 *
 * @param codePoints the letters of text
 * @param singles words that each count as one letter: a concrete event, {@code end}, or a piece of
 *     a template
 * @param events for some types of event, a satisfiable condition on {@link #field}s
 */
record LetterSet(CodePointSet codePoints, Set<Word> singles, Map<EventType, Term> events) {
  static final LetterSet EMPTY = of(CodePointSet.EMPTY);
  static final LetterSet END = single(Word.END);

  static LetterSet of(CodePointSet codePoints) {
    return new LetterSet(codePoints, Set.of(), Map.of());
  }

  static LetterSet of(Letter letter) {
    return letter.isCodePoint()
        ? of(CodePointSet.of(letter.codePoint()))
        : single(Words.letter(letter));
  }

  static LetterSet single(Word letter) {
    return new LetterSet(CodePointSet.EMPTY, Set.of(letter), Map.of());
  }

  static LetterSet all(Alphabet alphabet) {
    Map<EventType, Term> events = new LinkedHashMap<>();
    alphabet.types().forEach(type -> events.put(type, Value.TRUE));
    return alphabet.isText()
        ? of(CodePointSet.ALL)
        : new LetterSet(CodePointSet.EMPTY, Set.of(), events);
  }

  /** The variable by which conditions speak of a field. */
  static Term.Variable field(EventType type, int index) {
    return new Term.Variable(index, type.fields().get(index).type());
  }

  /** The letter whose fields are all variables. */
  static Letter unknown(EventType type) {
    return Letter.of(
        type, IntStream.range(0, type.fields().size()).mapToObj(i -> field(type, i)).toList());
  }

  /** The condition that only this letter meets. */
  static Term condition(Letter letter) {
    return Terms.sameLetters(List.of(unknown(letter.type())), List.of(letter));
  }

  static LetterSet union(Collection<LetterSet> sets) {
    if (sets.size() == 1) {
      return sets.iterator().next();
    }
    Set<Word> singles = new LinkedHashSet<>();
    Map<EventType, Term> events = new LinkedHashMap<>();
    for (LetterSet set : sets) {
      singles.addAll(set.singles);
      set.events.forEach(
          (type, condition) -> events.merge(type, condition, (a, b) -> Terms.some(List.of(a, b))));
    }
    singles.removeIf(single -> meets(single, events));
    return new LetterSet(
        CodePointSet.unionOf(sets.stream().map(LetterSet::codePoints).toList()), singles, events);
  }

  boolean isEmpty() {
    return codePoints.isEmpty() && singles.isEmpty() && events.isEmpty();
  }

  boolean contains(Letter letter) {
    return letter.isCodePoint()
        ? codePoints.contains(letter.codePoint())
        : containsSingle(Words.letter(letter));
  }

  boolean containsSingle(Word single) {
    return singles.contains(single) || meets(single, events);
  }

  private static boolean meets(Word single, Map<EventType, Term> events) {
    if (!(single instanceof Word.Literal literal)) {
      return false;
    }
    Letter letter = literal.letters().get(0);
    Term condition = events.getOrDefault(letter.type(), Value.FALSE);
    return Terms.replace(condition, leaf -> letter.fields().get(((Term.Variable) leaf).id()))
        .equals(Value.TRUE);
  }

  /** The singles that are concrete events. */
  List<Letter> concreteEvents() {
    return singles.stream()
        .filter(Word.Literal.class::isInstance)
        .map(single -> ((Word.Literal) single).letters().get(0))
        .toList();
  }
}
