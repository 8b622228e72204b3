package org.atx.core.transducer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.util.SharedPrefix;
import org.atx.core.term.EventType;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Checks what a builder holds, and resolves {@code else}, {@code ordered} and {@code stuttering}.
 */
final class Assembly<I, W> {
  private final TransducerBuilder<I, W> builder;
  private final OutputDomain<W> outputs;
  private final Keying keying;
  private final List<State> states = new ArrayList<>();

  /** A large transducer has few different triggers, which shared fit into the processor's cache. */
  private final Map<Trigger, Trigger> sharedTriggers = new HashMap<>();

  /** For each pattern that has been checked, what an output may use. */
  private final Map<Word, Set<String>> usable = new HashMap<>();

  Assembly(TransducerBuilder<I, W> builder) {
    this.builder = builder;
    this.outputs = builder.outputs;
    this.keying = KeySites.of(builder);
  }

  Transducer<W> transducer() {
    if (builder.states.isEmpty()) {
      throw new InvalidTransducerException(
          "transducer " + builder.name + " has no state", Origin.NONE);
    }
    List<W> entryOutputs = new ArrayList<>();
    for (StateBuilder<I, W> state : builder.states.values()) {
      check(state);
      states.add(
          new State(
              state.index,
              state.name,
              state.kind,
              state.accepting,
              state.concerns,
              state.origin,
              state.parameters));
      entryOutputs.add(checkOutput(state.entryOutput, namesOf(state.parameters), state.origin));
    }
    List<List<Transition<W>>> outgoing = new ArrayList<>();
    builder.states.values().forEach(state -> outgoing.add(transitions(state)));
    if (!builder.states.containsKey(Transducer.BOTTOM)
        && !Closure.divergent(states, outgoing::get).isEmpty()) {
      states.add(
          new State(
              states.size(), Transducer.BOTTOM, State.Kind.BOTTOM, false, List.of(), Origin.NONE));
      outgoing.add(List.of());
      entryOutputs.add(outputs.empty());
    }
    Transducer<W> transducer =
        new Transducer<>(
            builder.name,
            builder.inputs.alphabet(),
            outputs,
            keying,
            states,
            starts(),
            outgoing,
            entryOutputs);
    if (transducer.extension().isPresent() || keying.isPartial()) {
      MemoryRules.check(transducer);
    }
    return transducer;
  }

  private static Set<String> namesOf(List<EventType.Field> parameters) {
    return parameters.isEmpty()
        ? Set.of()
        : parameters.stream().map(EventType.Field::name).collect(Collectors.toSet());
  }

  private List<Transducer.Start<W>> starts() {
    List<Transducer.Start<W>> starts = new ArrayList<>();
    for (TransducerBuilder.Start<I, W> start : builder.starts) {
      W output = checkOutput(start.output(), Set.of(), start.origin());
      starts.add(
          new Transducer.Start<>(
              states.get(start.state().index).with(start.arguments()), output, start.origin()));
    }
    return starts.isEmpty()
        ? List.of(new Transducer.Start<>(states.get(0), outputs.empty(), states.get(0).origin()))
        : starts;
  }

  private void check(StateBuilder<I, W> state) {
    String fault = null;

    if (!state.concerns.isEmpty() && !state.accepting) {
      fault = "has a concern, so it must be accepting";
    } else if (state.kind != State.Kind.ORDINARY && !state.transitions.isEmpty()) {
      fault = "is a trap or bottom state, so it cannot have transitions";
    } else if (state.kind == State.Kind.BOTTOM && state.accepting) {
      fault = "is a bottom state, so it cannot accept";
    } else if (Transducer.isPredeclared(state.name)
        && (state.accepting
            || !state.kind.name().equalsIgnoreCase(state.name)
            || !state.entryOutput.equals(outputs.empty()))) {
      fault = "is predeclared, so it cannot be changed";
    }
    if (fault != null) {
      throw new InvalidTransducerException("state " + state.name + " " + fault, state.origin);
    }
  }

  private List<Transition<W>> transitions(StateBuilder<I, W> state) {
    State source = states.get(state.index);
    List<Word> own = new ArrayList<>();
    boolean stutters =
        state.kind == State.Kind.TRAP || (builder.stuttering && state.kind == State.Kind.ORDINARY);
    for (TransitionBuilder<I, W> written : state.transitions) {
      if (written.otherwise || written.trigger.kind() == Trigger.Kind.EPSILON) {
        stutters = false;
      } else if (written.deadline.isEmpty()) {
        own.add(written.trigger.pattern());
      }
    }
    List<Word> patterns = state.ordered ? SharedPrefix.of(own) : own;
    List<Transition<W>> transitions = new ArrayList<>();
    Transition.Extras kept =
        new Transition.Extras(Transition.kept(source), List.of(), Optional.empty());
    int earlier = 0;
    for (TransitionBuilder<I, W> written : state.transitions) {
      Trigger trigger = written.trigger;
      checkParts(written, source);
      if (written.otherwise) {
        trigger = trigger.unless(patterns);
      } else if (state.ordered
          && trigger.kind() != Trigger.Kind.EPSILON
          && written.deadline.isEmpty()) {
        trigger = trigger.unless(patterns.subList(0, earlier++));
      }
      if (trigger.unless().isEmpty()) {
        trigger = sharedTriggers.computeIfAbsent(trigger, same -> same);
      }
      State target = states.get(written.target.index);
      List<Term> arguments =
          target.equals(source) && written.arguments.isEmpty()
              ? kept.arguments()
              : written.arguments;
      transitions.add(
          new Transition<>(
              source,
              trigger,
              written.output,
              written.lastOutput,
              target,
              written.origin,
              false,
              new Transition.Extras(arguments, written.concerns, written.deadline)));
    }
    if (stutters) {
      Trigger rest = Trigger.on(Word.ANY).unless(patterns);
      transitions.add(
          new Transition<>(
              source, rest, outputs.empty(), outputs.empty(), source, state.origin, true, kept));
    }
    return List.copyOf(transitions);
  }

  private void checkParts(TransitionBuilder<I, W> written, State source) {
    Trigger trigger = written.trigger;
    trigger.unless().forEach(pattern -> checkPattern(pattern, source, written.origin));
    boolean consumes = trigger.kind() != Trigger.Kind.EPSILON && written.deadline.isEmpty();
    Set<String> bound =
        consumes ? checkPattern(trigger.pattern(), source, written.origin) : Set.of();
    if (!source.parameters().isEmpty()) {
      bound = new HashSet<>(bound);
      bound.addAll(namesOf(source.parameters()));
    }
    checkOutput(written.output, bound, written.origin);
    if (!written.lastOutput.equals(outputs.empty()) && trigger.kind() != Trigger.Kind.TAKE) {
      throw new InvalidTransducerException(
          "only 'take' has an output for its last letter", written.origin);
    }
    checkOutput(written.lastOutput, Set.of(), written.origin);
  }

  private Set<String> checkPattern(Word written, State source, Origin origin) {
    Word pattern = StatePatterns.withVariables(written, source, keying);
    Set<String> names = usable.get(pattern);
    if (names == null) {
      try {
        Program.of(
            Words.mapTerms(pattern, keying.bind(keying.variables())::apply),
            builder.inputs.alphabet());
      } catch (IllegalArgumentException e) {
        throw new InvalidTransducerException(String.valueOf(e.getMessage()), origin);
      }
      names = new HashSet<>(Patterns.bound(pattern));
      names.add(Term.IT.name());
      usable.put(pattern, names);
    }
    return names;
  }

  private W checkOutput(W output, Set<String> bound, Origin origin) {
    if (!output.equals(outputs.empty())) {
      for (String name : outputs.parameters(output)) {
        if (!bound.contains(name) && !keying.names().contains(name)) {
          throw new InvalidTransducerException(
              "the output uses "
                  + Syntax.print(Terms.parameter(name))
                  + ", which has no value here",
              origin);
        }
      }
    }
    return output;
  }
}
