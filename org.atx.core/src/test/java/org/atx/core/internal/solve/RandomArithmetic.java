package org.atx.core.internal.solve;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.internal.embedded.Fraction;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.term.Term;
import org.atx.core.term.Term.Operator;
import org.atx.core.term.Term.Relation;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Makes up comparisons of some variables. */
final class RandomArithmetic {
  private final Random random;
  private final List<Term.Variable> variables;

  RandomArithmetic(int seed, String names) {
    // The first numbers that neighbouring seeds give are alike.
    random = new Random(new Random(seed).nextLong());
    variables = names.chars().mapToObj(name -> Formulas.variable((char) name)).toList();
  }

  /** Any comparisons of such terms. */
  List<Term> atoms(Supplier<Term> terms) {
    return Stream.generate(() -> atom(terms.get(), random.nextBoolean() ? terms.get() : constant()))
        .limit(2 + random.nextInt(3))
        .toList();
  }

  /** Comparisons that hold for some values up to a magnitude, and most of them only just. */
  List<Term> planted(Supplier<Term> terms, long magnitude) {
    Map<Term.Variable, Value> model = new LinkedHashMap<>();
    for (Term.Variable variable : variables) {
      long digits = random.nextLong() % magnitude;
      model.put(
          variable,
          variable.type() == Type.INT
              ? Value.of(digits)
              : Value.of(BigDecimal.valueOf(digits, random.nextInt(3))));
    }
    List<Term> atoms = new ArrayList<>();
    for (int count = 2 + random.nextInt(3); atoms.size() < count; ) {
      Term left = terms.get();
      Fraction value = exact(ConditionAlgebra.substitute(left, model));
      Term atom = atom(left, value.isDefined() ? near(value) : constant());
      if (ConditionAlgebra.holds(atom, model)) {
        atoms.add(atom);
      }
    }
    return atoms;
  }

  /** A term whose products, quotients and remainders have a constant on the right. */
  Term linear(int depth) {
    if (depth == 0) {
      return pick(variables);
    }
    Operator operator = pick(List.of(Operator.values()));
    return operator == Operator.PLUS || operator == Operator.MINUS
        ? new Term.Arithmetic(operator, linear(depth - 1), linear(random.nextInt(depth)))
        : new Term.Arithmetic(operator, linear(depth - 1), constant());
  }

  /** A sum of multiples of the variables. */
  Term combination(Supplier<Term> coefficients) {
    return variables.stream()
        .<Term>map(variable -> new Term.Arithmetic(Operator.TIMES, coefficients.get(), variable))
        .reduce((left, right) -> new Term.Arithmetic(Operator.PLUS, left, right))
        .orElseThrow();
  }

  Term any(int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0 ? constant() : pick(variables);
    }
    return new Term.Arithmetic(
        pick(List.of(Operator.values())), any(depth - 1), any(random.nextInt(depth)));
  }

  Term constant() {
    return random.nextInt(5) == 0
        ? Value.of(BigDecimal.valueOf(random.nextInt(61) - 30, 1))
        : Value.of(random.nextInt(19) - 9);
  }

  /** Zero, or a power of ten or its negative, as in numbers that are spelled side by side. */
  Term powerOfTen() {
    return Value.of(
        BigDecimal.valueOf(random.nextInt(3) - 1).scaleByPowerOfTen(random.nextInt(20)));
  }

  private static Fraction exact(Term term) {
    return term instanceof Term.Arithmetic a
        ? exact(a.left()).apply(a.operator().symbol().charAt(0), exact(a.right()))
        : Fraction.of(PlainValues.plain(term));
  }

  private Term near(Fraction value) {
    BigDecimal numerator = new BigDecimal(value.numerator());
    BigDecimal denominator = new BigDecimal(value.denominator());
    return value.denominator().equals(BigInteger.ONE) || random.nextBoolean()
        ? new Term.Arithmetic(Operator.DIVIDE, Value.of(numerator), Value.of(denominator))
        : Value.of(numerator.divide(denominator, 1, RoundingMode.HALF_UP));
  }

  private Term atom(Term left, Term right) {
    Term compare = new Term.Compare(pick(List.of(Relation.values())), left, right);
    return random.nextInt(5) == 0 ? new Term.Not(compare) : compare;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
