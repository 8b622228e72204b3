package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.List;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Reads a one-letter word as a set of letters. Its parameters are local to it. */
final class LetterPredicates {
  /** One way to match the unknown letter. */
  private record Match(Term condition, Bindings bindings) {
    Match and(Term more) {
      return new Match(Terms.all(List.of(condition, more)), bindings);
    }

    /** Binds a new parameter to the value, and otherwise demands that the term equals it. */
    Match unify(Term term, Term value) {
      if (term instanceof Term.Parameter parameter && bindings.get(parameter.name()).isEmpty()) {
        return new Match(condition, bindings.with(parameter.name(), value));
      }
      return term instanceof Term.Wildcard ? this : and(Terms.equal(value, evaluate(term)));
    }

    Term evaluate(Term term) {
      if (!Terms.variables(term).isEmpty()
          || !bindings.values().keySet().containsAll(Terms.parameters(term))) {
        throw new IllegalArgumentException(Syntax.print(term) + " has no value here");
      }
      return bindings.apply(term);
    }
  }

  private final LetterAlgebra algebra;

  LetterPredicates(LetterAlgebra algebra) {
    this.algebra = algebra;
  }

  /** Whether the pattern looks at exactly one letter, which is not {@code end}. */
  static boolean isLetter(Word word) {
    if (word instanceof Word.Literal literal) {
      return literal.size() == 1;
    } else if (word instanceof Word.Concat
        || word instanceof Word.Repeat
        || word instanceof Word.Forever
        || word instanceof Word.End) {
      return false;
    }
    return Words.operands(word).stream().allMatch(LetterPredicates::isLetter);
  }

  LetterSet of(Word word) {
    if (word instanceof Word.Any) {
      return algebra.any();
    } else if (word instanceof Word.CharClass charClass) {
      return LetterSet.of(charClass.set());
    } else if (word instanceof Word.Literal literal) {
      return LetterSet.of(literal.letters().get(0));
    }
    List<EventType> types =
        word instanceof Word.Event event
            ? List.of(event.shape().type())
            : algebra.alphabet().types();
    List<LetterSet> sets = new ArrayList<>();
    for (EventType type : types) {
      sets.add(
          algebra.where(
              type,
              either(
                  matches(word, LetterSet.unknown(type), new Match(Value.TRUE, Bindings.NONE)))));
    }
    return LetterSet.union(sets);
  }

  private static Term either(List<Match> matches) {
    return Terms.some(matches.stream().map(Match::condition).toList());
  }

  private List<Match> matches(Word word, Letter letter, Match before) {
    algebra.budget().spend(1);
    if (word instanceof Word.Union union) {
      return union.parts().stream()
          .flatMap(part -> matches(part, letter, before).stream())
          .toList();
    } else if (word instanceof Word.And and) {
      List<Match> matches = List.of(before);
      for (Word operand : and.operands()) {
        matches =
            matches.stream().flatMap(match -> matches(operand, letter, match).stream()).toList();
      }
      return matches;
    } else if (word instanceof Word.Not not) {
      return List.of(
          before.and(
              ConditionAlgebra.negate(
                  either(matches(not.body(), letter, new Match(Value.TRUE, before.bindings))))));
    } else if (word instanceof Word.Where where) {
      return matches(where.body(), letter, before).stream()
          .map(match -> match.and(match.evaluate(where.condition())))
          .toList();
    } else if (word instanceof Word.Capture capture) {
      Term name = Terms.parameter(capture.name());
      return matches(capture.body(), letter, before).stream()
          .map(match -> match.unify(name, Terms.captured(List.of(letter))))
          .toList();
    }
    return leaf(word, letter, before);
  }

  private static List<Match> leaf(Word word, Letter letter, Match before) {
    if (word instanceof Word.Insert insert) {
      return List.of(before.unify(insert.term(), Terms.captured(List.of(letter))));
    } else if (word instanceof Word.Literal literal) {
      return List.of(before.and(Terms.sameLetters(List.of(letter), literal.letters())));
    } else if (word instanceof Word.CharClass charClass
        && letter.type().equals(EventType.CODE_POINT)) {
      return List.of(before.and(Terms.inClass(letter.fields().get(0), charClass.set())));
    } else if (word instanceof Word.Event event && event.shape().type().equals(letter.type())) {
      Match match = before;
      for (int i = 0; i < letter.fields().size(); i++) {
        match = match.unify(event.shape().fields().get(i), letter.fields().get(i));
      }
      return List.of(match);
    }
    return word instanceof Word.Any ? List.of(before) : List.of();
  }
}
