package org.atx.core.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.atx.core.domain.OutputDomain;
import org.atx.core.term.CodePointSet;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Joins the arcs that have one source and one target, where they share their trigger or their
 * output.
 */
final class Parallels<W> {
  private final Graph<W> graph;
  private final OutputDomain<W> outputs;

  /** The same labels come together again and again in a large graph. */
  private final Map<List<Integer>, List<Integer>> known = new HashMap<>();

  /** For each node, the last source that was seen to lead to it. */
  private final int[] lastSource;

  private Parallels(Graph<W> graph) {
    this.graph = graph;
    this.outputs = graph.outputs;
    lastSource = new int[graph.size()];
    Arrays.fill(lastSource, -1);
  }

  static <W> Graph<W> join(Graph<W> graph) {
    return graph.withArcs(new Parallels<>(graph)::joinAt);
  }

  private void joinAt(int node, Graph<W> result) {
    Arcs arcs = graph.arcs;
    boolean parallel = false;
    for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
      parallel |= lastSource[arcs.target[arc]] == node;
      lastSource[arcs.target[arc]] = node;
    }
    if (!parallel) {
      for (int arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
        result.add(arcs.symbol[arc], arcs.target[arc], graph.origin(arc));
      }
      return;
    }
    Map<Integer, List<Integer>> byTarget = new LinkedHashMap<>();
    arcs.of(node)
        .forEach(
            arc -> byTarget.computeIfAbsent(arcs.target[arc], key -> new ArrayList<>()).add(arc));
    byTarget.forEach(
        (target, bundle) -> {
          List<Integer> labels = bundle.stream().map(arc -> arcs.symbol[arc]).toList();
          for (int label :
              labels.size() == 1 ? labels : known.computeIfAbsent(labels, this::joined)) {
            result.add(label, target, graph.origin(bundle.get(Math.max(0, labels.indexOf(label)))));
          }
        });
  }

  private List<Integer> joined(List<Integer> numbers) {
    List<Label<W>> labels = numbers.stream().map(graph.labels::get).toList();
    for (int before = Integer.MAX_VALUE; labels.size() > 1 && labels.size() < before; ) {
      before = labels.size();
      labels =
          grouped(
              labels,
              label -> List.of(label.trigger(), label.last()),
              alike -> List.of(alike.get(0).emitting(joinAll(alike, Label::output))));
      labels =
          grouped(
              labels,
              label -> List.of(label.trigger(), label.output()),
              alike ->
                  List.of(
                      new Label<>(
                          alike.get(0).trigger(),
                          alike.get(0).output(),
                          joinAll(alike, Label::last))));
      labels =
          grouped(
              labels,
              label -> label.dependsOnLetterOnly(outputs) ? label.output() : label,
              this::joinTriggers);
    }
    return labels.stream().map(graph.labels::of).toList();
  }

  private List<Label<W>> grouped(
      List<Label<W>> labels, Function<Label<W>, Object> key, UnaryOperator<List<Label<W>>> join) {
    Map<Object, List<Label<W>>> groups = new LinkedHashMap<>();
    labels.forEach(
        label -> groups.computeIfAbsent(key.apply(label), same -> new ArrayList<>()).add(label));
    List<Label<W>> joined = new ArrayList<>();
    groups.values().forEach(group -> joined.addAll(group.size() == 1 ? group : join.apply(group)));
    return joined;
  }

  private W joinAll(List<Label<W>> labels, Function<Label<W>, W> part) {
    return outputs.simplify(outputs.joinAll(labels.stream().map(part).toList()));
  }

  private List<Label<W>> joinTriggers(List<Label<W>> labels) {
    Alphabet alphabet = graph.model.alphabet();
    List<Trigger> triggers = labels.stream().map(Label::trigger).toList();
    List<CodePointSet> sets =
        triggers.stream().flatMap(trigger -> trigger.codePoints().stream()).toList();
    boolean allSets = alphabet.isText() && sets.size() == triggers.size();
    if (!allSets && triggers.stream().noneMatch(trigger -> coversTheRest(trigger, triggers))) {
      return grouped(labels, label -> label.trigger().unless(), this::joinPatterns);
    }
    CodePointSet set = allSets ? CodePointSet.unionOf(sets) : CodePointSet.ALL;
    Word letters = set.equals(CodePointSet.ALL) ? Word.ANY : Words.charClass(set);
    boolean atEnd = triggers.stream().anyMatch(trigger -> trigger.firesAtEnd(graph.model));
    return List.of(
        labels.get(0).when(Trigger.on(atEnd ? Words.union(letters, Word.END) : letters)));
  }

  /** Whether a trigger fires at each letter at which none of the others does. */
  private static boolean coversTheRest(Trigger trigger, List<Trigger> others) {
    return trigger.pattern().equals(Word.ANY)
        && trigger.unless().stream().map(Trigger::on).allMatch(others::contains);
  }

  private List<Label<W>> joinPatterns(List<Label<W>> labels) {
    Set<String> taken = new HashSet<>();
    Word any =
        Words.union(
            labels.stream()
                .map(
                    label ->
                        Patterns.renamedApart(
                            label.trigger().pattern(), taken, graph.model.keying().names()))
                .toList());
    return List.of(labels.get(0).when(Trigger.on(any).unless(labels.get(0).trigger().unless())));
  }
}
