package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.internal.match.Oracle;
import org.atx.core.internal.solve.Solver;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;

/**
 * An oracle that gives every consistent set of answers in turn: the path exploration of symbolic
 * execution, by running again. The code that asks is run once for each case, and must ask the same
 * questions for as long as it gets the same answers.
 *
 * <p>Code that asks {@code x > 0} and then {@code x > 5} runs three times, since "no, yes" cannot
 * be. So n questions cost up to 2^n runs, and each new one up to two calls of the solver.
 */
public final class Cases implements Oracle {
  /** A question that has been asked, with what is known after each possible answer. */
  private static final class Fork {
    private final List<Answer> answers;
    private int chosen;

    Fork(List<Answer> answers) {
      this.answers = answers;
    }
  }

  private record Answer(int value, PathCondition facts) {}

  private static final int YES = 1;
  private static final int NO = 0;

  private final Solver solver;
  private final Budget budget;
  private final PathCondition given;
  private final boolean noFirst;
  private final List<Fork> forks = new ArrayList<>();
  private int asked;
  private PathCondition facts;

  Cases(Solver solver, Budget budget, PathCondition given, boolean noFirst) {
    this.noFirst = noFirst;
    this.solver = solver;
    this.budget = budget;
    this.given = given;
    this.facts = given;
  }

  /** Moves on to the next case; false if there is none. */
  boolean next() {
    while (!forks.isEmpty()) {
      Fork last = forks.get(forks.size() - 1);
      if (++last.chosen < last.answers.size()) {
        asked = 0;
        facts = given;
        return true;
      }
      forks.remove(forks.size() - 1);
    }
    return false;
  }

  /** The given facts and the answers so far. */
  public PathCondition facts() {
    return facts;
  }

  /** Any number from 0 to below the bound. */
  public int choose(int bound) {
    return bound == 1
        ? 0
        : ask(() -> IntStream.range(0, bound).mapToObj(value -> new Answer(value, facts)).toList());
  }

  /** Runs a test once, and gives the same result whenever a later case comes by here. */
  boolean once(BooleanSupplier test) {
    return ask(() -> List.of(new Answer(test.getAsBoolean() ? YES : NO, facts))) == YES;
  }

  /** A search remembers no text, so it may have been any. */
  @Override
  public boolean follows(Word context) {
    return choose(2) == YES;
  }

  @Override
  public boolean holds(Term condition) {
    if (condition instanceof Value) {
      return condition.equals(Value.TRUE);
    } else if (condition instanceof Term.Not not) {
      return !holds(not.condition());
    } else if (condition instanceof Term.All all) {
      return all.conditions().stream().allMatch(this::holds);
    } else if (condition instanceof Term.Some some) {
      return some.conditions().stream().anyMatch(this::holds);
    } else if (condition instanceof Term.Compare compare
        && compare.relation() == Term.Relation.NOT_EQUAL
        && Terms.operands(compare).stream().noneMatch(Term.Arithmetic.class::isInstance)) {
      return !holds(Terms.equal(compare.left(), compare.right()));
    }
    return ask(() -> answers(condition)) == YES;
  }

  /** Whether the facts are proved to imply a condition. Nothing is assumed. */
  public boolean isCertain(Term condition) {
    return solver.solve(facts.with(Terms.not(condition)).conditions())
        instanceof Solution.Unsatisfiable;
  }

  /** Values that satisfy the facts, if the solver finds some. */
  public Optional<Solution.Satisfiable> example() {
    return solver.solve(facts.conditions()) instanceof Solution.Satisfiable found
        ? Optional.of(found)
        : Optional.empty();
  }

  /** All values that the facts allow for a variable; none unless they are proved to be so few. */
  public List<Value> values(Term.Variable variable, int most) {
    List<Value> values = new ArrayList<>();
    List<Term> conditions = facts.conditions();
    Solution solution = solver.solve(conditions);
    while (values.size() < most && solution instanceof Solution.Satisfiable found) {
      Value value = found.valueOf(variable);
      values.add(value);
      conditions.add(Terms.not(Terms.equal(variable, value)));
      solution = solver.solve(conditions);
    }
    return solution instanceof Solution.Unsatisfiable ? values : List.of();
  }

  private int ask(Supplier<List<Answer>> question) {
    budget.spend(1);
    if (asked == forks.size()) {
      forks.add(new Fork(question.get()));
    }
    Fork fork = forks.get(asked++);
    Answer answer = fork.answers.get(fork.chosen);
    facts = answer.facts;
    return answer.value;
  }

  private List<Answer> answers(Term atom) {
    if (!(classTest(atom) instanceof Term.InClass test
        && test.string() instanceof Term.Variable letter
        && letter.type() == Type.CODE_POINT)) {
      return feasible(facts.with(atom), facts.with(Terms.not(atom)));
    }
    CodePointSet known = facts.classOf(letter);
    CodePointSet inside = known.intersect(test.set());
    if (inside.isEmpty() || inside.equals(known)) {
      return List.of(new Answer(inside.isEmpty() ? NO : YES, facts));
    }
    PathCondition yes = facts.narrowed(letter, inside);
    PathCondition no = facts.narrowed(letter, known.minus(inside));
    return facts.relates(letter)
        ? feasible(yes, no)
        : List.of(new Answer(YES, yes), new Answer(NO, no));
  }

  /** Says a comparison of a letter with a constant letter as a test of its class. */
  private static Term classTest(Term atom) {
    if (atom instanceof Term.Compare compare && compare.relation() == Term.Relation.EQUAL) {
      boolean flipped = compare.left() instanceof Value;
      if ((flipped ? compare.left() : compare.right()) instanceof Value.Text text
          && text.value().codePointCount(0, text.value().length()) == 1) {
        return Terms.inClass(
            flipped ? compare.right() : compare.left(),
            CodePointSet.of(text.value().codePointAt(0)));
      }
    }
    return atom;
  }

  /**
   * What the solver cannot refute counts as possible. A forced answer adds nothing to the facts.
   */
  private List<Answer> feasible(PathCondition yes, PathCondition no) {
    if (solver.solve(yes.conditions()) instanceof Solution.Unsatisfiable) {
      return List.of(new Answer(NO, facts));
    }
    if (solver.solve(no.conditions()) instanceof Solution.Unsatisfiable) {
      return List.of(new Answer(YES, facts));
    }
    return noFirst
        ? List.of(new Answer(NO, no), new Answer(YES, yes))
        : List.of(new Answer(YES, yes), new Answer(NO, no));
  }
}
