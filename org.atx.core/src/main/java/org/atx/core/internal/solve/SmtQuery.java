package org.atx.core.internal.solve;

import de.uni_freiburg.informatik.ultimate.logic.ConstantTerm;
import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Rational;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.internal.Fraction;
import org.atx.core.term.Term.Arithmetic;
import org.atx.core.term.Term.Compare;
import org.atx.core.term.Term.Not;
import org.atx.core.term.Term.Variable;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/** One question to SMTInterpol. Its work is measured by how often it asks whether to stop. */
final class SmtQuery {
  private static final int STEPS_PER_QUERY = 2_000;
  private static final int STEPS_PER_POLL = 8;
  // Cutting planes make the numbers grow, so that late rounds take far longer than early ones.
  private static final int MAX_POLLS = 500;
  private static final int MOST_FRACTIONS = 4;

  /** Allows decimals only so many places, and numbers only this magnitude unless it is 0. */
  record Grid(int places, long magnitude) {}

  private final Budget budget;
  private final @Nullable Grid grid;
  private final Script script;
  private final Map<Variable, Term> variables = new LinkedHashMap<>();
  private int polls;

  SmtQuery(Budget budget, @Nullable Grid grid) {
    budget.spend(STEPS_PER_QUERY);
    this.budget = budget;
    this.grid = grid;
    LogProxy logger = new DefaultLogger();
    logger.setLoglevel(LogProxy.LOGLEVEL_OFF);
    script = new SMTInterpol(logger, this::mustStop);
    script.setOption(":produce-models", true);
    script.setLogic(Logics.QF_LIRA);
  }

  private boolean mustStop() {
    polls++;
    budget.spend((long) STEPS_PER_POLL * polls);
    return polls > MAX_POLLS;
  }

  Solution solve(List<org.atx.core.term.Term> atoms) {
    atoms.forEach(
        atom ->
            script.assertTerm(
                atom instanceof Not not
                    ? script.term("not", comparison((Compare) not.condition()))
                    : comparison((Compare) atom)));
    Script.LBool answer = script.checkSat();
    // Bounds this wide slow the search down, and seldom matter.
    if (answer == Script.LBool.SAT && variables.keySet().stream().anyMatch(this::overflows)) {
      variables.forEach(
          (variable, term) -> {
            if (variable.type() == Type.INT) {
              confine(term, Long.MIN_VALUE, Long.MAX_VALUE);
            }
          });
      answer = script.checkSat();
    }
    // No decimal is a third, which settles it where the conditions allow nothing else.
    for (int round = 0;
        round < MOST_FRACTIONS && answer == Script.LBool.SAT && grid == null;
        round++) {
      List<Term> exclusions =
          variables.entrySet().stream()
              .filter(entry -> !isDecimal(valueOf(entry.getKey())))
              .map(
                  entry ->
                      binary(
                          "distinct", entry.getValue(), constant(valueOf(entry.getKey()), false)))
              .toList();
      if (exclusions.isEmpty()) {
        break;
      }
      exclusions.forEach(script::assertTerm);
      answer = script.checkSat();
    }
    if (answer != Script.LBool.SAT) {
      return answer == Script.LBool.UNSAT && polls <= MAX_POLLS
          ? new Solution.Unsatisfiable()
          : Theory.undecided(Terms.all(atoms));
    }
    Map<Variable, Value> model = new LinkedHashMap<>();
    for (Variable variable : variables.keySet()) {
      Rational value = valueOf(variable);
      if (!isDecimal(value) || overflows(variable)) {
        return Theory.undecided(Terms.all(atoms));
      }
      BigDecimal number =
          new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()));
      model.put(
          variable,
          variable.type() == Type.INT ? Value.of(number.longValueExact()) : Value.of(number));
    }
    return new Solution.Satisfiable(model);
  }

  private static boolean isDecimal(Rational value) {
    return BigInteger.TEN.pow(value.denominator().bitLength()).mod(value.denominator()).signum()
        == 0;
  }

  private Rational valueOf(Variable variable) {
    Term term = Objects.requireNonNull(variables.get(variable));
    return (Rational)
        ((ConstantTerm) Objects.requireNonNull(script.getValue(new Term[] {term}).get(term)))
            .getValue();
  }

  private boolean overflows(Variable variable) {
    return variable.type() == Type.INT && valueOf(variable).numerator().bitLength() >= Long.SIZE;
  }

  private Term comparison(Compare compare) {
    Terms.variables(compare)
        .forEach(variable -> variables.computeIfAbsent(variable, this::declare));
    if (LinearTerms.dividesByZero(compare)) {
      return script.term("false");
    }
    String relation =
        switch (compare.relation()) {
          case EQUAL -> "=";
          case NOT_EQUAL -> "distinct";
          default -> compare.relation().symbol();
        };
    return binary(relation, number(compare.left()), number(compare.right()));
  }

  private Term declare(Variable variable) {
    String name = "v" + variables.size();
    boolean integer = variable.type() == Type.INT;
    script.declareFun(
        name, Script.EMPTY_SORT_ARRAY, script.sort(integer || grid != null ? "Int" : "Real"));
    Term term = script.term(name);
    if (!integer && grid != null) {
      term =
          binary(
              "*",
              constant(Rational.valueOf(BigInteger.ONE, BigInteger.TEN.pow(grid.places)), false),
              term);
    }
    if (grid != null && grid.magnitude > 0) {
      confine(term, -grid.magnitude, grid.magnitude);
    }
    return term;
  }

  private void confine(Term term, long low, long high) {
    script.assertTerm(binary(">=", term, number(Value.of(low))));
    script.assertTerm(binary("<=", term, number(Value.of(high))));
  }

  private Term number(org.atx.core.term.Term term) {
    if (LinearTerms.isConstant(term)) {
      Fraction value = Objects.requireNonNull(Fraction.of(term));
      return constant(rational(value), value.integer());
    }
    if (!(term instanceof Arithmetic arithmetic)) {
      return Objects.requireNonNull(variables.get((Variable) term));
    }
    Term left = number(arithmetic.left());
    Term right = number(arithmetic.right());
    return switch (arithmetic.operator()) {
      case PLUS, MINUS, TIMES -> binary(arithmetic.operator().symbol(), left, right);
      case DIVIDE -> quotient(left, arithmetic, isInteger(left) && isInteger(right));
      case REMAINDER -> binary("-", left, binary("*", right, quotient(left, arithmetic, true)));
    };
  }

  private Term quotient(Term dividend, Arithmetic division, boolean truncated) {
    Fraction divisor = Objects.requireNonNull(Fraction.of(division.right()));
    if (isInteger(dividend) && divisor.integer() && truncated) {
      Term by = constant(rational(divisor), true);
      return towardsZero(dividend, term -> script.term("div", term, by));
    }
    Term exact = binary("*", constant(rational(divisor).inverse(), false), dividend);
    return truncated ? towardsZero(exact, term -> script.term("to_int", term)) : exact;
  }

  /** SMT-LIB rounds as we do only what is not negative. */
  private Term towardsZero(Term term, UnaryOperator<Term> round) {
    Term mirrored = script.term("-", round.apply(script.term("-", term)));
    return script.term("ite", binary(">=", term, number(Value.of(0))), round.apply(term), mirrored);
  }

  private Term binary(String operator, Term left, Term right) {
    return isInteger(left) == isInteger(right)
        ? script.term(operator, left, right)
        : script.term(operator, real(left), real(right));
  }

  private Term real(Term term) {
    if (term instanceof ConstantTerm constant) {
      return constant((Rational) constant.getValue(), false);
    }
    return isInteger(term) ? script.term("to_real", term) : term;
  }

  private Term constant(Rational value, boolean integer) {
    return value.toTerm(script.sort(integer ? "Int" : "Real"));
  }

  private static Rational rational(Fraction value) {
    return Rational.valueOf(value.numerator(), value.denominator());
  }

  private static boolean isInteger(Term term) {
    return term.getSort().getName().equals("Int");
  }
}
