package org.atx.core.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.util.Graphs;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;

/**
 * Follows pairs of runs through a graph without epsilon moves, to find all states that may be
 * active at once. A run is at a node, or in the middle of the take whose arc is its place minus the
 * number of nodes.
 *
 * <p>This is reachability in the square of the automaton. A state with {@code on "a" -> p} and
 * {@code on any -> q} gives the pair (p, q), and so does each pair that p and q can reach on one
 * letter. The worst case is quadratic in states and transitions.
 */
final class Coactivity<W> {
  private static final int ANY_LETTER = -1;

  /** Two nodes, or two places of runs, the smaller first. */
  record Pair(int low, int high) {
    static Pair of(int one, int other) {
      return new Pair(Math.min(one, other), Math.max(one, other));
    }
  }

  private record Move(int label, int place) {}

  private final Graph<W> graph;
  private final Arcs arcs;
  private final Budget budget;
  private final Matching matching;
  private final Map<Pair, Boolean> overlaps = new HashMap<>();

  /** For each label, the number of the one letter at which it can fire, if there is just one. */
  private final int[] firstLetters;

  /** For each such letter, the last node that was seen to have it. */
  private final int[] lastSeenAt;

  Coactivity(Graph<W> graph, Budget budget) {
    this.graph = graph;
    this.arcs = graph.arcs;
    this.budget = budget;
    this.matching = new Matching(graph.model, budget);
    Numbering<Letter> letters = new Numbering<>();
    firstLetters =
        IntStream.range(0, graph.labels.size())
            .map(
                label ->
                    graph.labels.get(label).trigger().pattern() instanceof Word.Literal literal
                            && literal.size() > 0
                        ? letters.of(literal.letters().get(0))
                        : ANY_LETTER)
            .toArray();
    lastSeenAt = new int[letters.size()];
    Arrays.fill(lastSeenAt, -1);
  }

  /**
   * Whether it is sure that there is one start, and that no two transitions ever fire together. Ask
   * once.
   */
  boolean hasOneRun() {
    return graph.starts.size() == 1
        && graph.reachable().stream().allMatch(node -> forks(node, budget).isEmpty());
  }

  /** The nodes whose own output, or that of a take of theirs, may be other than the empty word. */
  static <W> BitSet emitting(Graph<W> graph) {
    W empty = graph.outputs.empty();
    Predicate<Label<W>> emits =
        label -> !label.output().equals(empty) || !label.last().equals(empty);
    BitSet roots = new BitSet();
    graph.starts.forEach((node, start) -> roots.set(node, !start.output().equals(empty)));
    BitSet taking = new BitSet();
    for (int node = graph.anyLabel(emits) ? 0 : graph.size(); node < graph.size(); node++) {
      for (int arc = graph.arcs.first[node]; arc < graph.arcs.first[node + 1]; arc++) {
        if (emits.test(graph.label(arc))) {
          roots.set(graph.arcs.target[arc]);
          taking.set(node, taking.get(node) || graph.label(arc).isLongTake());
        }
      }
    }
    taking.or(graph.arcs.reachable(roots));
    return taking;
  }

  /**
   * The pairs of nodes that may be active at once, or may have takes of one pattern under way at
   * once. Empty if they are too many. Ask once.
   */
  Optional<Set<Pair>> pairs() {
    try {
      return Optional.of(explore(budget.renewed()));
    } catch (LimitExceededException tooMany) {
      return Optional.empty();
    }
  }

  private Set<Pair> explore(Budget work) {
    Set<Pair> roots = new LinkedHashSet<>();
    for (int one : graph.starts.keySet()) {
      graph.starts.headMap(one).keySet().forEach(other -> roots.add(Pair.of(one, other)));
      work.hold(roots.size());
    }
    for (int node : graph.reachable().stream().toArray()) {
      roots.addAll(forks(node, work));
      work.hold(roots.size());
    }
    Set<Pair> together = new HashSet<>();
    AtomicInteger seen = new AtomicInteger();
    Graphs.reachable(
        roots,
        (Pair pair) -> {
          work.hold(seen.incrementAndGet());
          note(pair, together);
          return successors(pair, work);
        });
    together.removeIf(pair -> pair.low == pair.high);
    return together;
  }

  private void note(Pair pair, Set<Pair> together) {
    int size = graph.size();
    if (pair.high < size) {
      atEnd(pair.low)
          .forEach(one -> atEnd(pair.high).forEach(other -> together.add(Pair.of(one, other))));
      together.add(pair);
    } else if (pair.low >= size
        && graph
            .label(pair.low - size)
            .trigger()
            .pattern()
            .equals(graph.label(pair.high - size).trigger().pattern())) {
      together.add(Pair.of(source(pair.low - size), source(pair.high - size)));
    }
  }

  private IntStream atEnd(int node) {
    return graph.staysAtEnd(node)
        ? IntStream.of(node)
        : arcs.of(node)
            .filter(arc -> graph.firesAtEnd(arcs.symbol[arc]))
            .map(arc -> arcs.target[arc]);
  }

  private int source(int arc) {
    int node = Arrays.binarySearch(arcs.first, arc);
    for (node = node < 0 ? -node - 2 : node; arcs.first[node + 1] <= arc; ) {
      node++;
    }
    return node;
  }

  /** Where one run at a node becomes two. */
  private List<Pair> forks(int node, Budget work) {
    if (hasDistinctLetters(node)) {
      return List.of();
    }
    List<Pair> forks = new ArrayList<>();
    for (int one = arcs.first[node]; one < arcs.first[node + 1]; one++) {
      for (int other = arcs.first[node]; other < one; other++) {
        forks.addAll(product(firing(one), firing(other), work));
      }
    }
    return forks;
  }

  private boolean hasDistinctLetters(int node) {
    for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
      int letter = firstLetters[arcs.symbol[arc]];
      if (letter == ANY_LETTER || lastSeenAt[letter] == node) {
        return false;
      }
      lastSeenAt[letter] = node;
    }
    return true;
  }

  /**
   * Two runs that meet at a node are one from then on. Two in one take may still end at different
   * letters.
   */
  private List<Pair> successors(Pair pair, Budget work) {
    return pair.low == pair.high && pair.low < graph.size()
        ? List.of()
        : product(moves(pair.low), moves(pair.high), work);
  }

  private List<Pair> product(List<Move> ones, List<Move> others, Budget work) {
    work.spend((long) ones.size() * others.size());
    List<Pair> pairs = new ArrayList<>();
    for (Move one : ones) {
      for (Move other : others) {
        if (one.label == ANY_LETTER
            || other.label == ANY_LETTER
            || overlaps.computeIfAbsent(Pair.of(one.label, other.label), this::mayFireTogether)) {
          pairs.add(Pair.of(one.place, other.place));
        }
      }
    }
    return pairs;
  }

  private List<Move> moves(int place) {
    return place < graph.size()
        ? arcs.of(place).boxed().flatMap(arc -> firing(arc).stream()).toList()
        : List.of(
            new Move(ANY_LETTER, place), new Move(ANY_LETTER, arcs.target[place - graph.size()]));
  }

  private List<Move> firing(int arc) {
    Move done = new Move(arcs.symbol[arc], arcs.target[arc]);
    return graph.label(arc).isLongTake()
        ? List.of(done, new Move(done.label, graph.size() + arc))
        : List.of(done);
  }

  private boolean mayFireTogether(Pair labels) {
    Trigger one = graph.labels.get(labels.low).trigger();
    Trigger other = graph.labels.get(labels.high).trigger();
    Alphabet alphabet = graph.model.alphabet();
    if (labels.low == labels.high
        || (graph.firesAtEnd(labels.low) && graph.firesAtEnd(labels.high))) {
      return true;
    } else if (one.unless().contains(other.pattern()) || other.unless().contains(one.pattern())) {
      return false;
    } else if (firstLetters[labels.low] != firstLetters[labels.high]
        && Math.min(firstLetters[labels.low], firstLetters[labels.high]) != ANY_LETTER) {
      return false;
    }
    Optional<CodePointSet> shared =
        alphabet.isText()
            ? one.codePoints().flatMap(own -> other.codePoints().map(own::intersect))
            : Optional.empty();
    return shared
        .map(set -> !set.isEmpty())
        .orElseGet(
            () ->
                matching.mayMatchTogether(
                    List.of(one.asPattern(graph.model), other.asPattern(graph.model))));
  }
}
