package org.atx.core.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Matches by trying every way, in the order of preference. */
public final class NaiveMatcher {
  /** A match up to a position; the end marker has the position after the last letter. */
  public record Match(int end, Bindings bindings) {}

  private final List<Letter> input;

  private NaiveMatcher(List<Letter> input) {
    this.input = input;
  }

  /** The longest match of at least one letter, and among those the most preferred. */
  public static Optional<Match> longest(Word pattern, List<Letter> input, int position) {
    return new NaiveMatcher(input)
        .nonEmpty(pattern, new Match(position, Bindings.NONE)).stream()
            .reduce((best, other) -> other.end > best.end ? other : best);
  }

  private List<Match> nonEmpty(Word pattern, Match from) {
    return matches(pattern, from).stream().filter(match -> match.end > from.end).toList();
  }

  private List<Match> matches(Word pattern, Match from) {
    if (pattern instanceof Word.Concat concat) {
      List<Match> matches = List.of(from);
      for (Word part : concat.parts()) {
        matches =
            matches.stream().flatMap(match -> matches(part, match).stream()).distinct().toList();
      }
      return matches;
    } else if (pattern instanceof Word.Union || pattern instanceof Word.None) {
      return Words.operands(pattern).stream()
          .flatMap(part -> matches(part, from).stream())
          .toList();
    } else if (pattern instanceof Word.Repeat repeat) {
      return repeat(repeat, 0, from);
    } else if (pattern instanceof Word.Capture capture) {
      return matches(capture.body(), from).stream()
          .flatMap(match -> bind(match, capture.name(), slice(from.end, match.end)).stream())
          .toList();
    } else if (pattern instanceof Word.Where where) {
      return matches(where.body(), from).stream()
          .filter(match -> match.bindings.apply(where.condition()).equals(Value.TRUE))
          .toList();
    } else if (pattern instanceof Word.Lookaround look) {
      boolean found =
          look.behind()
              ? IntStream.range(0, from.end)
                  .anyMatch(
                      start ->
                          matches(look.body(), new Match(start, Bindings.NONE)).stream()
                              .anyMatch(match -> match.end == from.end))
              : !matches(look.body(), from).isEmpty();
      return found == look.negated() ? List.of() : List.of(from);
    } else if (pattern instanceof Word.Longest longest) {
      return nonEmpty(longest.body(), from).stream()
          .filter(
              own ->
                  isLongerThanAll(own.end, longest.earlier(), from)
                      && isLongerThanAll(own.end + 1, longest.later(), from))
          .toList();
    } else if (pattern instanceof Word.And and) {
      return conjunction(and, from);
    } else if (pattern instanceof Word.Literal literal) {
      int end = from.end + literal.letters().size();
      boolean same =
          literal.letters().isEmpty()
              || (end <= input.size() && input.subList(from.end, end).equals(literal.letters()));
      return same ? List.of(new Match(end, from.bindings)) : List.of();
    } else if (pattern instanceof Word.Insert insert
        && Terms.parameters(from.bindings.apply(insert.term())).isEmpty()) {
      Term value = from.bindings.apply(insert.term());
      return matches(
          value instanceof Term.Sequence events
              ? Words.literal(events.letters())
              : Words.insert(value),
          from);
    }
    return oneLetter(pattern, from).stream().toList();
  }

  private boolean isLongerThanAll(int end, List<Word> rivals, Match from) {
    return rivals.stream()
        .flatMap(rival -> nonEmpty(rival, from).stream())
        .allMatch(match -> match.end < end);
  }

  private Optional<Match> oneLetter(Word pattern, Match from) {
    Optional<Match> next = Optional.of(new Match(from.end + 1, from.bindings));
    if (from.end >= input.size() || pattern instanceof Word.End) {
      return next.filter(match -> from.end == input.size() && pattern instanceof Word.End);
    }
    Letter letter = input.get(from.end);
    if (pattern instanceof Word.CharClass letters) {
      return next.filter(match -> letters.set().contains(letter.codePoint()));
    } else if (pattern instanceof Word.Not not) {
      return next.filter(match -> nonEmpty(not.body(), from).isEmpty());
    } else if (pattern instanceof Word.Insert insert) {
      return bind(
          next.get(), ((Term.Parameter) insert.term()).name(), slice(from.end, from.end + 1));
    } else if (pattern instanceof Word.Event event) {
      next = next.filter(match -> event.shape().type().equals(letter.type()));
      for (int i = 0; next.isPresent() && i < letter.fields().size(); i++) {
        Term expected = event.shape().fields().get(i);
        Term actual = letter.fields().get(i);
        next =
            expected instanceof Term.Parameter parameter
                ? bind(next.get(), parameter.name(), actual)
                : next.filter(match -> expected.equals(Term.WILDCARD) || expected.equals(actual));
      }
    }
    return next;
  }

  private List<Match> repeat(Word.Repeat repeat, int done, Match from) {
    List<Match> matches = new ArrayList<>();
    if (done < repeat.max()) {
      List<Match> rounds =
          done < repeat.min() ? matches(repeat.body(), from) : nonEmpty(repeat.body(), from);
      rounds.forEach(round -> matches.addAll(repeat(repeat, done + 1, round)));
    }
    if (done >= repeat.min()) {
      matches.add(from);
    }
    return matches.stream().distinct().toList();
  }

  /** Negations go last, so that they see what the other operands bind. */
  private List<Match> conjunction(Word.And and, Match from) {
    List<Match> matches = List.of(from);
    for (Word operand :
        and.operands().stream().sorted(Comparator.comparing(Word.Not.class::isInstance)).toList()) {
      matches =
          matches.stream()
              .flatMap(
                  sofar ->
                      nonEmpty(operand, new Match(from.end, sofar.bindings)).stream()
                          .map(own -> new Match(Math.max(sofar.end, own.end), own.bindings)))
              .toList();
    }
    return matches;
  }

  private static Optional<Match> bind(Match match, String name, Term value) {
    return match.bindings.get(name).orElse(value).equals(value)
        ? Optional.of(new Match(match.end, match.bindings.with(name, value)))
        : Optional.empty();
  }

  private Term slice(int from, int to) {
    return Terms.captured(input.subList(Math.min(from, input.size()), Math.min(to, input.size())));
  }
}
