package org.atx.core.internal.solve.words;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.core.Budget;
import org.atx.core.internal.solve.Readability;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;

/** What all cases of one problem about words share, and the questions about pieces that need it. */
record WordTools(Budget budget, Readers readers, Languages languages, Numbers numbers) {
  /** Longer constants are not worth an automaton. */
  static final int LONGEST_LITERAL = 1_000;

  WordTools(Budget budget, Readers readers) {
    this(budget, readers, new Languages(budget), new Numbers(budget));
  }

  /** The run of the words that match an expression, or of those that do not. */
  Run run(Regex regex, boolean matches) {
    return new Run(readers.of(regex.start(), budget), null, matches);
  }

  Run run(String expression, boolean matches) {
    return new Run(readers.of(expression, budget), null, matches);
  }

  /** An expression that matches just this text. */
  static String quoted(String text) {
    return text.codePoints()
        .mapToObj(codePoint -> "\\x{" + Integer.toHexString(codePoint) + "}")
        .collect(Collectors.joining());
  }

  /** Keeps only the values of a piece's variable with which the piece makes a run. */
  WordSystem require(WordSystem system, Piece piece, Run run) {
    Run ofVariable = run.through(piece.calls(), readers);
    return piece.isString()
        ? system.require(piece, ofVariable)
        : system.confine(piece, letters(ofVariable));
  }

  /** The code points that make a run on their own. */
  CodePointSet letters(Run run) {
    return CodePointSet.unionOf(
        run.start().moves(budget).entrySet().stream()
            .filter(move -> run.endsAt(move.getKey()))
            .map(Map.Entry::getValue)
            .toList());
  }

  /** The states to which a piece that is not constant can lead an automaton. */
  Set<Reader> ends(WordSystem system, Piece piece, Reader from) {
    Reader start = readers.through(piece.calls(), from);
    Collection<Reader> ends =
        piece.isString()
            ? languages.ends(system.languageOf(piece), start)
            : start.moves(budget).entrySet().stream()
                .filter(
                    move -> !languages.intersect(move.getValue(), system.classOf(piece)).isEmpty())
                .map(Map.Entry::getKey)
                .toList();
    Set<Reader> behind = new LinkedHashSet<>();
    ends.forEach(end -> behind.add(readers.behind(piece.calls(), end)));
    return behind;
  }

  /** A class that holds the first letter of a word, if it has one. */
  CodePointSet starts(WordSystem system, List<Piece> word) {
    CodePointSet starts = CodePointSet.EMPTY;
    for (Piece piece : word) {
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
  int leastLength(WordSystem system, Piece piece) {
    if (piece.isString()) {
      return languages.shortest(system.languageOf(piece)).map(List::size).orElse(0);
    }
    return piece.isNumberOfLetter() ? piece.lengthFor(system.classOf(piece).first()) : 1;
  }

  /** The values of a letter that the innermost call on it changes. */
  CodePointSet changed(WordSystem system, Piece call) {
    return languages.intersect(system.classOf(call), Preimages.changedBy(call.calls().get(0)));
  }

  /** A short and readable value of a variable. Variants differ where the classes allow it. */
  String example(WordSystem system, Piece variable, int variant) {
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
