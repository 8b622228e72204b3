package org.atx.core.run;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.embedded.Deadlines;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Probe;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Window;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Finds what fires from a state with its values, and which values the targets get. A state that has
 * nothing to do with values is left to a {@link Dispatcher}.
 */
final class ValueDispatcher<W> {
  private static final int MOST_PROBES = 256;

  private record Test(Word pattern, boolean longest) {}

  private final Machine<W> machine;
  private final Transducer<W> transducer;
  private final OutputDomain<W> outputs;
  private final Window window;
  private final Dispatcher<W> plain;
  private final Map<State, Entry> entries = new HashMap<>();

  /** For patterns with values put in. A probe keeps its place while it waits for letters. */
  private final Map<Test, Probe> probes = new HashMap<>();

  private long probedAt;

  ValueDispatcher(Machine<W> machine, Window window) {
    this.machine = machine;
    this.transducer = machine.transducer();
    this.outputs = transducer.outputs();
    this.window = window;
    this.plain = new Dispatcher<>(machine, window);
  }

  /** What fires from a state, with {@code none} outputs too; null if that takes more letters. */
  @Nullable List<Firing<W>> firings(State from) {
    return transducer.hasParameters() && entry(from.control()).hasValues
        ? entry(from.control()).firings(from)
        : plain.firings(from.control());
  }

  private Entry entry(State state) {
    return entries.computeIfAbsent(state, Entry::new);
  }

  /** The earliest deadline of a state, or {@link Deadlines#NEVER}. */
  Instant deadline(State state) {
    return entry(state.control()).deadlines.stream()
        .map(move -> due(move, state))
        .reduce(Deadlines.NEVER, Deadlines::earlier);
  }

  /** The first transition of a state that has this deadline. */
  Optional<Firing<W>> expired(State state, Instant due) {
    return entry(state.control()).deadlines.stream()
        .filter(move -> due(move, state).equals(due))
        .findFirst()
        .map(move -> fire(move, 1, known(state)));
  }

  private Instant due(Machine.Move<W> move, State state) {
    return move.transition()
        .deadline()
        .orElseThrow()
        .due(new Bindings(known(state)))
        .orElse(Deadlines.NEVER);
  }

  /** Gives the initial states, each with its output. */
  void start(BiConsumer<State, W> arrive) {
    if (!transducer.hasParameters()) {
      Closure.regular(transducer)
          .initial()
          .forEach((state, output) -> arrive.accept(state, output));
      return;
    }
    Bindings key = transducer.keying().bind(window.key());
    for (Transducer.Start<W> start : transducer.starts()) {
      close(
          start.state().control().with(evaluate(start.state().control(), start.arguments(), key)),
          start.output(),
          arrive);
    }
  }

  /** Gives the states that are active after a move's last letter, with what that letter emits. */
  void enter(Machine.Move<W> move, List<Term> arguments, BiConsumer<State, W> arrive) {
    if (transducer.hasParameters()) {
      close(move.transition().target().with(arguments), move.transition().lastOutput(), arrive);
    } else {
      move.arrivals().forEach((state, output) -> arrive.accept(state, output));
    }
  }

  /** No loop of epsilon moves leads to parameters, so each path that does can be followed alone. */
  private void close(State entered, W before, BiConsumer<State, W> arrive) {
    State state = entered.control();
    Closure<W> closure = Closure.regular(transducer);
    if (outputs.isBottom(before)) {
      return;
    } else if (!entry(state).closesOverValues) {
      closure
          .of(state)
          .forEach((rest, output) -> arrive.accept(rest, outputs.concat(before, output)));
      return;
    }
    W output = outputs.concat(before, withValues(transducer.entryOutput(state), entered));
    if (closure.isRest(state) && !outputs.isBottom(output)) {
      arrive.accept(entered, output);
    }
    for (Transition<W> move : epsilonMoves(state)) {
      List<Term> values = evaluate(move.target(), move.arguments(), new Bindings(known(entered)));
      close(
          move.target().with(values),
          outputs.concat(output, withValues(move.output(), entered)),
          arrive);
    }
  }

  private List<Transition<W>> epsilonMoves(State state) {
    return transducer.transitions(state).stream().filter(Transition::isEpsilon).toList();
  }

  /** An output with the values of a state put in. */
  W withValues(W output, State state) {
    return state.values().isEmpty() || output.equals(outputs.empty())
        ? output
        : outputs.bind(output, state.bindings());
  }

  private Map<String, Term> known(State state) {
    Map<String, Term> values = new HashMap<>();
    for (int i = 0; i < window.key().size(); i++) {
      values.put(transducer.keying().names().get(i), window.key().get(i));
    }
    for (int i = 0; i < state.values().size(); i++) {
      values.put(state.control().parameters().get(i).name(), state.values().get(i));
    }
    return values;
  }

  private Firing<W> fire(Machine.Move<W> move, long length, Map<String, Term> values) {
    Transition<W> transition = move.transition();
    Bindings bindings = new Bindings(values);
    W output = transition.output();
    return new Firing<>(
        move,
        output.equals(outputs.empty()) ? output : outputs.bind(output, bindings),
        length,
        move.silenced()
            ? List.of()
            : evaluate(transition.target(), transition.arguments(), bindings));
  }

  /** The values that some terms give to the parameters of a state. */
  static List<Term> evaluate(State target, List<Term> arguments, Bindings bindings) {
    List<Term> values = new ArrayList<>(arguments.size());
    for (EventType.Field parameter : target.parameters()) {
      try {
        values.add(Terms.evaluated(bindings.apply(arguments.get(values.size())), parameter.type()));
      } catch (ArithmeticException e) {
        throw new LimitExceededException(
            "$%s of state %s has no value: %s".formatted(parameter.name(), target, e.getMessage()));
      }
    }
    return values;
  }

  private final class Entry {
    private final Machine.Table<W> table;
    private final List<Machine.Move<W>> deadlines;
    private final boolean hasValues;
    private final boolean closesOverValues;

    /** The patterns of the table, as they are written. */
    private final Map<Program, Word> written = new HashMap<>();

    /** For the patterns of one event, which can read the values as they read the key. */
    private final Map<Program, Probe> direct = new HashMap<>();

    Entry(State state) {
      table = machine.table(state);
      deadlines = machine.deadlines(state);
      hasValues =
          !state.parameters().isEmpty()
              || table.moves().stream().anyMatch(move -> !move.transition().arguments().isEmpty());
      closesOverValues =
          Graphs.reachable(
                  List.of(state),
                  (State source) -> epsilonMoves(source).stream().map(Transition::target).toList())
              .stream()
              .anyMatch(later -> !later.parameters().isEmpty());
      for (Machine.Move<W> move : hasValues ? table.moves() : List.<Machine.Move<W>>of()) {
        Trigger trigger = move.transition().trigger();
        Stream.concat(Stream.of(trigger.pattern()), trigger.unless().stream())
            .forEach(pattern -> written.put(machine.program(state, pattern), pattern));
      }
      for (Program program : written.keySet()) {
        Probe.ofOneLetter(program, window).ifPresent(probe -> direct.put(program, probe));
      }
    }

    @Nullable List<Firing<W>> firings(State from) {
      List<Term> key = window.key();
      List<Term> variables = new ArrayList<>(key);
      variables.addAll(from.values());
      List<Probe> resolved = new ArrayList<>();
      BitSet matching = new BitSet();
      for (Program program : table.patterns()) {
        Probe probe = direct.get(program);
        probe = probe != null ? probe : probe(program, from, table.measured().get(resolved.size()));
        window.setKey(variables);
        boolean known = probe.resolve();
        window.setKey(key);
        if (!known) {
          return null;
        }
        matching.set(resolved.size(), probe.matched());
        resolved.add(probe);
      }
      List<Firing<W>> firings = new ArrayList<>(1);
      for (Machine.Move<W> move : table.moves()) {
        if (move.fires(matching)) {
          firings.add(fire(move, resolved.get(move.pattern()), from));
        }
      }
      return firings;
    }

    private Probe probe(Program program, State from, boolean longest) {
      if (probes.size() > MOST_PROBES && probedAt != window.start()) {
        probes.clear();
      }
      probedAt = window.start();
      Bindings unknownKey = transducer.keying().bind(transducer.keying().variables());
      return probes.computeIfAbsent(
          new Test(
              StatePatterns.withValues(Objects.requireNonNull(written.get(program)), from),
              longest),
          test ->
              Probe.of(
                  Program.of(
                      Words.mapTerms(test.pattern, unknownKey::apply), transducer.alphabet()),
                  window,
                  longest));
    }

    private Firing<W> fire(Machine.Move<W> move, Probe probe, State from) {
      long end = Dispatcher.endOf(move, probe, window);
      Map<String, Term> values = known(from);
      Dispatcher.bind(move, probe, window, end, values);
      return ValueDispatcher.this.fire(move, end - window.start(), values);
    }
  }
}
