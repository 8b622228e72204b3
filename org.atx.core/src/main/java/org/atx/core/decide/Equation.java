package org.atx.core.decide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** What remains to be shown equal of two plain outputs. */
record Equation(List<Token> left, List<Token> right) {
  static final Equation SOLVED = new Equation(List.of(), List.of());

  /** Stands for every equation whose sides may differ whatever follows. */
  static final Equation BROKEN =
      new Equation(List.of(Token.Border.STOP), Tokenizer.text(Value.of("?")));

  Equation map(UnaryOperator<Term> image) {
    return new Equation(
        left.stream().map(token -> token.map(image)).toList(),
        right.stream().map(token -> token.map(image)).toList());
  }

  /** Without the tokens that both sides end in. This is right once nothing more is appended. */
  Equation withoutCommonEnd() {
    int same = 0;
    while (same < Math.min(left.size(), right.size()) - 1
        && left.get(left.size() - 2 - same).equals(right.get(right.size() - 2 - same))) {
      same++;
    }
    return same == 0 ? this : new Equation(beforeLast(left, same), beforeLast(right, same));
  }

  private static List<Token> beforeLast(List<Token> side, int count) {
    return Stream.concat(
            side.stream().limit(side.size() - 1L - count), Stream.of(Token.Border.STOP))
        .toList();
  }

  /**
   * Puts one unknown string in the place of two tokens that always stand together. What holds for
   * any string holds for them, and the letters that pile up behind a hole stay one token.
   */
  Equation generalized(Turn turn) {
    for (int i = 0; i + 1 < left.size(); i++) {
      List<Token> two = left.subList(i, i + 2);
      if (two.stream()
              .allMatch(
                  token -> token instanceof Token.Text text && !(text.term() instanceof Value))
          && Collections.indexOfSubList(right, two) >= 0) {
        Token string = new Token.Text(turn.fresh(Type.STRING));
        Equation shorter = new Equation(replaced(left, two, string), replaced(right, two, string));
        if (Collections.disjoint(shorter.left, two) && Collections.disjoint(shorter.right, two)) {
          return shorter.generalized(turn);
        }
      }
    }
    return this;
  }

  private static List<Token> replaced(List<Token> side, List<Token> two, Token one) {
    List<Token> result = new ArrayList<>();
    for (Token token : side) {
      if (token.equals(two.get(1))
          && !result.isEmpty()
          && result.get(result.size() - 1).equals(two.get(0))) {
        result.set(result.size() - 1, one);
      } else {
        result.add(token);
      }
    }
    return result;
  }
}
