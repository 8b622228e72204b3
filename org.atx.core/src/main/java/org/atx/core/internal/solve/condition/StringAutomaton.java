package org.atx.core.internal.solve.condition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;

/**
 * The product automaton of the strings that some regular expressions match and others do not. For
 * {@code [a-z]+} but not {@code if}, a state holds one state of each, and accepts if only the first
 * does. It is built as it is explored, up to the product of their sizes.
 */
public final class StringAutomaton {
  public static final int STEPS_PER_MOVE = 10;

  private final Budget budget;
  private final List<Regex.State> starts = new ArrayList<>();
  private final List<Boolean> wanted = new ArrayList<>();
  private final Map<List<Regex.State>, Map<List<Regex.State>, CodePointSet>> moves =
      new HashMap<>();

  /** Of all strings. */
  public StringAutomaton(Budget budget) {
    this.budget = budget;
  }

  /** Of the strings that an expression matches. */
  public static StringAutomaton of(Regex regex, Budget budget) {
    StringAutomaton automaton = new StringAutomaton(budget);
    automaton.require(regex, true);
    return automaton;
  }

  /** Of the values that pass those conditions that test one variable against constants. */
  public static StringAutomaton of(Term.Variable string, List<Term> conditions, Budget budget) {
    StringAutomaton automaton = new StringAutomaton(budget);
    for (Term condition : conditions) {
      Term atom = Normalizer.normalize(condition);
      if (!Terms.variables(atom).equals(Set.of(string)) || automaton.restrict(atom)) {
        continue;
      }
      if (atom instanceof Term.Compare compare
          && compare.left().equals(string)
          && compare.right() instanceof Value.Text text) {
        automaton.require(Regex.literal(text.value()), compare.relation() == Term.Relation.EQUAL);
      }
    }
    return automaton;
  }

  /** Keeps only the strings that pass a test with {@code matches}; false for any other atom. */
  public boolean restrict(Term atom) {
    if ((atom instanceof Term.Not not ? not.condition() : atom) instanceof Term.Matches matches
        && matches.string() instanceof Term.Variable) {
      require(matches.regex(), atom instanceof Term.Matches);
      return true;
    }
    return false;
  }

  private void require(Regex regex, boolean matches) {
    starts.add(regex.start());
    wanted.add(matches);
  }

  public List<Regex.State> start() {
    return List.copyOf(starts);
  }

  public boolean accepts(List<Regex.State> states) {
    return IntStream.range(0, states.size())
        .allMatch(i -> states.get(i).accepts() == wanted.get(i));
  }

  /** The code points that lead to each next state, readable ones first. */
  public Map<List<Regex.State>, CodePointSet> moves(List<Regex.State> states) {
    return moves.computeIfAbsent(states, this::explore);
  }

  private Map<List<Regex.State>, CodePointSet> explore(List<Regex.State> states) {
    List<CodePointSet> tests =
        states.stream().flatMap(state -> state.moves().stream()).map(Regex.Move::on).toList();
    List<CodePointSet> blocks = new ArrayList<>(CodePointSet.partition(tests));
    blocks.sort(Comparator.comparingInt(Readability::rank));
    Map<List<Regex.State>, CodePointSet> byTarget = new LinkedHashMap<>();
    for (CodePointSet block : blocks) {
      budget.spend(STEPS_PER_MOVE * (1L + states.size()) + block.rangeCount());
      List<Regex.State> target = states.stream().map(state -> state.next(block.first())).toList();
      if (IntStream.range(0, target.size())
          .noneMatch(i -> wanted.get(i) && target.get(i).isDead())) {
        byTarget.merge(target, block, CodePointSet::union);
      }
    }
    return byTarget;
  }
}
