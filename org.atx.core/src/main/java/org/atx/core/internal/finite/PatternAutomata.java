package org.atx.core.internal.finite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.atx.core.Budget;
import org.atx.core.internal.match.Mark;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;

/**
 * Makes a deterministic automaton of each pattern, whose states are the matcher's residuals: the
 * subset construction on partial derivatives. A literal is just a chain. The size is linear in a
 * pattern such as {@code [a-z]{1,64} "@"}, and exponential in one such as {@code any* "a" any{30}}.
 */
final class PatternAutomata {

  private static final PatternNode END_OF_LITERAL =
      new PatternNode(
          PatternNode.Status.SETTLED, List.of(new Residual.Origin(0, List.of(Mark.FINISH))), 0);

  /**
   * A residual, whether its longest match is needed, and before its first letter, the contexts that
   * hold.
   */
  private record Rest(Residual residual, boolean measured, Set<Word> contexts) {}

  private record Entry(Rest rest, List<Residual.Origin> origins) {}

  private record Edges(Map<PatternNode, CodePointSet> byTarget, PatternNode atEnd) {}

  private record Chain(PatternNode first, List<Letter> letters, PatternNode last) {}

  private final Budget budget;
  private final LetterCases cases;
  private final Map<Entry, PatternNode> nodes = new LinkedHashMap<>();
  private final Map<Rest, Edges> explored = new LinkedHashMap<>();
  private final Deque<Rest> unexplored = new ArrayDeque<>();
  private final Map<List<Object>, PatternNode> starts = new HashMap<>();
  private final Set<CodePointSet> sets = new LinkedHashSet<>();
  private final List<Chain> chains = new ArrayList<>();

  PatternAutomata(Budget budget) {
    this.budget = budget;
    this.cases = new LetterCases(budget);
  }

  /** The node before a pattern's first letter. It has its row only after {@link #link}. */
  PatternNode start(Program program, boolean measured, Set<Word> contexts) {
    if (program.contexts().isEmpty()) {
      return starts.computeIfAbsent(List.of(program, measured), key -> start(program, measured));
    }
    return node(
        new Rest(
            program.start(),
            measured,
            program.contexts().stream().filter(contexts::contains).collect(Collectors.toSet())),
        List.of());
  }

  private PatternNode start(Program program, boolean measured) {
    if (program.pattern() instanceof Word.Literal literal && literal.size() > 0) {
      PatternNode first = PatternNode.inLiteral();
      chains.add(new Chain(first, literal.letters(), measured ? END_OF_LITERAL : PatternNode.DONE));
      return first;
    }
    return node(program.start(), List.of(), measured);
  }

  private PatternNode node(Residual residual, List<Residual.Origin> origins, boolean measured) {
    return node(new Rest(residual, measured, Set.of()), origins);
  }

  private PatternNode node(Rest rest, List<Residual.Origin> origins) {
    Residual residual = rest.residual;
    boolean measured = rest.measured;
    if (residual.hasFailed()) {
      return PatternNode.FAILED;
    } else if (residual.hasMatched() && !measured) {
      return PatternNode.DONE;
    }
    Entry entry = new Entry(rest, measured ? origins : List.of());
    PatternNode node = nodes.get(entry);
    if (node == null) {
      PatternNode.Status status =
          residual.isSettled()
              ? PatternNode.Status.SETTLED
              : residual.hasMatched() ? PatternNode.Status.MATCHED : PatternNode.Status.OPEN;
      node = new PatternNode(status, entry.origins, residual.unfinished().size());
      nodes.put(entry, node);
      budget.hold(nodes.size());
      if (!node.isFinal()) {
        unexplored.add(entry.rest);
      }
    }
    return node;
  }

  /** Explores all patterns so far, and gives the classes that they need. */
  LetterClasses classes() {
    while (!unexplored.isEmpty()) {
      Rest rest = unexplored.remove();
      if (!explored.containsKey(rest)) {
        Edges edges = explore(rest);
        explored.put(rest, edges);
        sets.addAll(edges.byTarget.values());
      }
    }
    BitSet singles = new BitSet();
    for (Chain chain : chains) {
      for (Letter letter : chain.letters) {
        singles.set(letter.codePoint());
      }
    }
    return new LetterClasses(sets, singles);
  }

  /** Gives all nodes their rows, over the classes that it returns. */
  LetterClasses link() {
    LetterClasses classes = classes();
    Map<Rest, Row<PatternNode>> rows = new HashMap<>();
    explored.forEach((rest, edges) -> rows.put(rest, row(edges, classes)));
    nodes.forEach(
        (entry, node) -> {
          if (!node.isFinal()) {
            node.link(Objects.requireNonNull(rows.get(entry.rest)));
          }
        });
    int[][] alone = new int[classes.size()][];
    Arrays.setAll(alone, each -> new int[] {each});
    chains.forEach(chain -> link(chain, classes, alone));
    return classes;
  }

  private Edges explore(Rest rest) {
    Map<PatternNode, CodePointSet> byTarget = new LinkedHashMap<>();
    cases.step(
        rest.residual,
        rest.contexts,
        (transit, letters) ->
            byTarget.merge(
                node(transit.next(), transit.origins(), rest.measured),
                letters,
                CodePointSet::union));
    Residual.Transit last = rest.residual.step(Program.END, cases);
    return new Edges(byTarget, node(last.next(), last.origins(), rest.measured));
  }

  private Row<PatternNode> row(Edges edges, LetterClasses classes) {
    PatternNode otherwise =
        edges.byTarget.entrySet().stream()
            .max(Comparator.comparingInt(edge -> edge.getValue().size()))
            .orElseThrow()
            .getKey();
    Map<Integer, PatternNode> exceptions = new TreeMap<>();
    edges.byTarget.forEach(
        (target, letters) -> {
          if (!target.equals(otherwise)) {
            classes.within(letters).stream().forEach(each -> exceptions.put(each, target));
          }
        });
    budget.spend(exceptions.size());
    return new Row<>(
        exceptions.keySet().stream().mapToInt(Integer::intValue).toArray(),
        List.copyOf(exceptions.values()),
        otherwise,
        edges.atEnd);
  }

  private static void link(Chain chain, LetterClasses classes, int[][] alone) {
    PatternNode node = chain.first;
    for (int i = 0; i < chain.letters.size(); i++) {
      PatternNode next = i + 1 < chain.letters.size() ? PatternNode.inLiteral() : chain.last;
      int[] letter = alone[classes.of(chain.letters.get(i).codePoint())];
      node.link(new Row<>(letter, List.of(next), PatternNode.FAILED, PatternNode.FAILED));
      node = next;
    }
  }
}
