package org.atx.analysis.transducer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.analysis.graph.Location;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Domains;
import org.atx.core.domain.OutputDomain;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.GraphStepper;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * The controls of a transducer with parameters on states, or with concerns on transitions. A
 * program has only so many texts, so a control is a state with its values, but for {@linkplain
 * CounterCode counters}.
 *
 * <p>The transitions of a control are matched by a <i>probe</i>: a transducer with the same
 * patterns, which emits the number of the transition and what it has bound. There is one probe for
 * each way to answer the conditions on counters.
 *
 * @param <W> the output words
 */
final class ValuedControls<W> implements Controls<W> {
  private static final int MOST_CONTROLS = 2_000;
  private static final int MOST_CONDITIONS = 6;

  /** The stepper of a probe, and what it takes the counters to be. */
  private record Probe(GraphStepper<Location, Word> stepper, int start, Term condition) {}

  private final Transducer<W> transducer;
  private final OutputDomain<W> outputs;
  private final GraphStepper.Paths<Location> paths;
  private final Budget budget;
  private final Set<String> counters;
  private final List<State> states;
  private final Map<Integer, List<Probe>> probes = new HashMap<>();

  /** The runs of all keys may share their {@code states}, which are the controls so far. */
  ValuedControls(
      Transducer<W> transducer,
      GraphStepper.Paths<Location> paths,
      Budget budget,
      List<State> states) {
    this.transducer = transducer;
    this.outputs = transducer.outputs();
    this.paths = paths;
    this.budget = budget;
    this.counters = CounterCode.counters(transducer);
    this.states = states;
  }

  static boolean areNeeded(Transducer<?> transducer) {
    return transducer.hasParameters()
        || transducer.transitions().stream().anyMatch(each -> !each.concerns().isEmpty());
  }

  /** What a transducer has that these cannot follow, as a phrase for a refusal. */
  static Optional<String> obstacle(Transducer<?> transducer) {
    for (Transition<?> transition :
        areNeeded(transducer) ? transducer.transitions() : List.<Transition<?>>of()) {
      if (transition.isTake()) {
        return Optional.of("a take beside parameters or concerns on transitions");
      } else if (transition.isEpsilon()
          && !(transition.source().parameters().isEmpty()
              && transition.target().parameters().isEmpty())) {
        return Optional.of("an epsilon move at a state with parameters");
      }
    }
    return Optional.empty();
  }

  @Override
  public int size() {
    return states.size();
  }

  @Override
  public State state(int control) {
    return states.get(control);
  }

  @Override
  public List<String> concerns(int control) {
    return state(control).isAccepting() ? state(control).concerns() : List.of();
  }

  private int control(State state) {
    if (!states.contains(state)) {
      if (states.size() == MOST_CONTROLS) {
        throw new LimitExceededException("its states have more than " + MOST_CONTROLS + " values");
      }
      states.add(state);
    }
    return states.indexOf(state);
  }

  @Override
  public List<Move<W>> starts() {
    return transducer.starts().stream()
        .flatMap(
            start -> enter(start.state().control(), start.arguments(), start.output(), List.of()))
        .map(move -> move.with(new CounterCode(move.counting().after(), Word.EMPTY)))
        .toList();
  }

  /** The moves into a state. In a control, a counter stands for itself. */
  private Stream<Move<W>> enter(
      State target, List<Term> arguments, W output, List<String> concerns) {
    List<Term> values = new ArrayList<>(arguments);
    Map<String, Term> counted = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      String name = target.parameters().get(i).name();
      if (counters.contains(name)) {
        counted.put(name, values.set(i, Terms.parameter(name)));
      } else if (!(values.get(i) instanceof Value)) {
        throw new LimitExceededException("it cannot tell the value of $" + name + " in " + target);
      }
    }
    CounterCode counting = new CounterCode(Word.EMPTY, CounterCode.assigning(counted));
    return Closure.regular(transducer).of(target).entrySet().stream()
        .filter(rest -> !outputs.isBottom(output))
        .map(
            rest ->
                new Move<>(
                    control(rest.getKey().with(values)),
                    outputs.concat(
                        output, bound(rest.getValue(), target.with(arguments).bindings())),
                    concerns,
                    counting));
  }

  /** In emitted C, a counter is its variable. */
  private W bound(W output, Bindings values) {
    Map<String, Term> known = new HashMap<>(values.values());
    known.keySet().retainAll(outputs.parameters(output));
    if (outputs.name().equals("c")) {
      known.replaceAll(
          (name, value) ->
              counters.contains(name) ? Value.of(CounterCode.code(value).toString()) : value);
    }
    return outputs.bind(output, new Bindings(known));
  }

  @Override
  public List<Move<W>> cross(int control, Optional<GraphStepper.Arc<Location>> arc) {
    List<Probe> all = probes.computeIfAbsent(control, key -> probes(state(control)));
    Map<Move<W>, Set<Term>> conditions = new LinkedHashMap<>();
    for (Probe probe : all) {
      for (GraphStepper.Crossing<Word> crossing : probe.stepper.cross(probe.start, arc)) {
        moves(control, crossing.output(), arc)
            .forEach(
                move ->
                    conditions
                        .computeIfAbsent(move, key -> new LinkedHashSet<>())
                        .add(probe.condition));
      }
    }
    return conditions.entrySet().stream()
        .map(
            way ->
                way.getValue().size() == all.size()
                    ? way.getKey()
                    : way.getKey()
                        .with(
                            new CounterCode(
                                CounterCode.assuming(Terms.some(way.getValue())),
                                way.getKey().counting().after())))
        .toList();
  }

  /** The moves for what a probe has emitted, which is nothing where a run stays at the end. */
  private Stream<Move<W>> moves(int control, Word found, Optional<GraphStepper.Arc<Location>> arc) {
    if (found.equals(Word.EMPTY)) {
      return Stream.of(new Move<>(control, outputs.empty(), List.of()));
    }
    if (!(found instanceof Word.Literal literal)) {
      throw new LimitExceededException("it cannot tell what a pattern binds in " + state(control));
    }
    Letter report = literal.letters().get(0);
    Transition<W> transition =
        transducer
            .transitions(state(control))
            .get(Integer.parseInt(report.type().name().substring(1)));
    Map<String, Term> values = new HashMap<>(state(control).bindings().values());
    for (int i = 0; i < report.fields().size(); i++) {
      values.put(report.type().fields().get(i).name(), report.fields().get(i));
    }
    values.put(Term.IT.name(), Terms.captured(arc.map(GraphStepper.Arc::letter).stream().toList()));
    Bindings bindings = new Bindings(values);
    return enter(
        transition.target(),
        transition.arguments().stream().map(bindings::apply).toList(),
        bound(transition.output(), bindings),
        transition.concerns());
  }

  private List<Probe> probes(State state) {
    Set<Term> found = new LinkedHashSet<>();
    transducer
        .transitions(state)
        .forEach(
            transition ->
                trigger(
                    transition,
                    state,
                    condition -> {
                      found.add(condition);
                      return Value.TRUE;
                    }));
    List<Term> conditions = List.copyOf(found);
    if (conditions.size() > MOST_CONDITIONS) {
      throw new LimitExceededException(
          state.name() + " has more than " + MOST_CONDITIONS + " conditions on counters");
    }
    List<Probe> all = new ArrayList<>();
    for (int number = 0; number < 1 << conditions.size(); number++) {
      int answers = number;
      Predicate<Term> holds = condition -> (answers >> conditions.indexOf(condition) & 1) == 1;
      Transducer<Word> probe = probe(state, condition -> Value.of(holds.test(condition)));
      GraphStepper<Location, Word> stepper = new GraphStepper<>(probe, paths, budget);
      all.add(
          new Probe(
              stepper,
              stepper.control(probe.starts().get(0).state()),
              Terms.all(
                  conditions.stream()
                      .map(own -> holds.test(own) ? own : Terms.not(own))
                      .toList())));
    }
    return all;
  }

  private Transducer<Word> probe(State state, UnaryOperator<Term> answers) {
    List<Transition<W>> transitions = transducer.transitions(state);
    List<EventType> reports =
        IntStream.range(0, transitions.size())
            .mapToObj(i -> new EventType("t" + i, needed(transitions.get(i))))
            .toList();
    TransducerBuilder<Word, Word> builder =
        Transducer.builder(
            transducer.name(),
            Domains.input(transducer.alphabet()),
            Domains.output(Alphabet.events(reports.toArray(EventType[]::new))));
    StateBuilder<Word, Word> source = builder.state("source");
    for (int i = 0; i < transitions.size(); i++) {
      if (!transitions.get(i).isEpsilon()) {
        source
            .when(trigger(transitions.get(i), state, answers))
            .emit(
                Words.event(
                    reports.get(i),
                    reports.get(i).fields().stream()
                        .map(field -> Terms.parameter(field.name()))
                        .toArray(Term[]::new)))
            .to(builder.state("target"));
      }
    }
    return builder.start(source).build();
  }

  /** The parameters of a pattern that the output or the target of its transition uses. */
  private List<EventType.Field> needed(Transition<W> transition) {
    Set<String> names = new TreeSet<>(outputs.parameters(transition.output()));
    transition.arguments().forEach(argument -> names.addAll(Terms.parameters(argument)));
    names.remove(Term.IT.name());
    transition.source().parameters().forEach(own -> names.remove(own.name()));
    return names.stream()
        .map(
            name ->
                new EventType.Field(
                    name,
                    typeOf(name, transition.trigger().pattern())
                        .orElseThrow(
                            () ->
                                new LimitExceededException("it cannot keep the capture $" + name))))
        .toList();
  }

  private static Optional<Type> typeOf(String name, Word pattern) {
    if (pattern instanceof Word.Event event) {
      int field = event.shape().fields().indexOf(Terms.parameter(name));
      return field < 0
          ? Optional.empty()
          : Optional.of(event.shape().type().fields().get(field).type());
    }
    return Words.operands(pattern).stream()
        .flatMap(part -> typeOf(name, part).stream())
        .findFirst();
  }

  /** A trigger with the values of a state, and with answers for the conditions on its counters. */
  private Trigger trigger(Transition<W> transition, State state, UnaryOperator<Term> answers) {
    Set<String> own = new HashSet<>(state.bindings().values().keySet());
    own.retainAll(counters);
    UnaryOperator<Word> image =
        pattern -> {
          Word plain = answered(StatePatterns.withValues(pattern, state), own, answers);
          if (!Collections.disjoint(Words.parameters(plain), own)) {
            throw new LimitExceededException(
                "it cannot compare a counter of " + state.name() + " with the program");
          }
          return plain;
        };
    Trigger trigger = transition.trigger();
    return new Trigger(
        trigger.kind(),
        image.apply(trigger.pattern()),
        trigger.unless().stream().map(image).toList());
  }

  private static Word answered(Word pattern, Set<String> counters, UnaryOperator<Term> answers) {
    return pattern instanceof Word.Where where
        ? Words.where(
            answered(where.body(), counters, answers),
            answered(where.condition(), counters, answers))
        : Words.mapOperands(pattern, part -> answered(part, counters, answers));
  }

  private static Term answered(Term condition, Set<String> counters, UnaryOperator<Term> answers) {
    Set<String> used = Terms.parameters(condition);
    if (!used.isEmpty() && counters.containsAll(used)) {
      return answers.apply(condition);
    } else if (condition instanceof Term.Not not) {
      return Terms.not(answered(not.condition(), counters, answers));
    } else if (condition instanceof Term.All || condition instanceof Term.Some) {
      List<Term> parts =
          Terms.operands(condition).stream()
              .map(part -> answered(part, counters, answers))
              .toList();
      return condition instanceof Term.All ? Terms.all(parts) : Terms.some(parts);
    }
    return condition;
  }
}
