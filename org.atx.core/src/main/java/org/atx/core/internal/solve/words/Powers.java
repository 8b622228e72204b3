package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.atx.core.term.CodePointSet;

/**
 * Uses that two words commute just if they are powers of one root (Lyndon and Schützenberger). So
 * {@code x abab = abab x} becomes "x matches (ab)*", at the cost of a small automaton.
 */
final class Powers {
  private final WordTools tools;
  private final WordSystem system;

  Powers(WordSystem system, WordTools tools) {
    this.tools = tools;
    this.system = system;
  }

  /** Simplifies an equation that has the string that it starts with on both sides, if it can. */
  boolean simplify(WordEquation equation) {
    return simplify(equation, equation) || simplify(equation, equation.mirrored());
  }

  private boolean simplify(WordEquation original, WordEquation equation) {
    if (equation.left().isEmpty()) {
      return false;
    }
    WordPiece string = equation.left().get(0);
    int place = equation.right().indexOf(string);
    if (!string.isString() || string.isCall() || place <= 0 || place > WordTools.LONGEST_LITERAL) {
      return false;
    }
    List<WordPiece> before = equation.right().subList(0, place);
    Optional<String> constant = WordPiece.text(before);
    if (constant.isPresent()
        && place == equation.right().size() - 1
        && before.equals(WordPiece.rest(equation.left()))) {
      system.without(original).require(string, powersOf(root(constant.get()), equation.equal()));
      return true;
    } else if (!commutes(string, before)) {
      return false;
    }
    List<WordPiece> right = new ArrayList<>(equation.right());
    right.remove(place);
    system
        .without(original)
        .with(new WordEquation(WordPiece.rest(equation.left()), right, equation.equal()));
    return true;
  }

  private boolean commutes(WordPiece string, List<WordPiece> word) {
    List<CodePointSet> shortest =
        tools.languages().shortest(system.languageOf(string).withoutEmpty()).orElse(List.of());
    if (shortest.isEmpty() || shortest.stream().anyMatch(set -> set.size() > 1)) {
      return false;
    }
    String root =
        root(
            shortest.stream()
                .map(set -> Character.toString(set.first()))
                .collect(Collectors.joining()));
    List<WordPiece> letters = WordPiece.constants(root);
    RegularConstraint others = powersOf(root, false);
    int place = 0;
    while (place < word.size()) {
      int end = Math.min(word.size(), place + letters.size());
      if (word.subList(place, end).equals(letters)) {
        place = end;
      } else if (!avoids(word.get(place++), others)) {
        return false;
      }
    }
    return avoids(string, others);
  }

  private boolean avoids(WordPiece piece, RegularConstraint constraint) {
    return piece.isString()
        && !piece.isCall()
        && tools.languages().shortest(system.languageOf(piece).with(constraint)).isEmpty();
  }

  private RegularConstraint powersOf(String root, boolean wanted) {
    return tools.constraint("(?:" + WordTools.quoted(root) + ")*", wanted);
  }

  /** The shortest word of which a text is a power. */
  private static String root(String text) {
    return text.substring(0, (text + text).indexOf(text, 1));
  }
}
