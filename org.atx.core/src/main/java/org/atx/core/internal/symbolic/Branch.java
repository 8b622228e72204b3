package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.atx.core.Budget;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.jspecify.annotations.Nullable;

/**
 * One case of one step: the letter, the answers about it, and the obligations for the letters after
 * it.
 */
public final class Branch {
  /** Stepping a strand takes about as long as this many of the simplest steps of a budget. */
  static final int STRAND_COST = 8;

  private final SearchContext context;
  private final @Nullable ObligationPruner pruner;
  private final Letter letter;
  private final Cases cases;
  private final Set<Obligation> obligations = new LinkedHashSet<>();
  private final List<Term> wishes = new ArrayList<>();
  private final Map<Residual, Residual.Transit> transits = new HashMap<>();
  private final Map<Residual, Boolean> guessed = new HashMap<>();
  private final CaptureTracker captureTracker;
  private final Map<Integer, Term> takesBegun = new HashMap<>();
  private final Map<Term, Boolean> takesGoingOn = new HashMap<>();
  private int nextVariable;
  private boolean impossible;

  Branch(
      SearchContext context,
      @Nullable ObligationPruner pruner,
      Letter letter,
      Cases cases,
      int nextVariable) {
    this.pruner = pruner;
    this.context = context;
    this.letter = letter;
    this.cases = cases;
    this.nextVariable = nextVariable;
    this.captureTracker = new CaptureTracker(this, context);
  }

  public Letter letter() {
    return letter;
  }

  public boolean isEnd() {
    return letter.equals(Program.END);
  }

  public Cases cases() {
    return cases;
  }

  public Budget budget() {
    return context.budget();
  }

  /** A variable that nothing is known about. */
  public Term.Variable fresh(Type type) {
    return new Term.Variable(nextVariable++, type);
  }

  /** Whether the guesses of this case contradict each other or the letter. */
  public boolean isImpossible() {
    return impossible;
  }

  Set<Obligation> obligations() {
    return obligations;
  }

  /** The obligations that the next letter has to keep. */
  Set<Obligation> keptObligations() {
    return context.lookaheadPrecision().kept(obligations, context.key().size());
  }

  /** The variables that later letters can be compared with, if no obligation is added. */
  public Set<Term.Variable> keptWith(Symbolic<?> subject) {
    Set<Term.Variable> kept = subject.variables();
    kept.addAll(context.key());
    keptObligations().forEach(obligation -> kept.addAll(obligation.variables()));
    return kept;
  }

  /** Asks that an input for this case satisfy a condition. The case itself does not assume it. */
  public void wish(Term condition) {
    wishes.add(condition);
  }

  List<Term> wishes() {
    return List.copyOf(wishes);
  }

  /** What is to match of a pattern before this letter. */
  public Residual start(Program program) {
    return context.shared(program).start();
  }

  /** Takes a residual over this letter. */
  public Residual.Transit read(Residual residual) {
    Residual.Transit transit = transits.get(residual);
    if (transit == null) {
      transit = residual.step(letter, cases);
      budget().spend(STRAND_COST * (residual.size() + transit.next().weight()));
      transits.put(residual, transit);
    }
    return transit;
  }

  /** Takes earlier obligations over this letter; false if it breaks one. */
  boolean keep(Set<Obligation> earlier) {
    for (Obligation obligation : earlier) {
      if (obligation instanceof Obligation.LongestMatch longestMatch) {
        captureTracker.follow(longestMatch);
      } else if (obligation instanceof Obligation.Outcome outcome
          && outcome.beforeEnd()
          && isEnd()) {
        impossible |= outcome.matches();
      } else if (obligation instanceof Obligation.Outcome outcome) {
        oblige(read(outcome.residual()).next(), outcome.matches());
      }
      if (impossible) {
        return false;
      }
    }
    return true;
  }

  /** Obliges later letters to make a residual, which has read this one, match or fail. */
  public void oblige(Residual residual, boolean matches) {
    Boolean known = outcome(residual);
    if (known == null) {
      guessed.put(residual, matches);
      add(new Obligation.Outcome(residual, matches, false));
    } else {
      impossible |= known != matches;
    }
  }

  void ruleOut() {
    impossible = true;
  }

  void add(Obligation obligation) {
    if (pruner != null && !impossible && !obligations.contains(obligation)) {
      impossible = pruner.ruleOut(obligation, obligations, nextVariable);
    }
    obligations.add(obligation);
  }

  private @Nullable Boolean outcome(Residual residual) {
    boolean settled = residual.hasFailed() || residual.hasMatched();
    return settled ? Boolean.valueOf(residual.hasMatched()) : guessed.get(residual);
  }

  /**
   * Tells by index which of some patterns match at this letter. It guesses an outcome only when it
   * is asked for it, so a pattern that an earlier one overrules adds no obligation.
   */
  public IntPredicate matching(List<Program> programs) {
    List<List<Residual>> residuals =
        programs.stream()
            .map(program -> context.alternatives(program).stream().map(this::firstStep).toList())
            .toList();
    Predicate<Residual> guess =
        context
            .guesses()
            .among(
                residuals.stream()
                    .flatMap(List::stream)
                    .filter(residual -> outcome(residual) == null)
                    .distinct()
                    .toList(),
                cases);
    return index ->
        residuals.get(index).stream()
            .anyMatch(
                residual -> {
                  Boolean known = outcome(residual);
                  boolean matches = known != null ? known : guess.test(residual);
                  oblige(residual, matches);
                  return matches;
                });
  }

  /**
   * What remains of a program after this letter. If it is not followed, its outcome is guessed
   * here.
   */
  private Residual firstStep(Program program) {
    Residual rest = read(start(program)).next();
    if (!context.follows(program) && outcome(rest) == null) {
      boolean matches = cases.choose(2) == 0;
      guessed.put(rest, matches);
      if (matches) {
        oblige(read(start(context.relaxed(program))).next(), true);
      }
    }
    return rest;
  }

  /**
   * Whether a {@code take} with this residual, which has read this letter, consumes the next one
   * too.
   */
  public boolean goesOn(Residual residual) {
    oblige(residual, true);
    Residual longer = residual.unfinished();
    if (longer.hasFailed()) {
      return false;
    }
    if (obligations.contains(new Obligation.Outcome(longer, false, true))) {
      return false;
    }
    boolean goesOn =
        obligations.contains(new Obligation.Outcome(longer, true, true))
            || (longer.size() == residual.size()
                && longer.step(Program.END, cases).next().hasFailed())
            || cases.choose(2) == 1;
    add(new Obligation.Outcome(longer, goesOn, true));
    return goesOn;
  }

  /**
   * If a {@code take} of this program is not followed, a name for all that begin at this letter.
   */
  Optional<Term> unfollowedTake(Program program) {
    return context.follows(program)
        ? Optional.empty()
        : Optional.of(takesBegun.computeIfAbsent(context.shape(program), key -> fresh(Type.BOOL)));
  }

  /** Guesses whether the takes of one name consume the next letter too. */
  boolean goesOn(Term takes) {
    return !isEnd() && takesGoingOn.computeIfAbsent(takes, key -> cases.choose(2) == 1);
  }

  /** The captures that outputs need. */
  public CaptureTracker captureTracker() {
    return captureTracker;
  }
}
