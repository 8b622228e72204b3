package org.atx.analysis.transducer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Location;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.tooling.GraphStepper;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/**
 * A transducer's run along a graph; with {@code per}, the run of one key. It tabulates the moves of
 * each control state over each edge, which the analysis and the weaver then share.
 *
 * @param <W> the output words
 */
public final class Slice<W> {
  /** The control state of a run whose key has not been seen yet. */
  public static final int UNSTARTED = 0;

  /** The control state of a run that got stuck at the edge that started it. */
  private static final int STUCK = 1;

  /** The stepper's controls come after those two. */
  private static final int FIRST = 2;

  private static final int EFFORT = 1000;

  private final Transducer<W> transducer;
  private final List<Term> key;
  private final String keyText;
  private final Look look;
  private final boolean looksAhead;
  private final Controls<W> stepper;
  private final List<Edge> columns;
  private final List<Map<Object, List<Move<W>>>> table = new ArrayList<>();
  private final List<Move<W>> starts = new ArrayList<>();
  private final List<Move<W>> initial;
  private final int sharedControls;
  private final BitSet alert = new BitSet();
  private final BitSet hopeful = new BitSet();

  /** Slices that have the same list of {@code shared} states number their controls alike. */
  Slice(
      Transducer<W> whole,
      List<Term> key,
      Look look,
      FlowGraph graph,
      Optional<List<State>> shared) {
    this.transducer = key.isEmpty() ? whole : whole.forKey(key);
    this.key = key;
    this.keyText =
        key.stream().map(part -> ((Value) part).spelled()).collect(Collectors.joining(", "));
    this.look = look;
    this.looksAhead = !whole.lookahead().equals(OptionalInt.of(0));
    Budget budget = Budget.standard().times(EFFORT);
    boolean valued = ValuedControls.areNeeded(whole);
    this.stepper =
        valued
            ? new ValuedControls<>(
                transducer, look.ahead(key), budget, shared.orElseGet(ArrayList::new))
            : Controls.plain(transducer, look.ahead(key), budget, shared.isPresent());
    sharedControls = valued ? Integer.MAX_VALUE : size();
    stepper
        .starts()
        .forEach(start -> starts.add(arriving(start, stepper.state(start.target()).concerns())));
    initial = key.isEmpty() ? List.copyOf(starts) : stay(UNSTARTED);
    columns = looksAhead ? graph.edges() : look.samples();
    tabulate();
  }

  /** Adds the moves of the controls that have been met since, and tells whether there were any. */
  boolean tabulate() {
    int known = table.size();
    for (int control = known; control < size(); control++) {
      table.add(new LinkedHashMap<>());
      for (Edge edge : isUsed(control) ? columns : List.<Edge>of()) {
        if (isRead(control, edge)) {
          List<Move<W>> moves =
              over(control, edge.isEnd() ? Optional.empty() : Optional.of(look.arc(edge)));
          table.get(control).put(column(edge), moves);
          if ((edge.isEnd() || !look.at(edge).hasKeys())
              && !moves.equals(stay(control))
              && !(edge.isEnd() && moves.isEmpty())) {
            alert.set(control);
          }
        }
      }
    }
    markHopeful();
    return known < table.size();
  }

  /**
   * The runs of a transducer: one, or one for each key that the graph has.
   *
   * @throws LimitExceededException if a lookahead is too costly
   */
  public static <W> List<Slice<W>> of(Transducer<W> transducer, FlowGraph graph, View view) {
    Look look = new Look(transducer, graph, view);
    Collection<List<Term>> keys = transducer.keying().isKeyed() ? look.keys() : List.of(List.of());
    return keys.stream()
        .map(key -> new Slice<>(transducer, key, look, graph, Optional.empty()))
        .toList();
  }

  public Transducer<W> transducer() {
    return transducer;
  }

  /** The parts of its key, with commas between them; empty without {@code per}. */
  public Optional<String> key() {
    return key.isEmpty() ? Optional.empty() : Optional.of(keyText);
  }

  /** As in " for fd"; nothing without {@code per}. */
  public String forKey() {
    return key.isEmpty() ? "" : " for " + keyText;
  }

  /** The moves before the first edge. */
  public List<Move<W>> initial() {
    return initial;
  }

  /** Control states are numbered from 0 up to, but without, this. */
  public int size() {
    return FIRST + stepper.size();
  }

  /** Whether a run can go on from a control state. */
  public boolean isUsed(int control) {
    return control == UNSTARTED ? !key.isEmpty() : control != STUCK;
  }

  /** The name of a control state; empty before the run has started. */
  public Optional<String> name(int control) {
    return control < FIRST
        ? Optional.empty()
        : Optional.of(stepper.state(control - FIRST).toString());
  }

  /** The concerns that are active in a control state. */
  public List<String> concerns(int control) {
    return control < FIRST ? List.of() : stepper.concerns(control - FIRST);
  }

  /** Whether a run in this control state never again moves to another or emits. */
  public boolean isFinal(int control) {
    return allMoves(control).allMatch(stay(control).get(0)::equals);
  }

  /** The state of a control, without its values; empty before the run has started. */
  Optional<String> stateName(int control) {
    return control < FIRST ? Optional.empty() : Optional.of(stepper.state(control - FIRST).name());
  }

  public boolean isBottom(int control) {
    return control >= FIRST && stepper.state(control - FIRST).kind() == State.Kind.BOTTOM;
  }

  /** Whether some edges, in some order, lead from a control state to a concern. */
  public boolean isHopeful(int control) {
    return hopeful.get(control);
  }

  /** The moves over an edge; none if the run is stuck there. */
  public List<Move<W>> moves(int control, Edge edge) {
    return isRead(control, edge)
        ? table.get(control).getOrDefault(column(edge), List.of())
        : stay(control);
  }

  /** The moves over an edge, if it had another letter. */
  List<Move<W>> moves(int control, Edge edge, Letter letter) {
    if (letter.equals(look.at(edge).letter()) && control < table.size()) {
      return moves(control, edge);
    }
    List<Move<W>> moves =
        isUsed(control)
            ? over(control, Optional.of(new GraphStepper.Arc<>(letter, edge.target())))
            : List.of();
    if (size() > table.size()) {
      throw new LimitExceededException(
          "a key changes its name in the middle of a take, or where a state gets new values");
    }
    return moves;
  }

  private List<Move<W>> over(int control, Optional<GraphStepper.Arc<Location>> arc) {
    return control == UNSTARTED ? begin(arc) : cross(control, arc);
  }

  List<Term> parts() {
    return key;
  }

  /** Whether a control state has this number in the slices of all keys. */
  public boolean isShared(int control) {
    return control < sharedControls;
  }

  /** Whether an edge without a key may make a run in this control state do anything. */
  public boolean isAlert(int control) {
    return alert.get(control);
  }

  /** Whether some first moves leave a run just as if it had not started. */
  boolean isIdleStart(List<Move<W>> moves) {
    return moves.size() == 1 && moves.equals(starts) && isIdle(starts.get(0).target());
  }

  /** Whether a run in a control state is just like one that has not started. */
  public boolean isIdle(int control) {
    return control == UNSTARTED || (!isAlert(control) && starts.equals(stay(control)));
  }

  /** Whether an edge leaves a control state as it is, and emits nothing. */
  public boolean stutters(int control, Edge edge) {
    return moves(control, edge).equals(stay(control));
  }

  /** All that it may emit. */
  public Stream<W> outputs() {
    return Stream.concat(
            initial.stream(), IntStream.range(0, size()).boxed().flatMap(this::allMoves))
        .map(Move::output);
  }

  private Stream<Move<W>> allMoves(int control) {
    return table.get(control).values().stream().flatMap(List::stream);
  }

  private boolean isRead(int control, Edge edge) {
    if (edge.isSilent()) {
      return false;
    } else if (edge.isEnd() || key.isEmpty()) {
      return control != UNSTARTED;
    }
    return control == UNSTARTED ? look.at(edge).starts(key) : look.at(edge).concerns(key);
  }

  private Object column(Edge edge) {
    return looksAhead || edge.isEnd() ? edge : look.at(edge);
  }

  /** The one move that does nothing. */
  public List<Move<W>> stay(int control) {
    return List.of(new Move<>(control, transducer.outputs().empty(), List.of()));
  }

  private List<Move<W>> begin(Optional<GraphStepper.Arc<Location>> arc) {
    Set<Move<W>> moves = new LinkedHashSet<>();
    for (Move<W> start : starts) {
      List<Move<W>> next = cross(start.target(), arc);
      if (next.isEmpty() && !start.equals(stay(start.target()).get(0))) {
        // The run is stuck at once, but its initial output and concerns still count.
        moves.add(new Move<>(STUCK, start.output(), start.concerns()));
      }
      next.forEach(
          move ->
              moves.add(
                  new Move<>(
                      move.target(),
                      transducer.outputs().concat(start.output(), move.output()),
                      Stream.concat(start.concerns().stream(), move.concerns().stream()).toList(),
                      move.counting().after(start.counting()))));
    }
    return List.copyOf(moves);
  }

  private List<Move<W>> cross(int control, Optional<GraphStepper.Arc<Location>> arc) {
    return stepper.cross(control - FIRST, arc).stream()
        .map(
            move -> {
              boolean stays =
                  FIRST + move.target() == control && move.counting().after().equals(Word.EMPTY);
              return arriving(move, stays ? List.of() : stepper.concerns(move.target()));
            })
        .distinct()
        .toList();
  }

  /** A move of the stepper, with the numbers of this slice and the concerns of its target. */
  private static <W> Move<W> arriving(Move<W> move, List<String> concerns) {
    return new Move<>(
        FIRST + move.target(),
        move.output(),
        Stream.concat(move.concerns().stream(), concerns.stream()).distinct().toList(),
        move.counting());
  }

  private void markHopeful() {
    for (int before = -1; before < hopeful.cardinality(); ) {
      before = hopeful.cardinality();
      for (int control = size() - 1; control >= 0; control--) {
        hopeful.set(
            control,
            allMoves(control)
                .anyMatch(move -> !move.concerns().isEmpty() || hopeful.get(move.target())));
      }
    }
  }
}
