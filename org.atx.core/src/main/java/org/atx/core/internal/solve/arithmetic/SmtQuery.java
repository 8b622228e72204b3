package org.atx.core.internal.solve.arithmetic;

import de.uni_freiburg.informatik.ultimate.logic.ConstantTerm;
import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Rational;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Sort;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.atx.core.Budget;

/** A run of SMTInterpol, in which each monomial is an integer or a real variable. */
final class SmtQuery {
  private final Budget budget;
  private final SMTInterpol script;
  private final SmtMeter meter;
  private final Map<Monomial, Term> variables = new LinkedHashMap<>();
  private int declared;
  private long mostCuts = Long.MAX_VALUE;

  SmtQuery(Budget budget) {
    budget.spend(Costs.QUERY);
    this.budget = budget;
    LogProxy logger = new DefaultLogger();
    logger.setLoglevel(LogProxy.LOGLEVEL_OFF);
    script = new SMTInterpol(logger, this::mustStop);
    meter = new SmtMeter(script, variables.values());
    script.setOption(":produce-models", true);
    script.setLogic(Logics.QF_LIRA);
  }

  void add(Formula formula) {
    script.assertTerm(term(formula));
  }

  /** Unknown if it takes more than so many cuts and branches; the query is then of no more use. */
  Script.LBool check(long cuts) {
    mostCuts = meter.cuts() + cuts;
    Script.LBool answer = script.checkSat();
    return meter.cuts() > mostCuts ? Script.LBool.UNKNOWN : answer;
  }

  /** SMTInterpol asks this before each of its decisions. */
  private boolean mustStop() {
    budget.spend(meter.read());
    return meter.cuts() > mostCuts;
  }

  Point model() {
    Map<Term, Term> model = script.getValue(variables.values().toArray(Term[]::new));
    Map<Monomial, Rational> values = new HashMap<>();
    variables.forEach(
        (monomial, variable) ->
            values.put(
                monomial,
                (Rational)
                    ((ConstantTerm) Objects.requireNonNull(model.get(variable))).getValue()));
    return Point.of(values);
  }

  private Term term(Formula formula) {
    if (formula instanceof Formula.Sign sign) {
      budget.spend(Costs.ATOM + sign.form().weight());
      Sort sort = sort(sign.form().monomials().stream().allMatch(Monomial::isInteger));
      String relation =
          switch (sign.relation()) {
            case EQUAL -> "=";
            case NOT_EQUAL -> "distinct";
            default -> sign.relation().symbol();
          };
      return script.term(relation, sum(sign.form(), sort), Rational.ZERO.toTerm(sort));
    } else if (formula instanceof Formula.Whole whole) {
      Sort real = sort(false);
      return script.term("=", sum(whole.form(), real), as(real, declare(true)));
    } else if (formula instanceof Formula.Not not) {
      return script.term("not", term(not.formula()));
    }
    Term[] parts = ((Formula.All) formula).parts().stream().map(this::term).toArray(Term[]::new);
    return parts.length == 0 ? script.term("true") : script.term("and", parts);
  }

  private Term sum(Polynomial form, Sort sort) {
    Term[] terms =
        form.terms().entrySet().stream()
            .map(term -> multiple(term.getValue().toTerm(sort), term.getKey()))
            .toArray(Term[]::new);
    return terms.length == 1 ? terms[0] : script.term("+", terms);
  }

  private Term multiple(Term coefficient, Monomial monomial) {
    if (monomial.degree() == 0) {
      return coefficient;
    }
    Term variable = variables.computeIfAbsent(monomial, unused -> declare(monomial.isInteger()));
    return script.term("*", coefficient, as(coefficient.getSort(), variable));
  }

  private Term declare(boolean integer) {
    String name = "v" + declared++;
    script.declareFun(name, Script.EMPTY_SORT_ARRAY, sort(integer));
    return script.term(name);
  }

  private Term as(Sort sort, Term variable) {
    return variable.getSort().equals(sort) ? variable : script.term("to_real", variable);
  }

  private Sort sort(boolean integer) {
    return script.sort(integer ? "Int" : "Real");
  }
}
