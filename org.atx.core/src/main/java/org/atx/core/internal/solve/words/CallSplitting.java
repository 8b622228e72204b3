package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.atx.core.term.CodePointSet;

/**
 * Splits an equation with a built-in word at the start of a side. A call on a string gives up one
 * letter at a time, and the class of that letter is narrowed until the call on it can be told. So
 * {@code upper(x) = A y} makes x a letter of [aA] and a rest. At worst it goes through the letters
 * that a call changes, in batches.
 */
final class CallSplitting {
  /** So many letters of the other side are compared with the result of a call. */
  private static final int LOOKAHEAD = 8;

  private static final int BATCH = 2_048;
  private static final int STEPS_PER_IMAGE = 3;

  private final WordTools tools;
  private final WordSystem system;
  private final Splitting splitting;

  CallSplitting(WordSystem system, WordTools tools) {
    this.tools = tools;
    this.system = system;
    this.splitting = new Splitting(system, tools);
  }

  List<WordSystem> split(WordEquation equation) {
    WordPiece left = equation.left().get(0);
    WordPiece right = equation.right().get(0);
    for (WordPiece head : List.of(left, right)) {
      if (head.isString()) {
        return splitting.open(head);
      }
    }
    for (WordPiece head : List.of(left, right)) {
      if (head.isNumberOfLetter() && !ofLeastLength(head).containsAll(system.classOf(head))) {
        return splitting.byClass(head, ofLeastLength(head));
      }
    }
    if (left.isOf(right)) {
      return byImages(equation, left, right);
    } else if (left.isNumberOfLetter()
        && left.calls().equals(right.calls())
        && ofLeastLength(left).equals(ofLeastLength(right))) {
      return byNumber(equation, left.bare(), right.bare());
    }
    return left.isCall()
        ? narrow(equation, left, equation.right())
        : narrow(equation, right, equation.left());
  }

  /** The code points with as many hexadecimal digits as the least value of a letter. */
  private CodePointSet ofLeastLength(WordPiece letter) {
    return Preimages.withHexDigits(Preimages.hexDigits(system.classOf(letter).first()));
  }

  /** Numbers of one length are spelled alike only if they are the same, whatever is done next. */
  private List<WordSystem> byNumber(WordEquation equation, WordPiece one, WordPiece other) {
    WordSystem same = system.copy().unify(one, other);
    WordEquation apart = new WordEquation(List.of(one), List.of(other), false);
    return equation.equal()
        ? List.of(same)
        : List.of(system.copy().without(equation).with(apart), same);
  }

  /** Compares two images of one letter, on a batch of its values. */
  private List<WordSystem> byImages(WordEquation equation, WordPiece left, WordPiece right) {
    WordPiece call = left.isCall() ? left : right;
    List<CodePointSet> same = new ArrayList<>();
    List<CodePointSet> apart = new ArrayList<>();
    for (int codePoint : tools.changed(system, call).stream().limit(BATCH).toArray()) {
      tools.budget().spend(STEPS_PER_IMAGE);
      String one = WordPiece.spell(List.of(left), letter -> Character.toString(codePoint));
      String other = WordPiece.spell(List.of(right), letter -> Character.toString(codePoint));
      if (one.equals(other)) {
        same.add(CodePointSet.of(codePoint));
      } else if (!one.startsWith(other) && !other.startsWith(one)) {
        apart.add(CodePointSet.of(codePoint));
      }
    }
    if (same.isEmpty() && apart.isEmpty()) {
      return narrow(equation, call, List.of());
    }
    CodePointSet agreeing = CodePointSet.unionOf(same);
    CodePointSet differing = CodePointSet.unionOf(apart);
    List<WordSystem> cases = new ArrayList<>();
    if (!equation.equal()) {
      cases.add(system.copy().without(equation).confine(call, differing));
    }
    cases.add(system.copy().without(equation).with(equation.after(1, 1)).confine(call, agreeing));
    cases.add(system.copy().confine(call, agreeing.union(differing).complement()));
    return cases;
  }

  private List<WordSystem> narrow(WordEquation equation, WordPiece call, List<WordPiece> other) {
    CodePointSet set = system.classOf(call);
    CodePointSet fitting = tools.languages().intersect(set, fitting(call, other));
    if (!fitting.equals(set)) {
      WordSystem fits = system.copy().confine(call, fitting);
      return equation.equal()
          ? List.of(fits)
          : List.of(system.copy().without(equation).confine(call, set.minus(fitting)), fits);
    }
    CodePointSet changed = tools.changed(system, call);
    return changed.equals(set) ? splitting.open(call) : splitting.byClass(call, changed);
  }

  /** The letters on which a call agrees with the constants that a word starts with. */
  private CodePointSet fitting(WordPiece call, List<WordPiece> word) {
    List<WordPiece> known =
        word.stream().limit(LOOKAHEAD).takeWhile(WordPiece::isConstant).toList();
    if (known.isEmpty()) {
      return CodePointSet.ALL;
    }
    String prefixes =
        known.stream()
                .map(letter -> "(" + WordTools.quoted(Character.toString(letter.id())))
                .collect(Collectors.joining())
            + "(?s:.*)"
            + ")?".repeat(known.size());
    return tools.letters(tools.constraint(prefixes, true).through(call.calls(), tools.dfaStates()));
  }
}
