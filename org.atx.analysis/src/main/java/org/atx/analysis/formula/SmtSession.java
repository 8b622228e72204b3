package org.atx.analysis.formula;

import de.uni_freiburg.informatik.ultimate.logic.Annotation;
import de.uni_freiburg.informatik.ultimate.logic.ApplicationTerm;
import de.uni_freiburg.informatik.ultimate.logic.ConstantTerm;
import de.uni_freiburg.informatik.ultimate.logic.FormulaUnLet;
import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Rational;
import de.uni_freiburg.informatik.ultimate.logic.SMTLIBException;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.atx.analysis.formula.IntTerm.Op;
import org.atx.core.LimitExceededException;

/**
 * One conjunction for SMTInterpol. Its parts are numbered from 0, and each has a copy of its own of
 * every symbol, as the steps of a path have in static single assignment form. All that the solver
 * does is charged to the budget by what it counts, never by its clocks.
 */
public final class SmtSession {
  private static final int SESSION_COST = 2_000;
  private static final int CHECK_COST = 300;
  private static final int TERM_COST = 60;
  private static final int DECISION_COST = 20;

  /** Cuts make the numbers grow, so a query that needs more than these may never end. */
  private static final int MOST_CUTS = 400;

  /** The translations of one part, and what it asserts. */
  private static final class Part {
    final Map<IntTerm, Term> translations = new HashMap<>();
    final List<Term> pending = new ArrayList<>();
  }

  private final IntTerms terms;
  private final SMTInterpol script;
  private final boolean interpolating;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Term, IntTerm> symbols = new HashMap<>();
  private boolean bounded = true;
  private long pivots;
  private long cuts;
  private long mostCuts;

  /** If it is {@code interpolating}, it can be checked only once. */
  public SmtSession(IntTerms terms, boolean interpolating) {
    terms.budget().spend(SESSION_COST);
    this.terms = terms;
    this.interpolating = interpolating;
    LogProxy logger = new DefaultLogger();
    logger.setLoglevel(LogProxy.LOGLEVEL_OFF);
    script = new SMTInterpol(logger, this::mustStop);
    script.setOption(":produce-models", true);
    script.setOption(":produce-interpolants", interpolating);
    script.setLogic(Logics.QF_LIA);
  }

  /** Lets the symbols that are still to come have any values, and returns this. */
  public SmtSession unbounded() {
    bounded = false;
    return this;
  }

  /** Adds a condition to a part. */
  public void add(int part, IntTerm condition) {
    Term formula = formula(part(part), condition);
    part(part).pending.add(formula);
  }

  /** Lets a symbol of the part after this one have the value of a term of this one. */
  public void handOn(int part, IntTerm value, IntTerm symbol) {
    Term equation = script.term("=", number(part(part + 1), symbol), number(part(part), value));
    part(part).pending.add(equation);
  }

  /**
   * Whether all parts can hold together.
   *
   * @throws LimitExceededException if the solver cannot tell
   */
  public boolean isSatisfiable() {
    terms.budget().spend(CHECK_COST);
    for (int i = 0; i < parts.size(); i++) {
      Term whole = and(parts.get(i).pending);
      script.assertTerm(
          interpolating ? script.annotate(whole, new Annotation(":named", "part" + i)) : whole);
      parts.get(i).pending.clear();
    }
    mostCuts = cuts + MOST_CUTS;
    Script.LBool answer = script.checkSat();
    if (answer == Script.LBool.UNKNOWN || cuts > mostCuts) {
      throw new LimitExceededException("the solver cannot decide a path");
    }
    return answer == Script.LBool.SAT;
  }

  /** The solver asks this before each decision. */
  private boolean mustStop() {
    Map<Object, Long> counts = new HashMap<>();
    for (Object[] entry : (Object[][]) script.getClausifier().getLASolver().getStatistics()[1]) {
      if (entry[1] instanceof Number count) {
        counts.put(entry[0], count.longValue());
      }
    }
    long newPivots = count(counts, "Pivot") - pivots;
    long newCuts = count(counts, "Cuts") + count(counts, "Branches") - cuts;
    pivots += newPivots;
    cuts += newCuts;
    terms
        .budget()
        .spend(DECISION_COST + (1 + 8 * newPivots + 64 * newCuts) * count(counts, "Vars") / 8);
    return cuts > mostCuts;
  }

  private static long count(Map<Object, Long> counts, String name) {
    return Objects.requireNonNull(counts.get(name), () -> "SMTInterpol does not count " + name);
  }

  /** After a yes, the constant that each term of a part has. It holds until more is added. */
  public UnaryOperator<IntTerm> model(int part) {
    return terms.substitution(
        symbol -> {
          Term known = part(part).translations.get(symbol);
          return known == null
              ? terms.of(BigInteger.ZERO.max(symbol.least()).min(symbol.most()))
              : read(
                  Objects.requireNonNull(script.getValue(new Term[] {known}).get(known)),
                  new HashMap<>());
        });
  }

  /**
   * After a no, Craig's interpolants: for each part but the first, a condition on its symbols that
   * follows from the parts before it, and contradicts the rest.
   *
   * @throws LimitExceededException if the solver finds none
   */
  public List<IntTerm> interpolants() {
    Term[] names =
        IntStream.range(0, parts.size())
            .mapToObj(i -> script.term("part" + i))
            .toArray(Term[]::new);
    mostCuts = Long.MAX_VALUE;
    try {
      Map<Term, IntTerm> known = new HashMap<>(symbols);
      return Arrays.stream(script.getInterpolants(names))
          .map(interpolant -> read(new FormulaUnLet().unlet(interpolant), known))
          .toList();
    } catch (SMTLIBException | UnsupportedOperationException e) {
      throw new LimitExceededException("the solver finds no interpolants");
    }
  }

  private Part part(int index) {
    while (parts.size() <= index) {
      parts.add(new Part());
    }
    return parts.get(index);
  }

  private Term formula(Part part, IntTerm condition) {
    return condition.isConstant()
        ? script.term(Boolean.toString(condition.isTrue()))
        : translation(part, condition);
  }

  private Term number(Part part, IntTerm term) {
    Term own = translation(part, term);
    return term.isCondition()
        ? script.term("ite", own, constant(BigInteger.ONE), constant(BigInteger.ZERO))
        : own;
  }

  private Term constant(BigInteger value) {
    return Rational.valueOf(value, BigInteger.ONE).toTerm(script.sort("Int"));
  }

  private Term translation(Part part, IntTerm term) {
    Term known = part.translations.get(term);
    if (known == null) {
      terms.budget().spend(TERM_COST);
      known = translate(part, term);
      part.translations.put(term, known);
    }
    return known;
  }

  private Term translate(Part part, IntTerm term) {
    return switch (term.op()) {
      case SUM -> {
        List<Term> summands = new ArrayList<>(List.of(constant(term.constant())));
        term.summands()
            .forEach(
                (summand, factor) ->
                    summands.add(script.term("*", constant(factor), number(part, summand))));
        yield term.isConstant() ? summands.get(0) : script.term("+", summands.toArray(Term[]::new));
      }
      case SYMBOL, FLAG -> declare(part, term);
      case CHOICE ->
          script.term(
              "ite",
              formula(part, term.operand(0)),
              number(part, term.operand(1)),
              number(part, term.operand(2)));
      case QUOTIENT -> script.term("div", number(part, term.operand(0)), constant(term.constant()));
      case AT_MOST_ZERO, IS_ZERO ->
          script.term(
              term.op() == Op.IS_ZERO ? "=" : "<=",
              number(part, term.operand(0)),
              constant(BigInteger.ZERO));
      case NOT -> script.term("not", formula(part, term.operand(0)));
      case AND -> and(term.operands().stream().map(each -> formula(part, each)).toList());
    };
  }

  private Term and(List<Term> formulas) {
    return formulas.isEmpty()
        ? script.term("true")
        : formulas.size() == 1
            ? formulas.get(0)
            : script.term("and", formulas.toArray(Term[]::new));
  }

  private Term declare(Part part, IntTerm symbol) {
    String name = "s" + symbols.size();
    script.declareFun(
        name, Script.EMPTY_SORT_ARRAY, script.sort(symbol.isCondition() ? "Bool" : "Int"));
    Term own = script.term(name);
    symbols.put(own, symbol);
    boolean hasBounds = bounded && !symbol.isCondition();
    if (hasBounds && symbol.least().abs().compareTo(IntTerms.HUGE) < 0) {
      part.pending.add(script.term(">=", own, constant(symbol.least())));
    }
    if (hasBounds && symbol.most().compareTo(IntTerms.HUGE) < 0) {
      part.pending.add(script.term("<=", own, constant(symbol.most())));
    }
    return own;
  }

  private IntTerm read(Term term, Map<Term, IntTerm> known) {
    IntTerm own = known.get(term);
    if (own == null) {
      if (term instanceof ConstantTerm constant) {
        own =
            terms.of(
                constant.getValue() instanceof Rational fraction
                    ? fraction.numerator()
                    : (BigInteger) constant.getValue());
      } else if (term instanceof ApplicationTerm call) {
        own =
            apply(
                call.getFunction().getName(),
                Arrays.stream(call.getParameters()).map(each -> read(each, known)).toList());
      } else {
        throw new UnsupportedOperationException(term.toString());
      }
      known.put(term, own);
    }
    return own;
  }

  private IntTerm apply(String function, List<IntTerm> operands) {
    if (operands.isEmpty()) {
      return terms.of(function.equals("true"));
    }
    IntTerm first = operands.get(0);
    IntTerm last = operands.get(operands.size() - 1);
    return switch (function) {
      case "not" -> terms.not(first);
      case "and" -> terms.and(operands);
      case "or" -> terms.or(operands);
      case "=>" -> terms.or(terms.not(first), last);
      case "ite" -> terms.choice(first, operands.get(1), last);
      case "=" -> terms.equal(first, last);
      case "distinct", "xor" -> terms.not(terms.equal(first, last));
      case "<=" -> terms.atMost(first, last);
      case "<" -> terms.less(first, last);
      case ">=" -> terms.atMost(last, first);
      case ">" -> terms.less(last, first);
      case "+" -> operands.stream().reduce(terms::plus).orElseThrow();
      case "-" ->
          operands.size() == 1
              ? terms.negated(first)
              : operands.stream().reduce(terms::minus).orElseThrow();
      case "*" ->
          first.isConstant()
              ? terms.times(last, first.constant())
              : terms.times(first, last.constant());
      case "div" -> terms.quotient(first, last.constant());
      case "mod" -> terms.remainder(first, last.constant());
      default -> throw new UnsupportedOperationException(function);
    };
  }
}
