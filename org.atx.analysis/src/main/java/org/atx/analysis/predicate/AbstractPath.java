package org.atx.analysis.predicate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.execution.ProgramModel;
import org.atx.analysis.execution.SymbolicState;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.SmtSession;
import org.atx.analysis.graph.Location;
import org.atx.analysis.predicate.StateGraph.Arc;
import org.atx.analysis.predicate.StateGraph.Node;

/** A way to a goal, by the cuts that it passes. Each step stands for all paths of its segment. */
final class AbstractPath {
  /** So many conditions of one segment count as lying ahead. */
  private static final int MOST_AHEAD = 5;

  private final ProgramModel model;
  private final List<Node> starts;
  private final List<Segment> segments;
  private final List<Segment.End> ends = new ArrayList<>();
  private final SmtSession session;

  /** {@code starts} has the root, and then the cuts. */
  AbstractPath(ProgramModel model, List<Node> starts, Arc goal, Function<Node, Segment> segment) {
    this.model = model;
    this.starts = starts;
    this.segments = starts.stream().map(segment).toList();
    for (int i = 0; i < starts.size(); i++) {
      Segment own = segments.get(i);
      ends.add(
          Objects.requireNonNull(
              i + 1 < starts.size() ? own.cuts.get(starts.get(i + 1)) : own.goals.get(goal)));
    }
    session = formula(new SmtSession(model.terms(), starts.size() > 1), term -> term);
  }

  /** Adds a part for each segment, which hands on only the values that later ones read. */
  private SmtSession formula(SmtSession parts, UnaryOperator<IntTerm> image) {
    List<IntTerm> read = List.of();
    for (int i = starts.size() - 1; i >= 0; i--) {
      SymbolicState state = ends.get(i).state();
      UnaryOperator<IntTerm> now = state.now();
      List<IntTerm> used = new ArrayList<>(List.of(image.apply(state.condition())));
      parts.add(i, used.get(0));
      for (IntTerm symbol : read) {
        IntTerm value = image.apply(now.apply(symbol));
        used.add(value);
        parts.handOn(i, value, symbol);
      }
      used.add(StateSymbols.congruence(model.terms(), used));
      parts.add(i, used.get(used.size() - 1));
      read = StateSymbols.in(used);
    }
    return parts;
  }

  /** The arcs of a path that the formulas allow, if there is one. It can be asked only once. */
  Optional<List<Arc>> feasible() {
    return session.isSatisfiable()
        ? Optional.of(
            IntStream.range(0, starts.size())
                .mapToObj(i -> segments.get(i).path(ends.get(i), session.model(i)))
                .flatMap(List::stream)
                .toList())
        : Optional.empty();
  }

  /**
   * Learns why no path is feasible, and tells whether any predicate is new. The interpolants are
   * plainer if integers are taken to have no bounds, so that is tried first.
   */
  boolean refine(Predicates predicates) {
    boolean guessed = guess(predicates);
    SmtSession plain =
        formula(new SmtSession(model.terms(), true).unbounded(), model.withoutWrapping());
    return (!plain.isSatisfiable() && learn(plain.interpolants(), predicates))
        || guessed
        || learn(session.interpolants(), predicates);
  }

  private boolean learn(List<IntTerm> interpolants, Predicates predicates) {
    boolean learned = false;
    for (int i = 1; i < starts.size(); i++) {
      learned |=
          predicates.learn(starts.get(i).location, predicates.atoms(interpolants.get(i - 1)));
    }
    return learned;
  }

  /** Goes back along the path, and guesses at the last visit of each place. */
  private boolean guess(Predicates predicates) {
    boolean learned = false;
    Set<Location> seen = new HashSet<>();
    List<IntTerm> guesses = List.of();
    for (int i = starts.size() - 1; i > 0; i--) {
      Location location = starts.get(i).location;
      if (seen.add(location)) {
        SymbolicState state = ends.get(i).state();
        Function<IntTerm, Stream<IntTerm>> atoms =
            condition ->
                predicates.atoms(model.withoutWrapping().apply(condition)).stream()
                    .limit(MOST_AHEAD);
        List<IntTerm> ahead =
            Stream.concat(
                    atoms.apply(state.condition()),
                    guesses.stream().map(state.now()).flatMap(atoms))
                .toList();
        Optional<SymbolicState> round =
            segments.get(i).cuts.entrySet().stream()
                .filter(cut -> cut.getKey().location.equals(location))
                .map(cut -> cut.getValue().state())
                .findFirst();
        int first = i;
        while (first > 1 && starts.get(first - 1).location.equals(location)) {
          first--;
        }
        Guesses guesser = new Guesses(model, ends.get(first - 1).state(), round);
        guesses = guesser.from(ahead);
        learned |= predicates.learn(location, guesses);
        learned |= predicates.learn(location, guesser.fromEntry(guesses));
      }
    }
    return learned;
  }
}
