package org.atx.core.internal.solve.condition;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a condition to negation normal form, in which also a variable stands left of a constant,
 * strings are compared letter by letter where their lengths are known, and whatever compares one
 * code point with constants is a positive {@link Term.InClass}. So for a letter c, {@code !("${c}b"
 * == "ab")} becomes "c is in [^a]".
 */
public final class Normalizer {
  private enum Kind {
    NUMBER,
    STRING,
    TRUTH,
    EVENTS,
    UNKNOWN
  }

  private Normalizer() {}

  public static Term normalize(Term condition) {
    return normalize(condition, true);
  }

  public static Term normalize(Term condition, boolean positive) {
    if (condition instanceof Term.Not not) {
      return normalize(not.condition(), !positive);
    } else if (condition instanceof Term.All || condition instanceof Term.Some) {
      List<Term> parts =
          Terms.operands(condition).stream().map(part -> normalize(part, positive)).toList();
      return (condition instanceof Term.All) == positive ? Terms.all(parts) : Terms.some(parts);
    }
    Term rewritten = atom(condition);
    if (!rewritten.equals(condition)) {
      return normalize(rewritten, positive);
    } else if (condition instanceof Term.InClass in && ConditionAlgebra.isLetter(in.string())) {
      CodePointSet set = positive ? in.set() : in.set().complement();
      return set.equals(CodePointSet.ALL) ? Value.TRUE : Terms.inClass(in.string(), set);
    }
    return positive ? condition : ConditionAlgebra.negate(condition);
  }

  private static Term atom(Term atom) {
    if (atom instanceof Term.Compare compare) {
      Term folded = Terms.compare(compare.left(), compare.relation(), compare.right());
      return folded instanceof Term.Compare ? comparison(compare) : folded;
    } else if (atom instanceof Term.InClass in && !ConditionAlgebra.isLetter(in.string())) {
      return Terms.matches(in.string(), Regex.parse(in.set().toString()));
    } else if (atom instanceof Term.Matches matches
        && ConditionAlgebra.isLetter(matches.string())) {
      List<CodePointSet> accepted =
          matches.regex().start().moves().stream()
              .filter(move -> move.target().accepts())
              .map(Regex.Move::on)
              .toList();
      return Terms.inClass(matches.string(), CodePointSet.unionOf(accepted));
    } else if (atom instanceof Term.Matches matches) {
      return Terms.matches(Terms.concat(List.of(matches.string())), matches.regex());
    }
    return atom;
  }

  private static Term comparison(Term.Compare compare) {
    Term left = compare.left();
    Term right = compare.right();
    if (left instanceof Value) {
      return new Term.Compare(mirrored(compare.relation()), right, left);
    }
    boolean equal = compare.relation() == Term.Relation.EQUAL;
    Kind kind = kind(left);
    boolean numeric =
        left instanceof Term.Arithmetic
            || right instanceof Term.Arithmetic
            || (kind == Kind.NUMBER && kind(right) == kind);
    if (numeric
        || kind == Kind.UNKNOWN
        || kind(right) == Kind.UNKNOWN
        || !(equal || compare.relation() == Term.Relation.NOT_EQUAL)) {
      return compare;
    }
    Term same;
    if (kind != kind(right)) {
      same = Value.FALSE;
    } else if (kind == Kind.TRUTH) {
      same =
          Terms.some(
              List.of(
                  Terms.all(List.of(left, right)),
                  Terms.all(List.of(Terms.not(left), Terms.not(right)))));
    } else {
      same = sameString(left, right);
    }
    return same.equals(new Term.Compare(Term.Relation.EQUAL, left, right))
        ? compare
        : equal ? same : Terms.not(same);
  }

  private static Term.Relation mirrored(Term.Relation relation) {
    return switch (relation) {
      case EQUAL, NOT_EQUAL -> relation;
      case LESS -> Term.Relation.GREATER;
      case AT_MOST -> Term.Relation.AT_LEAST;
      case GREATER -> Term.Relation.LESS;
      case AT_LEAST -> Term.Relation.AT_MOST;
    };
  }

  private static Kind kind(Term term) {
    if (term instanceof Value value) {
      return kindOf(value.type());
    } else if (term instanceof Term.Variable variable) {
      return kindOf(variable.type());
    } else if (term instanceof Term.Concat || term instanceof Term.Call) {
      return Kind.STRING;
    } else if (term instanceof Term.Sequence sequence) {
      return sequence.letters().isEmpty() ? Kind.UNKNOWN : Kind.EVENTS;
    } else if (term instanceof Term.Arithmetic) {
      return Kind.NUMBER;
    }
    return Terms.operands(term).isEmpty() ? Kind.UNKNOWN : Kind.TRUTH;
  }

  private static Kind kindOf(Type type) {
    return switch (type) {
      case INT, DECIMAL, TIME -> Kind.NUMBER;
      case STRING, CODE_POINT -> Kind.STRING;
      case BOOL -> Kind.TRUTH;
    };
  }

  /** Cancels what both strings start and end with. */
  private static Term sameString(Term left, Term right) {
    if (left instanceof Term.Variable
        && !ConditionAlgebra.isLetter(left)
        && right instanceof Value) {
      return Terms.equal(left, right);
    }
    Deque<Term> mine = pieces(left);
    Deque<Term> theirs = pieces(right);
    List<Term> conditions = new ArrayList<>();
    while (!mine.isEmpty() && !theirs.isEmpty() && cancel(mine.getFirst(), theirs.getFirst())) {
      conditions.add(samePiece(mine.removeFirst(), theirs.removeFirst()));
    }
    while (!mine.isEmpty() && !theirs.isEmpty() && cancel(mine.getLast(), theirs.getLast())) {
      conditions.add(samePiece(mine.removeLast(), theirs.removeLast()));
    }
    if (isTooShort(mine, theirs) || isTooShort(theirs, mine)) {
      return Value.FALSE;
    }
    conditions.add(sameRest(Terms.concat(List.copyOf(mine)), Terms.concat(List.copyOf(theirs))));
    return Terms.all(conditions);
  }

  private static Deque<Term> pieces(Term string) {
    Deque<Term> pieces = new ArrayDeque<>();
    for (Term part : string instanceof Term.Concat concat ? concat.parts() : List.of(string)) {
      if (part instanceof Value value) {
        value
            .spelled()
            .codePoints()
            .forEach(codePoint -> pieces.add(Value.of(Character.toString(codePoint))));
      } else {
        pieces.add(part);
      }
    }
    return pieces;
  }

  private static boolean hasOneLetter(Term piece) {
    return piece instanceof Value || ConditionAlgebra.isLetter(piece);
  }

  private static boolean cancel(Term left, Term right) {
    return left.equals(right) || (hasOneLetter(left) && hasOneLetter(right));
  }

  private static boolean isTooShort(Deque<Term> pieces, Deque<Term> other) {
    return pieces.stream().allMatch(Normalizer::hasOneLetter)
        && pieces.size() < other.stream().filter(Normalizer::hasOneLetter).count();
  }

  private static Term samePiece(Term left, Term right) {
    if (left.equals(right)) {
      return Value.TRUE;
    } else if (right instanceof Value value) {
      return Terms.inClass(left, CodePointSet.of(value.spelled().codePointAt(0)));
    }
    return left instanceof Value ? samePiece(right, left) : Terms.equal(left, right);
  }

  /** Spelling is one to one, so a spelled number equals what the number does. */
  private static Term sameRest(Term left, Term right) {
    Term.Variable number = spelledNumber(left);
    Term.Variable other = spelledNumber(right);
    if (number != null && other != null) {
      return Terms.equal(number, other);
    } else if (number != null && right instanceof Value text) {
      Value value =
          text.spelled().matches("-?[0-9]+(\\.[0-9]+)?")
              ? Value.of(new BigDecimal(text.spelled()))
              : null;
      return value != null && value.spelled().equals(text.spelled())
          ? Terms.equal(number, value)
          : Value.FALSE;
    }
    return Terms.equal(left, right);
  }

  private static Term.@Nullable Variable spelledNumber(Term string) {
    return string instanceof Term.Concat concat
            && concat.parts().size() == 1
            && concat.parts().get(0) instanceof Term.Variable variable
            && kind(variable) == Kind.NUMBER
            && variable.type() != Type.TIME
        ? variable
        : null;
  }
}
