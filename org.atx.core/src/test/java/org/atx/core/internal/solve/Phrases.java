package org.atx.core.internal.solve;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.term.Builtin;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Short ways to write conditions on strings. */
final class Phrases {
  static final Term.Variable S = new Term.Variable(0, Type.STRING);
  static final Term.Variable T = new Term.Variable(1, Type.STRING);
  static final Term.Variable U = new Term.Variable(2, Type.STRING);
  static final Term.Variable V = new Term.Variable(3, Type.STRING);
  static final Term.Variable P = new Term.Variable(4, Type.CODE_POINT);
  static final Term.Variable Q = new Term.Variable(5, Type.CODE_POINT);
  static final Term.Variable B = new Term.Variable(6, Type.BOOL);
  static final Term.Variable X = new Term.Variable(7, Type.INT);
  static final Term.Variable Y = new Term.Variable(8, Type.INT);
  static final Term.Variable Z = new Term.Variable(9, Type.INT);
  static final Term.Variable W = new Term.Variable(10, Type.INT);
  static final Term.Variable D = new Term.Variable(11, Type.DECIMAL);

  private Phrases() {}

  /** Joins terms and Java strings. */
  static Term text(Object... parts) {
    return Terms.concat(
        Stream.of(parts)
            .map(part -> part instanceof Term term ? term : Value.of((String) part))
            .toList());
  }

  static Term differ(Term left, Term right) {
    return Terms.not(Terms.equal(left, right));
  }

  static Term matches(Term string, String regex) {
    return Terms.matches(string, Regex.parse(regex));
  }

  static Term upper(Term string) {
    return Terms.call(Builtin.UPPER, string);
  }

  static Term lower(Term string) {
    return Terms.call(Builtin.LOWER, string);
  }

  static Term hex(Term string, int width) {
    return Terms.call(new Builtin.Hex(width), string);
  }

  /** {@code factor * number + offset}. */
  static Term linear(long factor, Term number, long offset) {
    return Terms.arithmetic(
        Terms.arithmetic(Value.of(factor), Term.Operator.TIMES, number),
        Term.Operator.PLUS,
        Value.of(offset));
  }

  static Term within(Term number, long least, long most) {
    return Terms.all(
        List.of(
            Terms.compare(number, Term.Relation.AT_LEAST, Value.of(least)),
            Terms.compare(number, Term.Relation.AT_MOST, Value.of(most))));
  }
}
