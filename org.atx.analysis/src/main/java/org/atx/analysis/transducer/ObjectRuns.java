package org.atx.analysis.transducer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.Expr.Form;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;

/**
 * The moves of a transducer whose keys stand for objects and values, along a program in C.
 *
 * <p>Patterns and outputs speak of text, so there is a {@link Slice} for each text that a key has.
 * They number their states alike, and a run changes to the slice of the name by which it is met:
 * after {@code q = p}, it reads {@code free(p)} in the slice of {@code p}, and {@code *q} in that
 * of {@code q}. Which mentions of an edge mean the run's subject, the <i>hits</i>, is for the
 * caller to say, with one bit for each.
 *
 * @param <W> the output words
 */
public final class ObjectRuns<W> {
  /** The moves over an edge, and the slice in which the run is after them. */
  public record Step<W>(Slice<W> slice, List<Move<W>> moves) {}

  private record Question(Slice<?> slice, int control, Edge edge, int hits) {}

  private final Transducer<W> transducer;
  private final Look look;
  private final Map<List<Term>, Slice<W>> slices = new LinkedHashMap<>();
  private final Map<Edge, List<Mention>> mentions = new LinkedHashMap<>();
  private final Map<Question, Step<W>> steps = new HashMap<>();
  private final Set<String> leavable = new HashSet<>();

  /**
   * @throws LimitExceededException if a lookahead is too costly
   */
  public ObjectRuns(Transducer<W> transducer, FlowGraph graph, View view) {
    this.transducer = transducer;
    this.look = new Look(transducer, graph, view);
    Optional<List<State>> shared = Optional.of(new ArrayList<>());
    look.keys().forEach(key -> slices.put(key, new Slice<>(transducer, key, look, graph, shared)));
    // A state may get its values under one name, and be left under another.
    for (boolean grown = ValuedControls.areNeeded(transducer); grown; ) {
      grown = false;
      for (Slice<W> slice : slices.values()) {
        grown |= slice.tabulate();
      }
    }
    for (Edge edge : graph.edges()) {
      if (!edge.isEnd() && !edge.isSilent() && look.at(edge).hasKeys()) {
        mentions.put(edge, find(edge));
      }
    }
    transducer.transitions().stream()
        .filter(each -> !each.isImplied())
        .forEach(each -> leavable.add(each.source().name()));
  }

  /** Whether the keys of a transducer stand for objects along a graph, and not for their text. */
  public static boolean apply(Transducer<?> transducer, FlowGraph graph) {
    return transducer.keying().isKeyed()
        && CAlphabet.describes(transducer.alphabet())
        && graph.typing().isPresent();
  }

  public Transducer<W> transducer() {
    return transducer;
  }

  /** None, if no edge has a key. */
  public List<Slice<W>> slices() {
    return List.copyOf(slices.values());
  }

  /** The edges that have a key. */
  public Set<Edge> edges() {
    return mentions.keySet();
  }

  public List<Mention> mentions(Edge edge) {
    return mentions.getOrDefault(edge, List.of());
  }

  /**
   * Whether some pattern has a part of the key twice. It then compares those places by their text.
   */
  public boolean repeatsKey() {
    return look.shapes().stream()
        .anyMatch(
            shape ->
                transducer.keying().names().stream()
                    .anyMatch(
                        name -> Collections.frequency(shape.fields(), Terms.parameter(name)) > 1));
  }

  private List<Mention> find(Edge edge) {
    Letter letter = look.at(edge).letter();
    Map<List<String>, Mention> found = new LinkedHashMap<>();
    for (Keying.Site site : transducer.keying().sitesOf(letter.type())) {
      if (site.carries(letter).equals(Value.TRUE)) {
        List<String> places =
            site.fields().stream().map(field -> CAlphabet.place(letter.type(), field)).toList();
        boolean named =
            edge.operation().value().form() == Form.CALL
                && site.guard().containsKey(CAlphabet.calleeField(letter.type()));
        found.merge(
            places,
            new Mention(edge, site.key(letter), places, named),
            (first, second) -> second.named() ? second : first);
      }
    }
    return List.copyOf(found.values());
  }

  /**
   * Whether a control state has a transition of its own, or is one in which the run has not
   * started.
   */
  public boolean canMove(Slice<W> slice, int control) {
    return !slice.isShared(control)
        || slice.stateName(control).map(leavable::contains).orElse(control == Slice.UNSTARTED);
  }

  /** Whether a run may do anything at an edge, if some of the mentions mean its subject. */
  public boolean matters(Slice<W> slice, int control, Edge edge) {
    int count = mentions(edge).size();
    return count > 0
        && (!stays(slice, control, edge, (1 << count) - 1)
            || IntStream.range(0, count).anyMatch(i -> !stays(slice, control, edge, 1 << i)));
  }

  /** Whether some hits leave a run as it is. */
  public boolean stays(Slice<W> slice, int control, Edge edge, int hits) {
    return step(slice, control, edge, hits).moves.equals(slice.stay(control));
  }

  public Step<W> step(Slice<W> current, int control, Edge edge, int hits) {
    List<Mention> all = mentions(edge);
    if (hits == 0) {
      return new Step<>(
          current, all.isEmpty() ? current.moves(control, edge) : current.stay(control));
    }
    Slice<W> slice =
        current.isShared(control)
            ? Objects.requireNonNull(slices.get(all.get(Integer.numberOfTrailingZeros(hits)).key()))
            : current;
    return steps.computeIfAbsent(
        new Question(slice, control, edge, hits),
        question -> {
          List<Move<W>> moves = slice.moves(control, edge, letter(edge, hits, slice.parts()));
          // A run whose first letter does nothing may as well start at a later one.
          return new Step<>(
              slice,
              control == Slice.UNSTARTED && slice.isIdleStart(moves) ? slice.stay(control) : moves);
        });
  }

  /** The letter of an edge, with the text of a key where it is hit, and nowhere else. */
  private Letter letter(Edge edge, int hits, List<Term> key) {
    Letter letter = look.at(edge).letter();
    List<Term> fields = new ArrayList<>(letter.fields());
    List<Mention> all = mentions(edge);
    for (boolean hit : new boolean[] {false, true}) {
      for (int i = 0; i < all.size(); i++) {
        for (int part = 0;
            (hits >> i & 1) == (hit ? 1 : 0)
                && (hit || all.get(i).key().equals(key))
                && part < key.size();
            part++) {
          fields.set(
              CAlphabet.field(letter.type(), all.get(i).places().get(part)),
              hit ? key.get(part) : Value.of("(" + ((Value) key.get(part)).spelled() + ")"));
        }
      }
    }
    return Letter.of(letter.type(), fields);
  }
}
