package org.atx.core.transform;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.atx.core.Budget;
import org.atx.core.domain.Domains;
import org.atx.core.domain.OutputDomain;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.transducer.Deadline;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.TransitionBuilder;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;

/**
 * A transducer that is being rewritten. All its transitions are explicit, a trap's loop too. A
 * state keeps the role and the name of a trap or bottom only if it still behaves like one when the
 * draft is built.
 */
final class Draft<W> {
  /** A state. Nodes are compared by identity. */
  static final class Node<W> {
    String name;
    State.Kind kind = State.Kind.ORDINARY;
    boolean accepting;
    List<String> concerns = List.of();
    List<EventType.Field> parameters = List.of();
    Origin origin;
    W entry;
    List<Edge<W>> edges = new ArrayList<>(2);

    private Node(String name, Origin origin, W entry) {
      this.name = name;
      this.origin = origin;
      this.entry = entry;
    }

    boolean isPredeclared() {
      return Transducer.isPredeclared(name);
    }
  }

  /** A transition or a start. Only an unchanged copy has the last three parts. */
  record Edge<W>(
      Label<W> label,
      Node<W> target,
      Origin origin,
      List<Term> arguments,
      List<String> concerns,
      Optional<Deadline> deadline) {
    Edge(Label<W> label, Node<W> target, Origin origin) {
      this(label, target, origin, List.of(), List.of(), Optional.empty());
    }

    Edge<W> with(Label<W> other) {
      return new Edge<>(other, target, origin);
    }

    Edge<W> to(Node<W> other) {
      return new Edge<>(label, other, origin);
    }
  }

  final OutputDomain<W> outputs;
  final Budget budget;
  final List<Node<W>> nodes = new ArrayList<>();

  /** The initial states, as epsilon moves from nowhere. */
  final List<Edge<W>> starts = new ArrayList<>();

  private final Transducer<W> model;
  private final Set<String> names = new HashSet<>(List.of(Transducer.TRAP, Transducer.BOTTOM));
  private final Map<String, Integer> lastSuffixes = new HashMap<>();

  /** An empty draft with the name and the domains of a transducer. */
  Draft(Transducer<W> model, Budget budget) {
    this.model = model;

    this.outputs = model.outputs().within(budget);
    this.budget = budget;
  }

  /** A draft whose nodes have the indices of the states. */
  static <W> Draft<W> copyOf(Transducer<W> transducer, Budget budget) {
    Draft<W> draft = new Draft<>(transducer, budget);
    for (State state : transducer.states()) {
      draft.add(state).entry = transducer.entryOutput(state);
    }
    for (Transition<W> transition : transducer.transitions()) {
      budget.spend(1);
      draft.node(transition.source()).edges.add(draft.edge(transition));
    }
    transducer
        .starts()
        .forEach(
            start ->
                draft.starts.add(
                    new Edge<>(
                        draft.label(Trigger.EPSILON, start.output()),
                        draft.node(start.state()),
                        start.origin(),
                        start.arguments(),
                        List.of(),
                        Optional.empty())));
    return draft;
  }

  /** In a copy, the node of a state. */
  Node<W> node(State state) {
    return nodes.get(state.index());
  }

  /** In a copy, the edge of a transition. */
  Edge<W> edge(Transition<W> transition) {
    return new Edge<>(
        Label.of(transition),
        node(transition.target()),
        transition.origin(),
        transition.arguments(),
        transition.concerns(),
        transition.deadline());
  }

  /** Adds a node like a state, but without transitions and Moore output. */
  Node<W> add(State state) {
    Node<W> node = add(state.name(), state.origin());
    node.kind = state.kind();
    node.accepting = state.isAccepting();
    node.concerns = state.concerns();
    node.parameters = state.parameters();
    return node;
  }

  Node<W> add(String name, Origin origin) {
    budget.spend(1);
    Node<W> node = new Node<>(name, origin, outputs.empty());
    nodes.add(node);
    names.add(name);
    return node;
  }

  /** Takes note of the names of a transducer's states, so that no fresh name is one of them. */
  void reserveNames(List<Node<W>> others) {
    others.forEach(node -> names.add(node.name));
  }

  /** The wanted name, or if a node has that, one with a number after it. */
  String freshName(String wanted) {
    String name = wanted;
    while (!names.add(name)) {
      name = wanted + "_" + (1 + lastSuffixes.merge(wanted, 1, Integer::sum));
    }
    return name;
  }

  void start(Node<W> node, W output, Origin origin) {
    starts.add(new Edge<>(label(Trigger.EPSILON, output), node, origin));
  }

  Label<W> label(Trigger trigger, W output) {
    return new Label<>(trigger, output, outputs.empty());
  }

  /** Replaces each edge and each start by its image. */
  void replaceEdges(UnaryOperator<Edge<W>> image) {
    starts.replaceAll(image);
    for (Node<W> node : nodes) {
      budget.spend(1 + node.edges.size());
      node.edges.replaceAll(image);
    }
  }

  /** Moves the Moore outputs of some nodes onto the edges that enter them. */
  void moveEntryOutputs(Predicate<Node<W>> chosen) {
    replaceEdges(
        edge ->
            chosen.test(edge.target)
                ? edge.with(edge.label.followedBy(edge.target.entry, outputs))
                : edge);
    nodes.stream().filter(chosen).forEach(node -> node.entry = outputs.empty());
  }

  boolean staysAtEnd(Node<W> node) {
    return node.edges.stream().noneMatch(edge -> edge.label.trigger().firesAtEnd(model));
  }

  /** Lets runs stay in these nodes at the end, even where a transition now fires there. */
  void keepStaying(Collection<Node<W>> staying) {
    Set<Node<W>> moving =
        staying.stream()
            .filter(node -> !staysAtEnd(node))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    // Staying emits nothing, but a loop enters the state again.
    moveEntryOutputs(moving::contains);
    for (Node<W> node : moving) {
      node.edges.add(new Edge<>(label(Trigger.on(Word.END), outputs.empty()), node, node.origin));
    }
  }

  /**
   * Widens the takes of a node that share a pattern until they share their exceptions too. Their
   * runs are observed as one, which a spec can say only of takes that are written alike.
   */
  void alignTakes(Node<W> node) {
    node.edges.removeIf(
        edge ->
            edge.label.isLongTake()
                && edge.label.trigger().unless().contains(edge.label.trigger().pattern()));
    Map<Word, List<Word>> common = new HashMap<>();
    for (Edge<W> edge : node.edges) {
      if (edge.label.isLongTake()) {
        common.merge(
            edge.label.trigger().pattern(),
            edge.label.trigger().unless(),
            (some, others) -> some.stream().filter(others::contains).toList());
      }
    }
    node.edges.replaceAll(
        edge -> {
          Word pattern = edge.label.trigger().pattern();
          return edge.label.isLongTake()
              ? edge.with(
                  edge.label.when(
                      Trigger.take(pattern).unless(common.getOrDefault(pattern, List.of()))))
              : edge;
        });
  }

  /** Drops the edges that repeat an earlier one. */
  void dropRepeats(List<Edge<W>> edges) {
    Set<Edge<W>> seen = new HashSet<>();
    edges.removeIf(edge -> !seen.add(new Edge<>(edge.label, edge.target, Origin.NONE)));
  }

  /** The transducer, whose states have the indices of the nodes. */
  Transducer<W> build() {
    TransducerBuilder<Word, W> builder =
        Transducer.builder(model.name(), Domains.input(model.alphabet()), model.outputs())
            .per(model.keying());
    IdentityHashMap<Node<W>, StateBuilder<Word, W>> states = new IdentityHashMap<>(nodes.size());
    for (Node<W> node : nodes) {
      State.Kind kind = keepsRole(node) ? node.kind : State.Kind.ORDINARY;
      boolean changed =
          kind == State.Kind.ORDINARY || node.accepting || !node.entry.equals(outputs.empty());
      StateBuilder<Word, W> state =
          builder.state(node.isPredeclared() && changed ? freshName(node.name) : node.name);
      state.kind(kind).origin(node.origin).emits(node.entry);
      if (node.accepting) {
        state.accepting();
        node.concerns.forEach(state::concern);
      }
      node.parameters.forEach(each -> state.parameter(each.name(), each.type()));
      states.put(node, state);
    }
    Function<Node<W>, StateBuilder<Word, W>> built =
        node -> Objects.requireNonNull(states.get(node));
    for (Node<W> node : nodes) {
      budget.spend(1 + node.edges.size());
      StateBuilder<Word, W> source = built.apply(node);
      for (Edge<W> edge : keepsRole(node) ? List.<Edge<W>>of() : node.edges) {
        TransitionBuilder<Word, W> added =
            edge.deadline.isPresent()
                ? source.after(edge.deadline.get())
                : source.when(edge.label.trigger());
        edge.concerns.forEach(added::concern);
        added
            .emit(edge.label.output())
            .then(edge.label.last())
            .to(built.apply(edge.target), edge.arguments)
            .origin(edge.origin);
      }
    }
    starts.forEach(
        start ->
            builder.start(
                built.apply(start.target), start.arguments, start.label.output(), start.origin));
    return builder.build();
  }

  private boolean keepsRole(Node<W> node) {
    return switch (node.kind) {
      case ORDINARY -> false;
      case BOTTOM -> node.edges.isEmpty() && !node.accepting;
      case TRAP ->
          node.edges.size() == 1
              && node.edges.get(0).target.equals(node)
              && node.edges.get(0).label.equals(label(Trigger.on(Word.ANY), outputs.empty()));
    };
  }
}
