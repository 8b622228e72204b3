package org.atx.core.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.decide.Relation;
import org.atx.core.internal.util.Graphs;
import org.atx.core.run.ActiveState;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;

/** The semantics, followed to the letter with explicit sets of words and no thought for speed. */
public final class NaiveModel {
  /** A state as an observer sees it. A run in the middle of a {@code take} has a pattern. */
  public record View(State state, Optional<Word> taking) {
    public boolean isAccepting() {
      return taking.isEmpty() && state.isAccepting();
    }
  }

  private record Waiting(Transition<Word> take, int last, Clipped output) {}

  private record Point(State state, Clipped word) {}

  private final Transducer<Word> transducer;
  private final int length;
  private final Map<Word, Clipped> clipped = new HashMap<>();

  /** Outputs are clipped to the given length. */
  public NaiveModel(Transducer<Word> transducer, int length) {
    this.transducer = transducer;
    this.length = length;
  }

  /** The engine's transducer state in the form of the model. */
  public Map<View, Clipped> view(List<ActiveState<Word>> states) {
    Map<View, Clipped> views = new HashMap<>();
    states.forEach(
        state ->
            views.put(
                new View(state.state(), state.taking().map(take -> take.trigger().pattern())),
                Clipped.of(state.output(), length)));
    return views;
  }

  /** The transducer states at the start, after each letter, and after the end. */
  public List<Map<View, Clipped>> trace(List<Letter> input) {
    Map<State, Clipped> active = new HashMap<>();
    for (Transducer.Start<Word> start : transducer.starts()) {
      enter(start.state(), clip(start.output()), active);
    }
    List<Waiting> waiting = new ArrayList<>();
    List<Map<View, Clipped>> trace = new ArrayList<>(List.of(observe(active, waiting)));
    for (int position = 0; position <= input.size(); position++) {
      Map<State, Clipped> next = new HashMap<>();
      for (Map.Entry<State, Clipped> entry : active.entrySet()) {
        List<Waiting> fired = fire(entry.getKey(), entry.getValue(), input, position);
        if (fired.isEmpty() && position == input.size()) {
          next.merge(entry.getKey(), entry.getValue(), Clipped::join);
        }
        waiting.addAll(fired);
      }
      for (Waiting run : List.copyOf(waiting)) {
        if (run.last == position) {
          waiting.remove(run);
          enter(run.take.target(), run.output.then(clip(run.take.lastOutput())), next);
        }
      }
      active = next;
      trace.add(observe(active, waiting));
    }
    return trace;
  }

  /** The consuming transitions of a state that fire at a position. */
  public List<Transition<Word>> firing(State state, List<Letter> input, int position) {
    return transducer.transitions(state).stream()
        .filter(
            transition ->
                NaiveMatcher.longest(transition.trigger().pattern(), input, position).isPresent())
        .filter(
            transition ->
                transition.trigger().unless().stream()
                    .allMatch(other -> NaiveMatcher.longest(other, input, position).isEmpty()))
        .toList();
  }

  private List<Waiting> fire(State state, Clipped before, List<Letter> input, int position) {
    List<Waiting> fired = new ArrayList<>();
    for (Transition<Word> transition : firing(state, input, position)) {
      NaiveMatcher.Match match =
          NaiveMatcher.longest(transition.trigger().pattern(), input, position).orElseThrow();
      int end = Math.min(input.size(), transition.isTake() ? match.end() : position + 1);
      Bindings bindings =
          match.bindings().with(Term.IT.name(), Terms.captured(input.subList(position, end)));
      Word output = transducer.outputs().bind(transition.output(), bindings);
      fired.add(new Waiting(transition, Math.max(position, end - 1), before.then(clip(output))));
    }
    return fired;
  }

  private static Map<View, Clipped> observe(Map<State, Clipped> active, List<Waiting> waiting) {
    Map<View, Clipped> views = new HashMap<>();
    active.forEach((state, output) -> views.put(new View(state, Optional.empty()), output));
    waiting.forEach(
        run ->
            views.merge(
                new View(run.take.source(), Optional.of(run.take.trigger().pattern())),
                run.output,
                Clipped::join));
    views.values().removeIf(output -> output.words().isEmpty());
    return views;
  }

  private void enter(State state, Clipped output, Map<State, Clipped> active) {
    for (Point point : Graphs.reachable(points(state, output), this::moves)) {
      if (point.state.isAccepting() || isExit(point.state)) {
        active.merge(point.state, point.word, Clipped::join);
      }
      // A clipped word can grow only so often, so an infinite path comes back to one of its points.
      if (isDivergent(point.state) && Graphs.reachable(moves(point), this::moves).contains(point)) {
        active.merge(transducer.state(Transducer.BOTTOM).orElseThrow(), point.word, Clipped::join);
      }
    }
  }

  private List<Point> points(State state, Clipped output) {
    return output.then(clip(transducer.entryOutput(state))).words().stream()
        .map(word -> new Point(state, Clipped.of(word, length)))
        .toList();
  }

  private List<Point> moves(Point point) {
    return epsilonMoves(point.state)
        .flatMap(move -> points(move.target(), point.word.then(clip(move.output()))).stream())
        .toList();
  }

  private Stream<Transition<Word>> epsilonMoves(State state) {
    return transducer.transitions(state).stream().filter(Transition::isEpsilon);
  }

  private boolean isExit(State state) {
    return epsilonMoves(state).findAny().isEmpty()
        || !transducer.transitions(state).stream().allMatch(Transition::isEpsilon);
  }

  private boolean isDivergent(State state) {
    return Graphs.reachable(
            List.of(state), (State from) -> epsilonMoves(from).map(Transition::target).toList())
        .stream()
        .noneMatch(this::isExit);
  }

  private Clipped clip(Word word) {
    return clipped.computeIfAbsent(word, key -> Clipped.of(key, length));
  }

  /** Whether a relation to another model holds on one input, as far as clipped outputs show. */
  public boolean relates(Relation relation, NaiveModel other, List<Letter> input) {
    List<Map<View, Clipped>> ours = trace(input);
    List<Map<View, Clipped>> theirs = other.trace(input);
    int last = ours.size() - 1;
    if (relation == Relation.SAME_RESULT) {
      return outputs(ours.get(last), true).stream()
          .reduce(Clipped::join)
          .equals(outputs(theirs.get(last), true).stream().reduce(Clipped::join));
    }
    return IntStream.rangeClosed(0, last)
        .allMatch(i -> relates(relation, ours.get(i), theirs.get(i)));
  }

  private static boolean relates(
      Relation relation, Map<View, Clipped> ours, Map<View, Clipped> theirs) {
    if (relation == Relation.EQUIVALENT) {
      return concerns(ours).equals(concerns(theirs))
          && Stream.of(false, true)
              .allMatch(part -> outputs(ours, part).equals(outputs(theirs, part)));
    }
    return concerns(theirs).containsAll(concerns(ours))
        && Stream.of(false, true)
            .allMatch(
                part ->
                    outputs(ours, part).stream()
                        .allMatch(
                            small ->
                                outputs(theirs, part).stream()
                                    .anyMatch(large -> large.includes(small))));
  }

  private static Set<Clipped> outputs(Map<View, Clipped> state, boolean acceptingOnly) {
    return state.entrySet().stream()
        .filter(entry -> !acceptingOnly || entry.getKey().isAccepting())
        .map(Map.Entry::getValue)
        .collect(Collectors.toSet());
  }

  private static Set<String> concerns(Map<View, Clipped> state) {
    return state.keySet().stream()
        .filter(View::isAccepting)
        .flatMap(view -> view.state().concerns().stream())
        .collect(Collectors.toSet());
  }
}
