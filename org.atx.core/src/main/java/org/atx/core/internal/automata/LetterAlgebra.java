package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.solve.Solver;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * The operations on sets of letters that need a solver. Where that cannot decide, they throw {@link
 * LimitExceededException} rather than guess.
 */
final class LetterAlgebra {
  /** Letters that are in exactly the sets with these indices. */
  record Block(LetterSet letters, BitSet members) {}

  private final Alphabet alphabet;
  private final Budget budget;
  private final Solver solver;
  private final LetterSet any;

  LetterAlgebra(Alphabet alphabet, Budget budget) {
    this.alphabet = alphabet;
    this.budget = budget;
    this.solver = new Solver(budget);
    this.any = LetterSet.all(alphabet);
  }

  Alphabet alphabet() {
    return alphabet;
  }

  Budget budget() {
    return budget;
  }

  LetterSet any() {
    return any;
  }

  LetterSet anyOrEnd() {
    return LetterSet.union(List.of(any, LetterSet.END));
  }

  /** The letters of a type that meet a condition on their fields. */
  LetterSet where(EventType type, Term condition) {
    if (type.equals(EventType.CODE_POINT)) {
      return LetterSet.of(ConditionAlgebra.codePoints(condition, LetterSet.field(type, 0), budget));
    }
    return isSatisfiable(condition)
        ? new LetterSet(CodePointSet.EMPTY, Set.of(), Map.of(type, condition))
        : LetterSet.EMPTY;
  }

  LetterSet intersect(LetterSet left, LetterSet right) {
    charge(left, right);
    Set<Word> singles = new LinkedHashSet<>();
    left.singles().stream().filter(right::containsSingle).forEach(singles::add);
    right.singles().stream().filter(left::containsSingle).forEach(singles::add);
    Map<EventType, Term> events = new LinkedHashMap<>();
    left.events()
        .forEach(
            (type, condition) ->
                keep(
                    events,
                    type,
                    List.of(condition, right.events().getOrDefault(type, Value.FALSE))));
    return new LetterSet(left.codePoints().intersect(right.codePoints()), singles, events);
  }

  LetterSet minus(LetterSet left, LetterSet right) {
    charge(left, right);
    Set<Word> singles = new LinkedHashSet<>(left.singles());
    singles.removeIf(right::containsSingle);
    Map<EventType, Term> events = new LinkedHashMap<>();
    left.events()
        .forEach(
            (type, condition) -> {
              List<Term> conditions =
                  new ArrayList<>(
                      List.of(
                          condition,
                          ConditionAlgebra.negate(right.events().getOrDefault(type, Value.FALSE))));
              for (Letter excluded : right.concreteEvents()) {
                if (excluded.type().equals(type) && left.contains(excluded)) {
                  conditions.add(ConditionAlgebra.negate(LetterSet.condition(excluded)));
                }
              }
              keep(events, type, conditions);
            });
    return new LetterSet(left.codePoints().minus(right.codePoints()), singles, events);
  }

  private void charge(LetterSet left, LetterSet right) {
    int ranges = left.codePoints().rangeCount() + right.codePoints().rangeCount();
    budget.spend(1L + ranges / 8 + left.singles().size() + right.singles().size());
  }

  private void keep(Map<EventType, Term> events, EventType type, List<Term> conditions) {
    Term condition = Terms.all(conditions);
    if (isSatisfiable(condition)) {
      events.put(type, condition);
    }
  }

  boolean isSatisfiable(Term condition) {
    return condition instanceof Value.Bool bool ? bool.value() : model(condition).isPresent();
  }

  private Optional<Solution.Satisfiable> model(Term condition) {
    Solution solution = solver.solve(List.of(condition));
    if (solution instanceof Solution.Unknown unknown) {
      throw new LimitExceededException(unknown.reason());
    }
    return solution instanceof Solution.Satisfiable found ? Optional.of(found) : Optional.empty();
  }

  /** Splits the scope into the non-empty blocks that none of the sets cuts through. */
  List<Block> split(LetterSet scope, List<LetterSet> sets) {
    Map<LetterSet, BitSet> distinct = new LinkedHashMap<>();
    for (int i = 0; i < sets.size(); i++) {
      distinct.computeIfAbsent(sets.get(i), unused -> new BitSet()).set(i);
    }
    budget.spend(sets.size());
    List<Block> blocks = scope.isEmpty() ? List.of() : List.of(new Block(scope, new BitSet()));
    for (Map.Entry<LetterSet, BitSet> set : distinct.entrySet()) {
      List<Block> finer = new ArrayList<>();
      for (Block block : blocks) {
        LetterSet inside = intersect(block.letters, set.getKey());
        LetterSet outside = inside.isEmpty() ? block.letters : minus(block.letters, set.getKey());
        if (!inside.isEmpty()) {
          BitSet members = (BitSet) block.members.clone();
          members.or(set.getValue());
          finer.add(new Block(outside.isEmpty() ? block.letters : inside, members));
        }
        if (!outside.isEmpty()) {
          finer.add(new Block(outside, block.members));
        }
      }
      blocks = finer;
      budget.hold(blocks.size());
    }
    return blocks;
  }

  /** So many concrete letters of the set, or all of them if there are fewer. */
  List<Letter> members(LetterSet set, int count) {
    Set<Letter> members = new LinkedHashSet<>(set.concreteEvents());
    set.codePoints().stream().limit(count).mapToObj(Letter::of).forEach(members::add);
    set.events()
        .forEach(
            (type, condition) -> {
              Term rest = condition;
              while (members.size() < count && isSatisfiable(rest)) {
                Solution.Satisfiable model = model(rest).orElseThrow();
                Letter member =
                    LetterSet.unknown(type).map(field -> model.valueOf((Term.Variable) field));
                members.add(member);
                rest =
                    Terms.all(List.of(rest, ConditionAlgebra.negate(LetterSet.condition(member))));
              }
            });
    budget.spend(members.size());
    return members.stream().limit(count).toList();
  }
}
