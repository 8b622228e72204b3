package org.atx.core.term;

import java.util.List;
import org.atx.core.Internal;

/**
 * An expression over values. A condition is a term whose value is a truth value.
 *
 * <p>Build terms with {@link Terms}, which folds constants: a condition without parameters and
 * variables is then {@link Value#TRUE} or {@link Value#FALSE}.
 */
public sealed interface Term
    permits Value,
        Term.Parameter,
        Term.Variable,
        Term.Wildcard,
        Term.Arithmetic,
        Term.Compare,
        Term.Matches,
        Term.InClass,
        Term.Not,
        Term.All,
        Term.Some,
        Term.Concat,
        Term.Call,
        Term.Conversion,
        Term.Sequence {

  /** {@code it}: what a transition consumed. No spec can declare a parameter of this name. */
  Parameter IT = new Parameter("<it>");

  /** {@code _}: any value of a field. */
  Term WILDCARD = new Wildcard();

  /** {@code $name}; the name is held without the dollar sign. */
  record Parameter(String name) implements Term {}

  /** A value that is not known, such as a field of a letter that a decision reasons about. */
  record Variable(int id, Type type) implements Term {}

  /** The type of {@link #WILDCARD}. */
  record Wildcard() implements Term {}

  /**
   * Exact arithmetic, with no overflow. Between integers, division truncates and the remainder has
   * the sign of the dividend. It stands only inside a {@link Compare}.
   */
  record Arithmetic(Operator operator, Term left, Term right) implements Term {}

  /**
   * A comparison. Numbers of both types compare by value; other values only for equality. It is
   * false, whatever the relation, if a side divides by zero.
   */
  record Compare(Relation relation, Term left, Term right) implements Term {}

  /** The whole string is a word of the regular expression. */
  record Matches(Term string, Regex regex) implements Term {}

  /** The string is one code point of the set. */
  record InClass(Term string, CodePointSet set) implements Term {}

  /** Negation. */
  record Not(Term condition) implements Term {}

  /** Conjunction. */
  record All(List<Term> conditions) implements Term {
    public All {
      conditions = List.copyOf(conditions);
    }
  }

  /** Disjunction. */
  record Some(List<Term> conditions) implements Term {
    public Some {
      conditions = List.copyOf(conditions);
    }
  }

  /** The string that spells each part in turn. */
  record Concat(List<Term> parts) implements Term {
    public Concat {
      parts = List.copyOf(parts);
    }
  }

  /** A built-in word, applied to the spelled argument. */
  record Call(Builtin function, Term argument) implements Term {}

  /**
   * A conversion or {@code apply}, or arithmetic as a value.
   *
   * @hidden
   */
  @Internal
  record Conversion(Converter function, Term argument) implements Term {}

  /** Captured events. Captured text is a string instead. */
  record Sequence(List<Letter> letters) implements Term {
    public Sequence {
      letters = List.copyOf(letters);
    }
  }

  /** An arithmetic operator. */
  enum Operator {
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    DIVIDE("/"),
    REMAINDER("%");

    private final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }

    /** The operator as a spec writes it. */
    public String symbol() {
      return symbol;
    }
  }

  /** A relation between two values. */
  enum Relation {
    EQUAL("=="),
    NOT_EQUAL("!="),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">=");

    private final String symbol;

    Relation(String symbol) {
      this.symbol = symbol;
    }

    /** The relation as a spec writes it. */
    public String symbol() {
      return symbol;
    }

    /** Whether it holds between two values for which {@code compareTo} gave this result. */
    public boolean holds(int order) {
      return switch (this) {
        case EQUAL -> order == 0;
        case NOT_EQUAL -> order != 0;
        case LESS -> order < 0;
        case AT_MOST -> order <= 0;
        case GREATER -> order > 0;
        case AT_LEAST -> order >= 0;
      };
    }
  }
}
