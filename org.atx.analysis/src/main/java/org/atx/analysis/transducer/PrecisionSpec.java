package org.atx.analysis.transducer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Position;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.CSyntaxException;
import org.atx.core.c.Expr;
import org.atx.core.tooling.Reachability;

/**
 * Writes predicates as a precision transducer, and finds those that one gives.
 *
 * <p>The transducer has a state for each place that has predicates, which is the head of a loop as
 * a rule. It goes from one to the next as the program does, and emits a place's predicates at the
 * operation that stands there.
 */
public final class PrecisionSpec {
  /** The name of the transducer that is written. */
  public static final String NAME = "Exact";

  private static final String FIRST = "before";
  private static final Expr HOLE = Expr.atom("$_");

  /** The places that one pattern stands for. */
  private static final class Stop {
    final String pattern;
    final Position position;
    final Set<String> predicates = new LinkedHashSet<>();
    final Set<Edge> edges = new HashSet<>();
    String state = "";

    Stop(String pattern, Position position) {
      this.pattern = pattern;
      this.position = position;
    }

    String word() {
      return state + "Predicates";
    }
  }

  private PrecisionSpec() {}

  /** For each location, the predicates that are emitted at the operations next to it. */
  public static Map<Location, Set<String>> byLocation(
      Map<Edge, ? extends Set<String>> emitted, FlowGraph graph) {
    Map<Location, Set<String>> found = new HashMap<>();
    Map<Location, List<Location>> silent = silentNeighbours(graph);
    emitted.forEach(
        (edge, predicates) ->
            around(List.of(edge.source(), edge.target()), silent)
                .forEach(
                    place ->
                        found
                            .computeIfAbsent(place, key -> new LinkedHashSet<>())
                            .addAll(predicates)));
    return found;
  }

  /** No transducer reads a silent edge, so its two ends are one place. */
  private static Map<Location, List<Location>> silentNeighbours(FlowGraph graph) {
    Map<Location, List<Location>> neighbours = new HashMap<>();
    for (Edge edge : graph.edges()) {
      if (edge.isSilent()) {
        neighbours.computeIfAbsent(edge.source(), key -> new ArrayList<>()).add(edge.target());
        neighbours.computeIfAbsent(edge.target(), key -> new ArrayList<>()).add(edge.source());
      }
    }
    return neighbours;
  }

  private static Set<Location> around(List<Location> places, Map<Location, List<Location>> silent) {
    return Reachability.from(places, (Location place) -> silent.getOrDefault(place, List.of()));
  }

  /** The text of a spec that gives a program these predicates. */
  public static String write(Map<Location, Set<String>> predicates, FlowGraph graph) {
    List<Stop> stops = stops(predicates, graph);
    StringBuilder states = new StringBuilder(state(FIRST, List.of(graph.start()), stops));
    for (Stop stop : stops) {
      states.append(state(stop.state, stop.edges.stream().map(Edge::target).toList(), stops));
    }
    return stops.stream().map(PrecisionSpec::declaration).collect(Collectors.joining())
        + """
        /**
         * The predicates that atx has learned. For a changed program, merge(%1$s, {%2$s})
         * gives them in any order, and widenInputs of that with top gives them everywhere.
         */
        @allow(nondeterministic, equivalent-states)
        stuttering transducer %1$s : c -> set {
        %3$s}
        """
            .formatted(
                NAME,
                Stream.concat(Stream.of(FIRST), stops.stream().map(stop -> stop.state))
                    .collect(Collectors.joining(", ")),
                states);
  }

  private static List<Stop> stops(Map<Location, Set<String>> predicates, FlowGraph graph) {
    Map<Location, List<Location>> silent = silentNeighbours(graph);
    List<Edge> visible =
        graph.edges().stream().filter(edge -> !edge.isSilent() && !edge.isEnd()).toList();
    Map<String, Stop> stops = new LinkedHashMap<>();
    List<Location> places = new ArrayList<>(predicates.keySet());
    places.sort(Comparator.comparing(Location::position).thenComparing(Location::order));
    for (Location place : places) {
      Set<Location> near = around(List.of(place), silent);
      Optional<COperation> pattern =
          Stream.concat(
                  visible.stream().filter(edge -> near.contains(edge.source())),
                  visible.stream().filter(edge -> near.contains(edge.target())))
              .flatMap(edge -> pattern(edge).stream())
              .findFirst();
      Stop stop =
          stops.computeIfAbsent(
              pattern.map(PrecisionSpec::spelling).orElse("any"),
              key -> new Stop(key, place.position()));
      stop.state = stop.state.isEmpty() ? "loop" + stops.size() : stop.state;
      stop.predicates.addAll(Objects.requireNonNull(predicates.get(place)));
      visible.stream()
          .filter(edge -> pattern.map(own -> matches(own, edge)).orElse(true))
          .forEach(stop.edges::add);
    }
    return List.copyOf(stops.values());
  }

  /**
   * The operation of an edge, with holes for the temporaries, whose numbers an edit would change.
   */
  private static Optional<COperation> pattern(Edge edge) {
    COperation own =
        edge.operation().mapAtoms(atom -> atom.symbol().startsWith("__atx_") ? HOLE : atom);
    try {
      COperation pattern =
          isBare(own)
              ? COperation.parse(own.toString())
              : COperation.parse(own.kind(), own.value().toString());
      return Optional.of(pattern)
          .filter(found -> !edge.toString().matches("(?s).*[`$\\\\].*") && matches(found, edge));
    } catch (CSyntaxException noPattern) {
      return Optional.empty();
    }
  }

  private static boolean isBare(COperation operation) {
    return !List.of(Kind.ASSUME, Kind.ENTRY, Kind.EXIT, Kind.LABEL).contains(operation.kind());
  }

  private static String spelling(COperation pattern) {
    return isBare(pattern)
        ? "`" + pattern + "`"
        : "%s(`%s`)".formatted(pattern.kind().name().toLowerCase(Locale.ROOT), pattern.value());
  }

  private static boolean matches(COperation pattern, Edge edge) {
    CAlphabet letters = CAlphabet.forPatterns(List.of(pattern));
    return Look.fits(letters.letter(edge.operation()), letters.pattern(pattern));
  }

  /** The declaration of a stop's predicates, with one on each line. */
  private static String declaration(Stop stop) {
    return "// %s\nword %s =%s\n\n"
        .formatted(
            stop.position.toString().replaceAll("\\p{Cntrl}", " "),
            stop.word(),
            stop.predicates.stream()
                .map(own -> "\n    \"" + own + "\"")
                .collect(Collectors.joining()));
  }

  /** A state with a transition for each stop that may come next from some locations. */
  private static String state(String name, List<Location> from, List<Stop> stops) {
    Set<Location> reached =
        Reachability.from(
            from,
            (Location place) ->
                place.edges().stream()
                    .filter(edge -> stops.stream().noneMatch(stop -> stop.edges.contains(edge)))
                    .map(Edge::target)
                    .toList());
    String transitions =
        stops.stream()
            .filter(stop -> stop.edges.stream().map(Edge::source).anyMatch(reached::contains))
            .map(
                stop ->
                    "    on %s emit %s%s\n"
                        .formatted(
                            stop.pattern,
                            stop.word(),
                            stop.state.equals(name) ? "" : " -> " + stop.state))
            .collect(Collectors.joining());
    return "  state %s {%s}\n"
        .formatted(name, transitions.isEmpty() ? "" : "\n" + transitions + "  ");
  }
}
