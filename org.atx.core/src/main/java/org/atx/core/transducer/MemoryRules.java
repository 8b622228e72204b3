package org.atx.core.transducer;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.EventType;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Times;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Checks what only transducers with parameters, deadlines or partial keys can get wrong. */
final class MemoryRules<W> {
  private final Transducer<W> transducer;

  private MemoryRules(Transducer<W> transducer) {
    this.transducer = transducer;
  }

  static <W> void check(Transducer<W> transducer) {
    MemoryRules<W> rules = new MemoryRules<>(transducer);
    transducer
        .starts()
        .forEach(
            start ->
                rules.checkArguments(
                    start.state().control(), start.arguments(), Set.of(), start.origin()));
    transducer.states().forEach(rules::check);
    if (transducer.keying().isPartial()) {
      PartialKeys.of(transducer);
    }
  }

  private void check(State state) {
    Set<String> names = new HashSet<>(transducer.keying().names());
    for (EventType.Field parameter : state.parameters()) {
      require(
          names.add(parameter.name()),
          "state %s has the name $%s twice, or shares it with the key"
              .formatted(state, parameter.name()),
          state.origin());
    }
    require(
        state.kind() == State.Kind.ORDINARY || state.parameters().isEmpty(),
        "a trap or bottom state has no parameters",
        state.origin());
    transducer.transitions(state).forEach(transition -> check(transition, names));
    if (transducer.hasParameters() && afterEpsilon(state).contains(state)) {
      require(
          afterEpsilon(state).stream().allMatch(later -> later.parameters().isEmpty()),
          "a loop of epsilon moves cannot lead to a state with parameters",
          state.origin());
    }
  }

  private Set<State> afterEpsilon(State state) {
    Function<State, List<State>> targets =
        source ->
            transducer.transitions(source).stream()
                .filter(Transition::isEpsilon)
                .map(Transition::target)
                .toList();
    return Graphs.reachable(targets.apply(state), targets);
  }

  private void check(Transition<W> transition, Set<String> ofState) {
    Origin origin = transition.origin();
    Set<String> bound = new HashSet<>(ofState);
    bound.addAll(Patterns.bound(transition.trigger().pattern()));
    if (!transition.isEpsilon() && transition.deadline().isEmpty()) {
      bound.add(Term.IT.name());
    }
    for (Word behind : StatePatterns.lookbehinds(transition.trigger().pattern())) {
      require(
          Collections.disjoint(Words.parameters(behind), ofState),
          "a pattern that looks behind cannot use the state's parameters",
          origin);
    }
    checkArguments(transition.target(), transition.arguments(), bound, origin);
    require(
        !transition.isEpsilon() || transition.concerns().isEmpty(),
        "an epsilon move has no concern; put it on a state",
        origin);
    if (!Patterns.isOneLetter(transition.trigger().pattern())) {
      require(
          !transducer.hasDeadlines(),
          "a transducer with 'after' cannot look ahead; remember the earlier event in a state's parameters",
          origin);
      require(
          !transducer.keying().isPartial(),
          "where events carry only a part of the key, a pattern cannot look ahead; use a state for each step",
          origin);
    }
    if (transition.deadline().isPresent()) {
      transition.deadline().get().terms().forEach(term -> checkBound(term, ofState, origin));
      require(
          !transition.isLoop(),
          "'after' must lead to another state or to other values, or it would fire without end",
          origin);
      require(
          transducer.alphabet().types().stream().anyMatch(type -> Times.clockField(type) >= 0),
          "'after' needs a clock, but no event has a field of the type time",
          origin);
    }
  }

  private void checkArguments(
      State target, List<Term> arguments, Set<String> bound, Origin origin) {
    require(
        arguments.size() == target.parameters().size(),
        "state %s needs values for its parameters %s"
            .formatted(target, Transition.listed(Transition.kept(target))),
        origin);
    arguments.forEach(argument -> checkBound(argument, bound, origin));
  }

  private void checkBound(Term term, Set<String> bound, Origin origin) {
    for (String name : Terms.parameters(term)) {
      require(
          bound.contains(name) || transducer.keying().names().contains(name),
          Syntax.print(Terms.parameter(name)) + " has no value here",
          origin);
    }
  }

  private static void require(boolean holds, String fault, Origin origin) {
    if (!holds) {
      throw new InvalidTransducerException(fault, origin);
    }
  }
}
