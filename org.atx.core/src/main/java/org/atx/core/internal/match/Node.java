package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** A place in a compiled pattern. Nodes of the program are compared by identity. */
abstract sealed class Node {
  /** The end of a pattern, or of an operand of {@code and}. */
  static final Node DONE = new Done(false);

  /** The end of a rival for the longest match. */
  static final Node OUTMATCHED = new Done(true);

  /** The parameters whose values matter from here on. */
  final Set<String> live;

  /** Whether it lies in a rival for the longest match. */
  final boolean rival;

  private Node(Set<String> live, boolean rival) {
    this.live = live;
    this.rival = rival;
  }

  /** The node with each term replaced; only nodes that are made while matching hold any. */
  Node map(UnaryOperator<Term> image) {
    return this;
  }

  static final class Done extends Node {
    private Done(boolean rival) {
      super(Set.of(), rival);
    }
  }

  /**
   * Goes on with each option; earlier ones are preferred. The compiler ties loops by adding late.
   */
  static final class Choice extends Node {
    final List<Node> options = new ArrayList<>();

    Choice(Set<String> live, Node next) {
      super(live, next.rival);
    }
  }

  /** Consumes a letter that fits a word without operands. */
  static final class Read extends Node {
    final Word letter;
    final Node next;

    Read(Word letter, Node next, Set<String> live) {
      super(live, next.rival);
      this.letter = letter;
      this.next = next;
    }
  }

  /** Consumes a letter at which another pattern does not match. */
  static final class Avoid extends Node {
    final Program forbidden;
    final Node next;

    Avoid(Program forbidden, Node next, Set<String> live) {
      super(live, next.rival);
      this.forbidden = forbidden;
      this.next = next;
    }
  }

  /** Goes on unless another pattern turns out to match at the letter just read. */
  static final class Ahead extends Node {
    final Program forbidden;
    final Node next;

    Ahead(Program forbidden, Node next, Set<String> live) {
      super(live, next.rival);
      this.forbidden = forbidden;
      this.next = next;
    }
  }

  /** Goes on if the text so far is as a {@code behind} or {@code notBehind} says. */
  static final class Behind extends Node {
    final Word.Lookaround look;
    final Node next;

    Behind(Word.Lookaround look, Node next) {
      super(next.live, next.rival);
      this.look = look;
      this.next = next;
    }
  }

  /** Begins or ends a capture. */
  static final class Boundary extends Node {
    final Capture capture;
    final boolean opens;
    final Node next;

    Boundary(Capture capture, boolean opens, Node next, Set<String> live) {
      super(live, next.rival);
      this.capture = capture;
      this.opens = opens;
      this.next = next;
    }
  }

  /** Goes on if a condition holds. */
  static final class Check extends Node {
    final Term condition;
    final Node next;

    Check(Term condition, Node next, Set<String> live) {
      super(live, next.rival);
      this.condition = condition;
      this.next = next;
    }
  }

  /** Matches two operands in lockstep, and goes on when the longer is done. Compared by value. */
  static final class Conjunction extends Node {
    final Node left;
    final Node right;
    final Node next;
    final boolean begun;

    Conjunction(Node left, Node right, Node next, boolean begun) {
      super(union(union(left.live, right.live), next.live), next.rival);
      this.left = left;
      this.right = right;
      this.next = next;
      this.begun = begun;
    }

    @Override
    Node map(UnaryOperator<Term> image) {
      return new Conjunction(left.map(image), right.map(image), next, begun);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Conjunction that
          && begun == that.begun
          && left.equals(that.left)
          && right.equals(that.right)
          && next.equals(that.next);
    }

    @Override
    public int hashCode() {
      return Objects.hash(left, right, next);
    }
  }

  /** Consumes what remains of a parameter's value. Compared by value. */
  static final class Echo extends Node {
    final List<Letter> letters;
    final Node next;

    private Echo(List<Letter> letters, Node next) {
      super(next.live, next.rival);
      this.letters = letters;
      this.next = next;
    }

    static Node of(List<Letter> letters, Node next) {
      return letters.isEmpty() ? next : new Echo(letters, next);
    }

    @Override
    Node map(UnaryOperator<Term> image) {
      return new Echo(letters.stream().map(letter -> letter.map(image)).toList(), next);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Echo that && next.equals(that.next) && letters.equals(that.letters);
    }

    @Override
    public int hashCode() {
      return 31 * next.hashCode() + letters.size();
    }
  }

  static Set<String> union(Set<String> left, Set<String> right) {
    if (left.containsAll(right)) {
      return left;
    }
    Set<String> names = new HashSet<>(left);
    names.addAll(right);
    return names;
  }
}
