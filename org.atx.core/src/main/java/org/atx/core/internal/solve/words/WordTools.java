package org.atx.core.internal.solve.words;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.atx.core.Budget;
import org.atx.core.internal.solve.condition.Readability;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;

/** What all cases of one problem about words share, and the questions about pieces that need it. */
record WordTools(
    Budget budget,
    DfaStates dfaStates,
    LanguageExplorer languages,
    Function<Collection<Term>, Solution> numbers) {
  /** Longer constants are not worth an automaton. */
  static final int LONGEST_LITERAL = 1_000;

  /** The constraint of the words that match an expression, or of those that do not. */
  RegularConstraint constraint(Regex regex, boolean matches) {
    return new RegularConstraint(dfaStates.of(regex.start(), budget), null, matches);
  }

  RegularConstraint constraint(String expression, boolean matches) {
    return new RegularConstraint(dfaStates.of(expression, budget), null, matches);
  }

  /** An expression that matches just this text. */
  static String quoted(String text) {
    return text.codePoints()
        .mapToObj(codePoint -> "\\x{" + Integer.toHexString(codePoint) + "}")
        .collect(Collectors.joining());
  }

  /** Keeps only the values of a piece's variable with which the piece meets a constraint. */
  WordSystem require(WordSystem system, WordPiece piece, RegularConstraint constraint) {
    RegularConstraint ofVariable = constraint.through(piece.calls(), dfaStates);
    return piece.isString()
        ? system.require(piece, ofVariable)
        : system.confine(piece, letters(ofVariable));
  }

  /** The code points that meet a constraint on their own. */
  CodePointSet letters(RegularConstraint constraint) {
    return CodePointSet.unionOf(
        constraint.start().moves(budget).entrySet().stream()
            .filter(move -> constraint.endsAt(move.getKey()))
            .map(Map.Entry::getValue)
            .toList());
  }

  /** The states to which a piece that is not constant can lead an automaton. */
  Set<DfaState> ends(WordSystem system, WordPiece piece, DfaState from) {
    DfaState start = dfaStates.through(piece.calls(), from);
    Collection<DfaState> ends =
        piece.isString()
            ? languages.ends(system.languageOf(piece), start)
            : start.moves(budget).entrySet().stream()
                .filter(
                    move -> !languages.intersect(move.getValue(), system.classOf(piece)).isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    Set<DfaState> behind = new LinkedHashSet<>();
    ends.forEach(end -> behind.add(dfaStates.behind(piece.calls(), end)));
    return behind;
  }

  /** A class that holds the first letter of a word, if it has one. */
  CodePointSet starts(WordSystem system, List<WordPiece> word) {
    CodePointSet starts = CodePointSet.EMPTY;
    for (WordPiece piece : word) {
      CodePointSet own =
          piece.isString() ? languages.starts(system.languageOf(piece)) : system.classOf(piece);
      for (Builtin call : piece.calls()) {
        own = languages.starts(call, own);
      }
      starts = starts.isEmpty() ? own : starts.union(own);
      if (!system.canBeEmpty(piece)) {
        break;
      }
    }
    return starts;
  }

  /** No value of a piece is shorter than this. */
  int leastLength(WordSystem system, WordPiece piece) {
    if (piece.isString()) {
      return languages.shortest(system.languageOf(piece)).map(List::size).orElse(0);
    }
    return piece.isNumberOfLetter() ? piece.lengthFor(system.classOf(piece).first()) : 1;
  }

  /** The values of a letter that the innermost call on it changes. */
  CodePointSet changed(WordSystem system, WordPiece call) {
    return languages.intersect(system.classOf(call), Preimages.changedBy(call.calls().get(0)));
  }

  /** A short and readable value of a variable. Variants differ where the classes allow it. */
  String example(WordSystem system, WordPiece variable, int variant) {
    List<CodePointSet> classes;
    if (variable.isString()) {
      Language language = system.languageOf(variable);
      // A witness that can be seen reads better, but what was split off it need add nothing.
      classes =
          languages
              .shortest(variable.id() < 0 ? language : language.withoutEmpty())
              .orElse(List.of());
    } else {
      classes = List.of(system.classOf(variable));
    }
    StringBuilder example = new StringBuilder();
    for (CodePointSet set : classes) {
      budget.spend(1L + variant);
      List<String> letters = Readability.first(set, variant + 1, letter -> true);
      example.append(letters.get(variant % letters.size()));
    }
    return example.toString();
  }
}
