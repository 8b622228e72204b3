package org.atx.analysis.transducer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Location;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.tooling.GraphStepper;
import org.atx.core.tooling.Reachability;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** The report's {@code look}: what one transducer sees of a graph, at an edge and ahead of it. */
final class Look {
  /**
   * A letter, and the keys that it carries. Edges that the transducer cannot tell apart share one.
   */
  static final class Sight {
    private final Letter letter;
    private final Set<List<Term>> keys = new LinkedHashSet<>();

    private Sight(Letter letter, Keying keying) {
      this.letter = letter;
      keying.sitesOf(letter.type()).stream()
          .filter(site -> site.carries(letter).equals(Value.TRUE))
          .forEach(site -> keys.add(site.key(letter)));
    }

    Letter letter() {
      return letter;
    }

    boolean hasKeys() {
      return !keys.isEmpty();
    }

    boolean starts(List<Term> key) {
      return keys.contains(key);
    }

    boolean concerns(List<Term> key) {
      return keys.isEmpty() || keys.contains(key);
    }
  }

  private final Map<Edge, Sight> sights = new HashMap<>();
  private final Set<List<Term>> keys = new LinkedHashSet<>();
  private final Set<Letter> shapes = new LinkedHashSet<>();
  private final Set<Letter> written = new LinkedHashSet<>();
  private final List<Edge> samples = new ArrayList<>();
  private boolean readsWholeLetters;

  <W> Look(Transducer<W> transducer, FlowGraph graph, View view) {
    for (Transition<W> transition : transducer.transitions()) {
      collectShapes(transition.trigger().pattern());
      transition.trigger().unless().forEach(this::collectShapes);
      readsWholeLetters |=
          transducer.outputs().parameters(transition.output()).contains(Term.IT.name());
    }
    written.addAll(shapes);
    transducer.keying().sites().forEach(site -> collectShapes(transducer.keying().pattern(site)));
    Map<Optional<Letter>, Sight> distinct = new HashMap<>();
    for (Edge edge : graph.edges()) {
      if (edge.isSilent()) {
        continue;
      } else if (edge.isEnd()) {
        samples.add(edge);
        continue;
      }
      Letter letter = view.letter(edge);
      Optional<Letter> seen = Optional.of(letter).filter(this::matters);
      Sight sight = distinct.get(seen);
      if (sight == null) {
        sight = new Sight(letter, transducer.keying());
        distinct.put(seen, sight);
        samples.add(edge);
        keys.addAll(sight.keys);
      }
      sights.put(edge, sight);
    }
  }

  /** The first edge with each sight, and the ends. Without lookahead, they stand for all edges. */
  List<Edge> samples() {
    return samples;
  }

  /** The patterns of single letters. */
  Set<Letter> shapes() {
    return written;
  }

  /** All keys that some edge carries. */
  Set<List<Term>> keys() {
    return keys;
  }

  Sight at(Edge edge) {
    return Objects.requireNonNull(sights.get(edge));
  }

  /** The lookahead of one key's run, which passes over the edges of other keys. */
  GraphStepper.Paths<Location> ahead(List<Term> key) {
    return new GraphStepper.Paths<>() {
      @Override
      public List<GraphStepper.Arc<Location>> arcs(Location node) {
        return next(node).stream().filter(edge -> !edge.isEnd()).map(Look.this::arc).toList();
      }

      @Override
      public boolean mayEnd(Location node) {
        // Where a program aborts, a lookahead must end too, or no transition would fire before.
        List<Edge> next = next(node);
        return next.isEmpty() || next.stream().anyMatch(Edge::isEnd);
      }

      private List<Edge> next(Location node) {
        Predicate<Edge> seen = edge -> edge.isEnd() || (!edge.isSilent() && at(edge).concerns(key));
        return Reachability.from(
                List.of(node),
                (Location from) ->
                    from.edges().stream().filter(seen.negate()).map(Edge::target).toList())
            .stream()
            .flatMap(from -> from.edges().stream())
            .filter(seen)
            .toList();
      }
    };
  }

  GraphStepper.Arc<Location> arc(Edge edge) {
    return new GraphStepper.Arc<>(at(edge).letter(), edge.target());
  }

  private void collectShapes(Word pattern) {
    if (pattern instanceof Word.Event event) {
      shapes.add(event.shape());
    } else if (pattern instanceof Word.Literal literal) {
      shapes.addAll(literal.letters());
    }
    readsWholeLetters |= pattern instanceof Word.Capture || pattern instanceof Word.Insert;
    Words.operands(pattern).forEach(this::collectShapes);
  }

  private boolean matters(Letter letter) {
    for (Letter shape : shapes) {
      if (fits(letter, shape)) {
        return true;
      }
    }
    return readsWholeLetters;
  }

  static boolean fits(Letter letter, Letter shape) {
    if (!letter.type().name().equals(shape.type().name())) {
      return false;
    }
    for (int i = 0; i < shape.fields().size(); i++) {
      if (shape.fields().get(i) instanceof Value wanted
          && !Terms.equal(wanted, letter.fields().get(i)).equals(Value.TRUE)) {
        return false;
      }
    }
    return true;
  }
}
