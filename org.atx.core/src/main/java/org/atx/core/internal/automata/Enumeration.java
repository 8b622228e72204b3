package org.atx.core.internal.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Letter;
import org.jspecify.annotations.Nullable;

/**
 * Lists the finite words of an automaton: shorter ones first, and then by their letters.
 *
 * <p>It goes breadth first through sets of states, and drops a prefix that is too far from
 * acceptance: {@code "a"* "b"} up to two letters gives "b" and "ab". So time is linear in the
 * letters listed, times the size of the automaton.
 */
final class Enumeration {
  // A condition that more events than this meet is taken to have no end of them.
  private static final int MAX_EVENTS = 100;

  private static final Comparator<Letter> ORDER =
      (a, b) ->
          a.isCodePoint()
              ? Integer.compare(a.codePoint(), b.codePoint())
              : a.toString().compareTo(b.toString());

  private record Prefix(@Nullable Prefix earlier, @Nullable Letter last, StateSet states) {
    List<Letter> letters() {
      Deque<Letter> letters = new ArrayDeque<>();
      for (Prefix at = this; at != null && at.last != null; at = at.earlier) {
        letters.addFirst(at.last);
      }
      return List.copyOf(letters);
    }
  }

  private Enumeration() {}

  static List<List<Letter>> words(Automaton automaton, int maxLength, LetterAlgebra algebra) {
    Budget budget = algebra.budget();
    Map<Integer, Integer> distances = automaton.graph(budget).distancesTo(automaton.accepting());
    Map<LetterSet, List<Letter>> members = new HashMap<>();
    List<List<Letter>> words = new ArrayList<>();
    List<Prefix> level = List.of(new Prefix(null, null, StateSet.START));
    for (int length = 0; length <= maxLength && !level.isEmpty(); length++) {
      List<Prefix> longer = new ArrayList<>();
      for (Prefix prefix : level) {
        if (prefix.states.stream().anyMatch(automaton::accepts)) {
          budget.spend(length);
          words.add(prefix.letters());
        }
        Map<Letter, IntStream.Builder> targets = new TreeMap<>(ORDER);
        for (int state : prefix.states) {
          for (Automaton.Edge edge : automaton.edges(state)) {
            if (distances.getOrDefault(edge.target(), Integer.MAX_VALUE) < maxLength - length) {
              for (Letter letter :
                  members.computeIfAbsent(edge.on(), set -> members(set, algebra))) {
                targets.computeIfAbsent(letter, unused -> IntStream.builder()).add(edge.target());
                budget.hold((long) words.size() + longer.size() + targets.size());
              }
            }
          }
        }
        targets.forEach(
            (letter, states) ->
                longer.add(new Prefix(prefix, letter, StateSet.of(states.build()))));
      }
      level = longer;
    }
    return List.copyOf(words);
  }

  private static List<Letter> members(LetterSet set, LetterAlgebra algebra) {
    algebra.budget().hold(set.codePoints().size());
    int limit = set.codePoints().size() + set.singles().size() + MAX_EVENTS;
    List<Letter> members = algebra.members(set, limit + 1);
    if (members.size() > limit) {
      throw new LimitExceededException(
          "more than " + MAX_EVENTS + " different events can stand in one place");
    }
    return members;
  }
}
