package org.atx.core.internal.prover.comparison;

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
record OutputEquation(List<OutputToken> left, List<OutputToken> right)
    implements Symbolic<OutputEquation> {
  static final OutputEquation SOLVED = new OutputEquation(List.of(), List.of());

  /** Stands for every equation whose sides differ whatever follows. */
  static final OutputEquation BROKEN =
      new OutputEquation(List.of(OutputToken.Border.END_OF_STRING), List.of());

  /** The tokens of both sides; for an inverse, what it inverts. */
  Stream<OutputToken> tokens() {
    return Stream.concat(left.stream(), right.stream())
        .map(token -> token instanceof OutputToken.Inverse ? token.inverse() : token);
  }

  /** Whether the sides end in the outputs to come. */
  boolean isOpen() {
    return !left.isEmpty() && fromEnd(left, 0).equals(OutputToken.Future.LEFT);
  }

  /**
   * Of two open equations, what this one adds to the other: that one side is as far ahead in both.
   * From {@code a L = b R} and {@code c L = d R} remains {@code a c⁻¹ d = b}.
   */
  OutputEquation beyond(OutputEquation other) {
    OutputEquation ours = between(0, 1);
    OutputEquation theirs = other.between(0, 1);
    return new OutputEquation(
            Stream.of(ours.left, inverse(theirs.left), theirs.right).flatMap(List::stream).toList(),
            ours.right)
        .trimmed();
  }

  private static List<OutputToken> inverse(List<OutputToken> word) {
    return IntStream.range(0, word.size()).mapToObj(i -> fromEnd(word, i).inverse()).toList();
  }

  private boolean hasInverse() {
    return Stream.concat(left.stream(), right.stream())
        .anyMatch(OutputToken.Inverse.class::isInstance);
  }

  int size() {
    return left.size() + right.size();
  }

  @Override
  public OutputEquation map(UnaryOperator<Term> image) {
    return replaced(token -> List.of(token.map(image)));
  }

  OutputEquation replaced(Function<OutputToken, List<OutputToken>> image) {
    return new OutputEquation(replaced(left, image), replaced(right, image));
  }

  private static List<OutputToken> replaced(
      List<OutputToken> side, Function<OutputToken, List<OutputToken>> image) {
    List<OutputToken> replaced = new ArrayList<>(side.size());
    for (OutputToken token : side) {
      replaced.addAll(
          token instanceof OutputToken.Inverse
              ? inverse(image.apply(token.inverse()))
              : image.apply(token));
    }
    return replaced;
  }

  /** The equation with a constant or another variable in the place of a variable. */
  OutputEquation with(Term.Variable variable, Term value) {
    return withField(variable, value).withText(variable, List.of(value));
  }

  OutputEquation withField(Term.Variable variable, Term value) {
    OutputToken field = new OutputToken.Field(variable);
    return replaced(token -> List.of(token.equals(field) ? new OutputToken.Field(value) : token));
  }

  /** The equation with some constants and variables wherever a variable is spelled out. */
  OutputEquation withText(Term.Variable variable, List<Term> pieces) {
    return replaced(
        token ->
            token instanceof OutputToken.Text text && text.value().equals(variable)
                ? pieces.stream()
                    .flatMap(piece -> OutputToken.Text.of(piece, text.spelling()).stream())
                    .toList()
                : List.of(token));
  }

  /** The ways in which a variable is spelled out. */
  List<Spelling> spellings(Term.Variable variable) {
    return tokens()
        .flatMap(
            token ->
                token instanceof OutputToken.Text text && text.value().equals(variable)
                    ? Stream.of(text.spelling())
                    : Stream.empty())
        .distinct()
        .toList();
  }

  /**
   * Cancels the symbols that both sides begin with, and asks where that depends on their values.
   */
  OutputEquation cancelled(Oracle oracle) {
    if (hasInverse()) {
      return trimmed();
    }
    int same = 0;
    for (; same < Math.min(left.size(), right.size()); same++) {
      OutputToken ours = left.get(same);
      OutputToken theirs = right.get(same);
      if (!ours.equals(theirs) && !(ours.isSymbol() && theirs.isSymbol())) {
        break;
      } else if (!ours.equals(theirs) && !oracle.holds(ours.sameAs(theirs))) {
        return BROKEN;
      }
    }
    return between(same, 0).trimmed();
  }

  /** Without the tokens that cancel whatever their values are. */
  OutputEquation trimmed() {
    if (hasInverse()) {
      return new OutputEquation(reduced(left), reduced(right)).withoutCommonEnds();
    }
    OutputEquation rest = withoutCommonEnds();
    return rest.clashes() ? BROKEN : rest;
  }

  private static List<OutputToken> reduced(List<OutputToken> word) {
    Deque<OutputToken> reduced = new ArrayDeque<>();
    for (OutputToken token : word) {
      if (token.inverse().equals(reduced.peekLast())) {
        reduced.removeLast();
      } else {
        reduced.addLast(token);
      }
    }
    return List.copyOf(reduced);
  }

  private OutputEquation withoutCommonEnds() {
    OutputEquation rest = between(Lists.commonPrefix(left, right), 0);
    return rest.between(0, Lists.commonSuffix(rest.left, rest.right));
  }

  /** Whether sides without common ends plainly differ. */
  private boolean clashes() {
    if (left.isEmpty() || right.isEmpty()) {
      return tokens().anyMatch(OutputToken::isSymbol);
    }
    return (left.get(0).isConstant() && right.get(0).isConstant())
        || (fromEnd(left, 0).isConstant() && fromEnd(right, 0).isConstant());
  }

  private static OutputToken fromEnd(List<OutputToken> side, int distance) {
    return side.get(side.size() - 1 - distance);
  }

  private OutputEquation between(int front, int back) {
    return new OutputEquation(
        List.copyOf(left.subList(front, left.size() - back)),
        List.copyOf(right.subList(front, right.size() - back)));
  }
}
