package org.atx.dsl.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.c.CAlphabet;
import org.atx.core.decide.Decider;
import org.atx.core.domain.Domains;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.tooling.Dispatch;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.PartialKeys;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.validation.Finding.Part;

/** Warns of what makes a monitor with keys lose alerts, delay them, or use much memory. */
final class KeyChecks<W> {
  private final Transducer<W> transducer;
  private final Keying keying;
  private final Decider decider;

  KeyChecks(Transducer<W> transducer, Budget budget) {
    this.transducer = transducer;
    this.keying = transducer.keying();
    this.decider = Decider.within(budget);
  }

  List<Finding> findings() {
    if (!keying.isKeyed() || CAlphabet.describes(transducer.alphabet())) {
      return List.of();
    } else if (keying.isPartial()) {
      return multiplying().stream().toList();
    }
    List<Transition<W>> looking =
        transducer.transitions().stream()
            .filter(each -> !Patterns.isOneLetter(each.trigger().pattern()))
            .toList();
    List<Finding> findings = new ArrayList<>();
    if (!looking.isEmpty()
        && outputs().anyMatch(output -> !output.equals(transducer.outputs().empty()))) {
      findings.add(
          Finding.of(
              Code.HELD_BACK_OUTPUT,
              Part.of(looking.get(0), transducer),
              "while one key waits here for its next event, the output of all keys is held back; to stay live, give each step a state, and keep values in its parameters, as in: -> seen($t)"));
    }
    looking.forEach(transition -> fragile(transition).ifPresent(findings::add));
    return findings;
  }

  private Stream<W> outputs() {
    return Stream.of(
            transducer.starts().stream().map(Transducer.Start::output),
            transducer.states().stream().map(transducer::entryOutput),
            transducer.transitions().stream()
                .flatMap(each -> Stream.of(each.output(), each.lastOutput())))
        .flatMap(Function.identity());
  }

  private Optional<Finding> multiplying() {
    PartialKeys<W> parts = PartialKeys.of(transducer);
    String cost =
        "each combination of the values of $"
            + String.join(" and $", keying.names())
            + " so far needs a run";
    if (parts.product().isPresent()) {
      return Optional.of(
          Finding.of(
              Code.MULTIPLYING_RUNS,
              Part.of(parts.product().get(), transducer),
              "this event shares no part of the key with the events before it, so "
                  + cost
                  + "; start from an event that carries both"));
    } else if (new Dispatch<>(transducer).forgetsRestingRuns()) {
      return Optional.empty();
    }
    Optional<State> state = parts.observedInPart();
    return Optional.of(
        Finding.of(
            Code.MULTIPLYING_RUNS,
            Part.of(state.orElse(transducer.starts().get(0).state().control())),
            state.isPresent()
                ? "a run may emit, report or get stuck here before its events have carried the whole key, so "
                    + cost
                    + "; let it stutter until they have"
                : "a run does something as it starts, or in its first state without an event of its key, so "
                    + cost
                    + "; let it wait for an event with the whole key"));
  }

  /** Events that the transducer emits are taken not to be in its input. */
  private Optional<Finding> fragile(Transition<W> transition) {
    Word pattern = transition.trigger().pattern();
    Set<EventType> expected = new HashSet<>();
    addEvents(pattern, expected);
    outputs().filter(Word.class::isInstance).forEach(output -> addEvents((Word) output, expected));
    List<EventType> strangers =
        transducer.alphabet().types().stream()
            .filter(type -> keying.mayLackKey(type) && !expected.contains(type))
            .toList();
    if (strangers.isEmpty()
        || transition.source().parameters().stream()
            .anyMatch(each -> Words.parameters(pattern).contains(each.name()))) {
      return Optional.empty();
    }
    // A letter in front binds the key.
    Word keyed = Words.concat(keying.pattern(keying.sites().iterator().next()), pattern);
    List<Letter> match = sample(keyed);
    for (EventType stranger : strangers) {
      Term[] anything =
          Collections.nCopies(stranger.fields().size(), Term.WILDCARD).toArray(Term[]::new);
      for (int gap = 2; gap < match.size(); gap++) {
        List<Letter> broken = new ArrayList<>(match);
        broken.addAll(gap, sample(Words.event(stranger, anything)));
        if (!matches(keyed, broken)) {
          String witness = Wording.input(broken.subList(1, broken.size()));
          String message =
              "'%1$s' goes to the run of every key, and breaks this lookahead: it matches %2$s, but not %3$s; skip it with %1$s*, or give each step a state"
                  .formatted(
                      Syntax.name(stranger.name()),
                      Wording.input(match.subList(1, match.size())),
                      witness);
          return Optional.of(
              new Finding(
                  Code.FRAGILE_LOOKAHEAD,
                  Part.of(transition, transducer),
                  message,
                  Optional.of(witness),
                  List.of()));
        }
      }
    }
    return Optional.empty();
  }

  private List<Letter> sample(Word pattern) {
    return decider.neverMatches(pattern, transducer.alphabet()).counterexample().orElse(List.of());
  }

  private boolean matches(Word pattern, List<Letter> input) {
    TransducerBuilder<Word, Word> probe =
        Transducer.builder("probe", Domains.input(transducer.alphabet()), Domains.textOutput());
    probe.state("first").on(pattern).to(probe.trap());
    return Runner.of(probe.build()).run(input).stuck().isEmpty();
  }

  private static void addEvents(Word word, Set<EventType> events) {
    if (word instanceof Word.Event event) {
      events.add(event.shape().type());
    } else if (word instanceof Word.Literal literal) {
      literal.letters().forEach(letter -> events.add(letter.type()));
    }
    Words.operands(word).forEach(operand -> addEvents(operand, events));
  }
}
