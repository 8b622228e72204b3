package org.atx.core.transform;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.Bindings;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Cuts labels into symbols, such that what is written differently but means the same gets the same
 * ones: {@code [ab]} becomes the two that {@code "a"} and {@code "b"} become. Equal symbols always
 * fire at the same places, with the same output.
 */
final class LabelSymbols<W> {
  /** Some places of the input, with what is emitted there. */
  private record Piece<W>(Object places, W output) {}

  /** The places at which exactly some of the triggers of a block of nodes fire. */
  private record Case(int block, BitSet firing) {}

  private final Graph<W> graph;
  private final Budget budget;
  private final Numbering<Object> symbols = new Numbering<>();

  /** For each label, its symbols wherever it stands. */
  private final int[][] common;

  private boolean hasUncutLabels;

  LabelSymbols(Graph<W> graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    common = new int[graph.labels.size()][];
    Map<Integer, CodePointSet> sets = new LinkedHashMap<>();
    for (int label = 0; label < common.length; label++) {
      Label<W> written = graph.labels.get(label);
      boolean cuttable = written.dependsOnLetterOnly(graph.outputs);
      Optional<CodePointSet> set =
          cuttable && graph.model.alphabet().isText()
              ? written.trigger().codePoints()
              : Optional.empty();
      if (set.isPresent()) {
        sets.put(label, set.get());
      } else {
        common[label] = new int[] {symbols.of(withStandardNames(written))};
        hasUncutLabels |= cuttable;
      }
    }
    cutSets(sets);
  }

  private void cutSets(Map<Integer, CodePointSet> sets) {
    boolean anyClass = sets.values().stream().anyMatch(set -> set.size() != 1);
    List<CodePointSet> blocks =
        anyClass ? CodePointSet.partition(new LinkedHashSet<>(sets.values())) : List.of();
    sets.forEach(
        (label, set) -> {
          budget.spend(set.size() == 1 ? 1 : blocks.size());
          Stream<CodePointSet> parts =
              set.size() == 1
                  ? Stream.of(set)
                  : blocks.stream().filter(block -> set.contains(block.first()));
          W output = graph.labels.get(label).output();
          common[label] =
              withEnd(
                  label,
                  parts.mapToInt(part -> symbols.of(new Piece<>(part, outputAt(part, output)))));
        });
  }

  private W outputAt(CodePointSet letters, W output) {
    return letters.size() == 1
        ? graph.outputs.bind(
            output, Bindings.of(Term.IT.name(), Value.of(Character.toString(letters.first()))))
        : output;
  }

  private int[] withEnd(int label, IntStream atLetters) {
    IntStream atEnd =
        graph.firesAtEnd(label)
            ? IntStream.of(symbols.of(new Piece<>(Word.END, graph.labels.get(label).output())))
            : IntStream.empty();
    return IntStream.concat(atLetters, atEnd).toArray();
  }

  /**
   * Numbers the parameters of a pattern of one letter. Decisions know a capture further ahead only
   * by its very pattern.
   */
  private Label<W> withStandardNames(Label<W> label) {
    Word pattern = label.trigger().pattern();
    List<String> names =
        Words.parameters(pattern).stream()
            .filter(name -> !graph.model.keying().names().contains(name))
            .toList();
    if (names.isEmpty() || !Patterns.isOneLetter(pattern)) {
      return label;
    }
    UnaryOperator<String> standard =
        name -> names.contains(name) ? "#" + names.indexOf(name) : name;
    Bindings bindings =
        new Bindings(
            names.stream()
                .collect(
                    Collectors.toMap(name -> name, name -> Terms.parameter(standard.apply(name)))));
    return label
        .when(Trigger.on(Patterns.renamed(pattern, standard)).unless(label.trigger().unless()))
        .emitting(graph.outputs.bind(label.output(), bindings));
  }

  /** The graph's arcs with symbols that can be compared between any two nodes. */
  Arcs comparable() {
    return expand((node, label) -> common[label]);
  }

  /**
   * The graph's arcs with symbols for a comparison of futures. Triggers that are more than sets of
   * code points are cut too. That takes a solver, so it is done only among nodes that are otherwise
   * alike.
   */
  Arcs forFutures(int[] colours) {
    if (!hasUncutLabels) {
      return comparable();
    }
    int[] blocks =
        Bisimulation.of(
            expand(
                (node, label) ->
                    new int[] {
                      graph.labels.get(label).dependsOnLetterOnly(graph.outputs)
                          ? 0
                          : 1 + common[label][0]
                    }),
            colours,
            budget);
    Map<Integer, List<Integer>> members =
        IntStream.range(0, blocks.length)
            .boxed()
            .collect(
                Collectors.groupingBy(node -> blocks[node], TreeMap::new, Collectors.toList()));
    Matching matching = new Matching(graph.model, budget);
    Map<Integer, Map<Integer, int[]>> cut = new HashMap<>();
    members.forEach((block, nodes) -> cut.put(block, cutTriggers(block, nodes, matching)));
    return expand(
        (node, label) ->
            cut.getOrDefault(blocks[node], Map.of()).getOrDefault(label, common[label]));
  }

  /**
   * The symbols of the labels of some nodes; none if cutting would not help, or would take too
   * long.
   */
  private Map<Integer, int[]> cutTriggers(int block, List<Integer> nodes, Matching matching) {
    List<Integer> labels =
        nodes.stream()
            .flatMap(node -> graph.arcs.of(node).mapToObj(arc -> graph.arcs.symbol[arc]))
            .distinct()
            .filter(label -> graph.labels.get(label).dependsOnLetterOnly(graph.outputs))
            .toList();
    List<Trigger> triggers =
        labels.stream().map(label -> graph.labels.get(label).trigger()).distinct().toList();
    boolean allSets =
        graph.model.alphabet().isText()
            && triggers.stream().allMatch(trigger -> trigger.codePoints().isPresent());
    if (nodes.size() == 1 || allSets || matching.isExhausted()) {
      return Map.of();
    }
    List<Word> patterns = triggers.stream().map(trigger -> trigger.asPattern(graph.model)).toList();
    List<BitSet> cases = List.of(new BitSet());
    for (int i = 0; i < patterns.size(); i++) {
      cases = split(cases, patterns.subList(0, i + 1), matching);
      if (matching.isExhausted()) {
        return Map.of();
      }
    }
    Map<Integer, int[]> cut = new HashMap<>();
    for (int label : labels) {
      Label<W> written = graph.labels.get(label);
      int index = triggers.indexOf(written.trigger());
      cut.put(
          label,
          withEnd(
              label,
              cases.stream()
                  .filter(firing -> firing.get(index))
                  .mapToInt(
                      firing ->
                          symbols.of(new Piece<>(new Case(block, firing), written.output())))));
    }
    return cut;
  }

  /** Splits each case by whether the last pattern matches, and keeps the halves that may occur. */
  private static List<BitSet> split(List<BitSet> cases, List<Word> patterns, Matching matching) {
    Predicate<BitSet> mayOccur =
        firing ->
            matching.mayMatchTogether(
                IntStream.range(0, patterns.size())
                    .mapToObj(i -> firing.get(i) ? patterns.get(i) : Words.not(patterns.get(i)))
                    .toList());
    List<BitSet> halves = new ArrayList<>();
    for (BitSet without : cases) {
      BitSet with = (BitSet) without.clone();
      with.set(patterns.size() - 1);
      boolean canMatch = mayOccur.test(with);
      if (canMatch) {
        halves.add(with);
      }
      if (!canMatch || mayOccur.test(without)) {
        halves.add(without);
      }
    }
    return halves;
  }

  /** The symbols of a label at a node. */
  private interface Cut {
    int[] of(int node, int label);
  }

  private Arcs expand(Cut cut) {
    Arcs arcs = graph.arcs;
    Arcs expanded = new Arcs(arcs.size(), arcs.arcCount());
    for (int node = 0; node < arcs.size(); node++) {
      for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
        int[] parts = cut.of(node, arcs.symbol[arc]);
        budget.spend(parts.length);
        for (int symbol : parts) {
          expanded.add(symbol, arcs.target[arc]);
        }
      }
      expanded.endNode();
    }
    return expanded;
  }
}
