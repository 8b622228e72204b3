package org.atx.dsl.validation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.decide.Decider;
import org.atx.core.decide.EpsilonLoop;
import org.atx.core.decide.Nondeterminism;
import org.atx.core.decide.Usage;
import org.atx.core.decide.Verdict;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transform.Operations;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Explanations;
import org.atx.dsl.validation.Finding.Note;
import org.atx.dsl.validation.Finding.Part;

/** Asks core's questions about one transducer, and words the answers. */
final class TransducerChecks<W> {
  private final Transducer<W> transducer;
  private final Budget budget;

  TransducerChecks(Transducer<W> transducer, Budget budget) {
    this.transducer = transducer;
    this.budget = budget;
  }

  List<Finding> determinism(Set<State> tolerated) {
    Verdict<Nondeterminism<W>> verdict = Decider.within(budget).determinism(transducer, tolerated);
    if (verdict instanceof Verdict.Unknown<?> unknown) {
      return undecided("whether this transducer is deterministic", unknown.reason());
    }
    return verdict.counterexample().map(this::describe).stream().toList();
  }

  private Finding describe(Nondeterminism<W> found) {
    List<Part> parts =
        found.transitions().stream().map(transition -> Part.of(transition, transducer)).toList();
    if (parts.isEmpty()) {
      parts =
          IntStream.range(0, transducer.starts().size()).limit(2).mapToObj(Part::start).toList();
    }
    String other =
        found.transitions().isEmpty() ? "this start is taken too" : "this transition can fire too";
    return new Finding(
        Code.NONDETERMINISTIC,
        parts.get(0),
        Explanations.of(found),
        Optional.of(Wording.input(found.input())),
        parts.stream().skip(1).map(part -> new Note(part, other)).toList());
  }

  List<Finding> loops() {
    try {
      return Decider.within(budget).epsilonLoops(transducer).stream().map(this::describe).toList();
    } catch (LimitExceededException e) {
      return undecided("what its epsilon loops emit", String.valueOf(e.getMessage()));
    }
  }

  private Finding describe(EpsilonLoop<W> loop) {
    Transition<W> first = loop.cycle().get(0);
    String cycle =
        first.source()
            + loop.cycle().stream()
                .map(move -> " -> " + move.target())
                .collect(Collectors.joining());
    String message =
        "the epsilon moves %s loop%s, and emit %s"
            .formatted(
                cycle,
                loop.divergent() ? " with no way out" : "",
                Explanations.output(transducer.outputs(), loop.output()));
    List<Note> rest =
        loop.moves().stream()
            .filter(move -> !move.equals(first))
            .map(move -> new Note(Part.of(move, transducer), "part of the loop"))
            .toList();
    return new Finding(
        loop.divergent() ? Code.DIVERGENT_LOOP : Code.EPSILON_LOOP,
        Part.of(first, transducer),
        message,
        Optional.empty(),
        rest);
  }

  List<Finding> usage() {
    Usage<W> usage = Decider.within(budget).usage(transducer);
    List<Finding> findings = new ArrayList<>();
    usage
        .undecided()
        .ifPresent(
            reason -> findings.addAll(undecided("which of its transitions can fire", reason)));
    for (State state : usage.unreachableStates()) {
      findings.add(
          Finding.of(Code.UNREACHABLE_STATE, Part.of(state), "no input leads to state " + state));
    }
    // The entries of a table have one origin, and that is dead only if all of them are.
    Set<Transition<W>> dead = Set.copyOf(usage.deadTransitions());
    Set<Origin> done =
        dead.isEmpty()
            ? new HashSet<>()
            : transducer.transitions().stream()
                .filter(each -> !dead.contains(each))
                .map(Transition::origin)
                .collect(Collectors.toCollection(HashSet::new));
    for (Transition<W> transition : usage.deadTransitions()) {
      if (!done.add(transition.origin())) {
        continue;
      }
      findings.add(
          Finding.of(
              Code.DEAD_TRANSITION,
              Part.of(transition, transducer),
              "no input fires this transition"));
    }
    return findings;
  }

  List<Finding> equivalentStates() {
    List<List<State>> groups;
    try {
      groups = Operations.equivalentStates(transducer, budget.renewed());
    } catch (LimitExceededException e) {
      return undecided("which of its states are equivalent", String.valueOf(e.getMessage()));
    }
    List<Finding> findings = new ArrayList<>();
    for (List<State> group : groups) {
      State first = group.get(0);
      for (State later : group.subList(1, group.size())) {
        findings.add(
            new Finding(
                Code.EQUIVALENT_STATES,
                Part.of(later),
                "state %s is equivalent to %s, so the two can be one state".formatted(later, first),
                Optional.empty(),
                List.of(new Note(Part.of(first), "it does the same as this"))));
      }
    }
    return findings;
  }

  private static List<Finding> undecided(String question, String reason) {
    return List.of(
        Finding.of(Code.UNDECIDED, Part.WHOLE, "cannot decide " + question + ": " + reason));
  }
}
