package org.atx.core.domain;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Matches patterns by backtracking. */
record NaiveMatcher(List<Letter> input) {
  /** A match up to an index; {@code end} takes the index past the input. */
  record Match(int end, Bindings bindings) {}

  static boolean isLetter(Word word, Letter letter) {
    return new NaiveMatcher(List.of(letter)).first(word).isPresent();
  }

  /** The preferred match of a non-empty prefix. */
  Optional<Match> first(Word pattern) {
    return match(pattern, new Match(0, Bindings.NONE)).filter(match -> match.end > 0).findFirst();
  }

  private Stream<Match> match(Word word, Match at) {
    if (word instanceof Word.Union union) {
      return union.parts().stream().flatMap(part -> match(part, at));
    } else if (word instanceof Word.Concat concat) {
      Word rest = Words.concat(concat.parts().subList(1, concat.parts().size()));
      return match(concat.parts().get(0), at).flatMap(next -> match(rest, next));
    } else if (word instanceof Word.Repeat repeat) {
      int max = repeat.max() == Word.Repeat.UNBOUNDED ? repeat.max() : repeat.max() - 1;
      Word rest = Words.repeat(repeat.body(), Math.max(0, repeat.min() - 1), max);
      Stream<Match> more =
          match(repeat.body(), at)
              .filter(next -> next.end > at.end || repeat.min() > 0)
              .flatMap(next -> match(rest, next));
      return repeat.min() > 0 ? more : Stream.concat(more, Stream.of(at));
    } else if (word instanceof Word.Where where) {
      return match(where.body(), at)
          .filter(next -> next.bindings.apply(where.condition()).equals(Value.TRUE));
    } else if (word instanceof Word.Capture capture) {
      return match(capture.body(), at)
          .flatMap(
              next ->
                  unify(
                      Terms.parameter(capture.name()),
                      Terms.captured(between(at.end, next.end)),
                      next));
    } else if (word instanceof Word.Not not) {
      return at.end < input.size() && match(not.body(), at).noneMatch(next -> next.end > at.end)
          ? Stream.of(new Match(at.end + 1, at.bindings))
          : Stream.of();
    } else if (word instanceof Word.And and) {
      Stream<Match> matches = Stream.of(at);
      for (Word operand : and.operands()) {
        matches =
            matches.flatMap(
                last ->
                    match(operand, new Match(at.end, last.bindings))
                        .filter(next -> next.end > at.end)
                        .map(next -> new Match(Math.max(last.end, next.end), next.bindings)));
      }
      return matches;
    }
    return leaf(word, at);
  }

  private Stream<Match> leaf(Word word, Match at) {
    Match next = new Match(at.end + 1, at.bindings);
    if (word instanceof Word.Literal literal) {
      int end = at.end + literal.letters().size();
      return between(at.end, end).equals(literal.letters())
          ? Stream.of(new Match(end, at.bindings))
          : Stream.of();
    } else if (word instanceof Word.Insert insert
        && at.bindings.apply(insert.term()) instanceof Value known) {
      return leaf(Words.text(known.spelled()), at);
    } else if (at.end >= input.size()) {
      return word instanceof Word.End && at.end == input.size() ? Stream.of(next) : Stream.of();
    }
    Letter letter = input.get(at.end);
    if (word instanceof Word.Insert insert) {
      return unify(insert.term(), Terms.captured(List.of(letter)), next);
    } else if (word instanceof Word.Event event && event.shape().type().equals(letter.type())) {
      Stream<Match> matches = Stream.of(next);
      for (int i = 0; i < letter.fields().size(); i++) {
        int field = i;
        matches =
            matches.flatMap(
                match ->
                    unify(event.shape().fields().get(field), letter.fields().get(field), match));
      }
      return matches;
    }
    boolean fits =
        word instanceof Word.Any
            || (word instanceof Word.CharClass letters
                && letters.set().contains(letter.codePoint()));
    return fits ? Stream.of(next) : Stream.of();
  }

  private List<Letter> between(int start, int end) {
    return input.subList(Math.min(start, input.size()), Math.min(end, input.size()));
  }

  private static Stream<Match> unify(Term term, Term value, Match at) {
    Term known = at.bindings.apply(term);
    if (known instanceof Term.Parameter parameter) {
      return Stream.of(new Match(at.end, at.bindings.with(parameter.name(), value)));
    }
    return known instanceof Term.Wildcard || known.equals(value) ? Stream.of(at) : Stream.of();
  }
}
