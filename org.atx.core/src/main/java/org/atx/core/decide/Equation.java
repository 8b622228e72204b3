package org.atx.core.decide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.internal.match.Oracle;
import org.atx.core.internal.symbolic.Symbolic;
import org.atx.core.internal.util.Lists;
import org.atx.core.term.Term;

/**
 * The claim that two plain outputs are equal, whatever their variables and holes turn out to be.
 */
record Equation(List<Token> left, List<Token> right) implements Symbolic<Equation> {
  static final Equation SOLVED = new Equation(List.of(), List.of());

  /** Stands for every equation whose sides differ whatever follows. */
  static final Equation BROKEN = new Equation(List.of(Token.Border.END_OF_STRING), List.of());

  /** The tokens of both sides; for an inverse, what it inverts. */
  Stream<Token> tokens() {
    return Stream.concat(left.stream(), right.stream())
        .map(token -> token instanceof Token.Inverse ? token.inverse() : token);
  }

  /** Whether the sides end in the outputs to come. */
  boolean isOpen() {
    return !left.isEmpty() && fromEnd(left, 0).equals(Token.Future.LEFT);
  }

  /**
   * Of two open equations, what this one adds to the other: that one side is as far ahead in both.
   * From {@code a L = b R} and {@code c L = d R} remains {@code a c⁻¹ d = b}.
   */
  Equation beyond(Equation other) {
    Equation ours = between(0, 1);
    Equation theirs = other.between(0, 1);
    return new Equation(
            Stream.of(ours.left, inverse(theirs.left), theirs.right).flatMap(List::stream).toList(),
            ours.right)
        .trimmed();
  }

  private static List<Token> inverse(List<Token> word) {
    return IntStream.range(0, word.size()).mapToObj(i -> fromEnd(word, i).inverse()).toList();
  }

  private boolean hasInverse() {
    return Stream.concat(left.stream(), right.stream()).anyMatch(Token.Inverse.class::isInstance);
  }

  int size() {
    return left.size() + right.size();
  }

  @Override
  public Equation map(UnaryOperator<Term> image) {
    return replaced(token -> List.of(token.map(image)));
  }

  Equation replaced(Function<Token, List<Token>> image) {
    return new Equation(replaced(left, image), replaced(right, image));
  }

  private static List<Token> replaced(List<Token> side, Function<Token, List<Token>> image) {
    List<Token> replaced = new ArrayList<>(side.size());
    for (Token token : side) {
      replaced.addAll(
          token instanceof Token.Inverse
              ? inverse(image.apply(token.inverse()))
              : image.apply(token));
    }
    return replaced;
  }

  /** The equation with a constant or another variable in the place of a variable. */
  Equation with(Term.Variable variable, Term value) {
    return withField(variable, value).withText(variable, List.of(value));
  }

  Equation withField(Term.Variable variable, Term value) {
    Token field = new Token.Field(variable);
    return replaced(token -> List.of(token.equals(field) ? new Token.Field(value) : token));
  }

  /** The equation with some constants and variables wherever a variable is spelled out. */
  Equation withText(Term.Variable variable, List<Term> pieces) {
    return replaced(
        token ->
            token instanceof Token.Text text && text.value().equals(variable)
                ? pieces.stream()
                    .flatMap(piece -> Token.Text.of(piece, text.spelling()).stream())
                    .toList()
                : List.of(token));
  }

  /** The ways in which a variable is spelled out. */
  List<Spelling> spellings(Term.Variable variable) {
    return tokens()
        .flatMap(
            token ->
                token instanceof Token.Text text && text.value().equals(variable)
                    ? Stream.of(text.spelling())
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /**
   * Cancels the symbols that both sides begin with, and asks where that depends on their values.
   */
  Equation cancelled(Oracle oracle) {
    if (hasInverse()) {
      return trimmed();
    }
    int same = 0;
    for (; same < Math.min(left.size(), right.size()); same++) {
      Token ours = left.get(same);
      Token theirs = right.get(same);
      if (!ours.equals(theirs) && !(ours.isSymbol() && theirs.isSymbol())) {
        break;
      } else if (!ours.equals(theirs) && !oracle.holds(ours.sameAs(theirs))) {
        return BROKEN;
      }
    }
    return between(same, 0).trimmed();
  }

  /** Without the tokens that cancel whatever their values are. */
  Equation trimmed() {
    if (hasInverse()) {
      return new Equation(reduced(left), reduced(right)).withoutCommonEnds();
    }
    Equation rest = withoutCommonEnds();
    return rest.clashes() ? BROKEN : rest;
  }

  private static List<Token> reduced(List<Token> word) {
    Deque<Token> reduced = new ArrayDeque<>();
    for (Token token : word) {
      if (token.inverse().equals(reduced.peekLast())) {
        reduced.removeLast();
      } else {
        reduced.addLast(token);
      }
    }
    return List.copyOf(reduced);
  }

  private Equation withoutCommonEnds() {
    Equation rest = between(Lists.commonPrefix(left, right), 0);
    return rest.between(0, Lists.commonSuffix(rest.left, rest.right));
  }

  /** Whether sides without common ends plainly differ. */
  private boolean clashes() {
    if (left.isEmpty() || right.isEmpty()) {
      return tokens().anyMatch(Token::isSymbol);
    }
    return (left.get(0).isConstant() && right.get(0).isConstant())
        || (fromEnd(left, 0).isConstant() && fromEnd(right, 0).isConstant());
  }

  private static Token fromEnd(List<Token> side, int distance) {
    return side.get(side.size() - 1 - distance);
  }

  private Equation between(int front, int back) {
    return new Equation(
        List.copyOf(left.subList(front, left.size() - back)),
        List.copyOf(right.subList(front, right.size() - back)));
  }
}
