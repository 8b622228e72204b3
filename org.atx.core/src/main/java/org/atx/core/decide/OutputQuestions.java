package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Domains;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.PatternNode;
import org.atx.core.internal.prover.FiniteDecisions;
import org.atx.core.internal.prover.rational.AcceptanceSearch;
import org.atx.core.internal.prover.rational.ResultSearch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Construct;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * The questions about whole inputs and their outputs, for rational functions and their
 * compositions. A claim about the output becomes one more stage, which accepts the texts that break
 * it.
 */
final class OutputQuestions {
  private OutputQuestions() {}

  static <W> Verdict<Difference<W>> sameResult(
      Transducer<W> left, Transducer<W> right, Budget budget) {
    List<Transducer<?>> both = new ArrayList<>(left.stages());
    both.addAll(right.stages());
    Budget work = FiniteForm.withRoomForLiterals(budget, both);
    return decide(
        input -> difference(left, right, input),
        evidence ->
            ResultSearch.counterexample(
                FiniteDecisions.functions(left.stages(), true, work),
                FiniteDecisions.functions(right.stages(), true, work),
                input -> evidence.apply(input).isPresent(),
                work));
  }

  static <W> Optional<Difference<W>> difference(
      Transducer<W> left, Transducer<W> right, List<Letter> input) {
    RunResult<W> ours = Runner.of(left).run(input);
    RunResult<W> theirs = Runner.of(right).run(input);
    boolean same = ours.isAccepted() == theirs.isAccepted();
    return Optional.of(
            new Difference<>(
                input,
                input.size() + 1,
                same ? Difference.Aspect.ACCEPTED_OUTPUT : Difference.Aspect.ACCEPTANCE,
                ours.states(),
                theirs.states()))
        .filter(
            found ->
                !same
                    || !ours.outputs().equivalent(ours.acceptedOutput(), theirs.acceptedOutput()));
  }

  /** A yes says that there is no input which it accepts, or else none which it rejects. */
  static Verdict<List<Letter>> lacks(Transducer<?> transducer, boolean accepted, Budget budget) {
    Budget work = FiniteForm.withRoomForLiterals(budget, transducer.stages());
    return decide(
        input ->
            Optional.of(input)
                .filter(own -> Runner.of(transducer).run(own).isAccepted() == accepted),
        evidence ->
            AcceptanceSearch.find(
                FiniteDecisions.functions(transducer.stages(), false, work),
                accepted,
                input -> evidence.apply(input).isPresent(),
                work));
  }

  static Verdict<List<Letter>> emits(Transducer<?> transducer, Word language, Budget budget) {
    return neverAccepted(transducer, outside(language), budget);
  }

  private static Transducer<Word> outside(Word language) {
    TransducerBuilder<Word, Word> outside =
        Transducer.builder("outside", Domains.textInput(), Domains.textOutput());
    StateBuilder<Word, Word> first = outside.state("first").accepting();
    first.on(Words.concat(language, Word.END)).to(outside.bottom());
    first.otherwise().to(outside.state("other").accepting().kind(State.Kind.TRAP));
    return outside.build();
  }

  static Verdict<List<Letter>> avoids(Transducer<?> transducer, Word pattern, Budget budget) {
    TransducerBuilder<Word, Word> finder =
        Transducer.builder("finder", Domains.textInput(), Domains.textOutput());
    StateBuilder<Word, Word> scan = finder.state("scan");
    scan.on(pattern).to(finder.state("found").accepting().kind(State.Kind.TRAP));
    scan.otherwise();
    // Every text holds the empty word, although no pattern matches that.
    return Patterns.hasEmptyWord(pattern)
        ? lacks(transducer, true, budget)
        : neverAccepted(transducer, finder.build(), budget);
  }

  private static Verdict<List<Letter>> neverAccepted(
      Transducer<?> transducer, Transducer<Word> judge, Budget budget) {
    if (!transducer.outputs().equals(Domains.textOutput())) {
      throw new IllegalArgumentException(transducer + " does not emit text");
    }
    @SuppressWarnings("unchecked") // The words of the text domain are Words.
    Transducer<Word> source = (Transducer<Word>) transducer;
    return lacks(judge.after(source), true, budget);
  }

  /**
   * Decides refinement where the right side only emits a language at its start, which is another
   * way to say {@code emits}. Each step is observed, so a yes also needs the prefixes of its words
   * in it.
   */
  static <W> Optional<Verdict<Difference<W>>> refinesConstant(
      Transducer<W> left, Transducer<W> right, Budget budget) {
    Optional<Word> language =
        constantLanguage(right)
            .filter(any -> FiniteForm.mayFit(left) && left.outputs().equals(right.outputs()));
    if (language.isEmpty()) {
      return Optional.empty();
    }
    Verdict<List<Letter>> emits = emits(left, language.get(), budget);
    return emits.isYes() && staysWithin(left, language.get(), budget)
        ? Optional.of(new Verdict.Yes<>())
        : emits
            .counterexample()
            .flatMap(
                input ->
                    Counterexamples.difference(
                        Decider.pair(left, Relation.REFINES, right),
                        new InputSearch.Input(List.of(), input),
                        budget))
            .map(Verdict.No::new);
  }

  /** The language of a transducer that accepts every input, and emits nothing after its start. */
  private static <W> Optional<Word> constantLanguage(Transducer<W> transducer) {
    State only = transducer.states().get(0);
    boolean constant =
        transducer.outputs() instanceof RegularOutput outputs
            && outputs.equals(Domains.textOutput())
            && FiniteForm.mayFit(transducer)
            && transducer.states().size() == 1
            && transducer.starts().size() == 1
            && only.isAccepting()
            && transducer.entryOutput(only).equals(Word.EMPTY)
            && transducer.transitions().size() == 1
            && ignoresEachLetter(transducer.transitions().get(0))
            && !Construct.FOREVER.occursIn((Word) transducer.starts().get(0).output())
            && !Construct.FILTER.occursIn((Word) transducer.starts().get(0).output());
    return constant ? Optional.of((Word) transducer.starts().get(0).output()) : Optional.empty();
  }

  private static boolean ignoresEachLetter(Transition<?> loop) {
    return loop.trigger().equals(Trigger.on(Word.ANY)) && loop.output().equals(Word.EMPTY);
  }

  private static boolean staysWithin(Transducer<?> transducer, Word language, Budget budget) {
    FiniteForm<Word> form = FiniteForm.of(outside(language), budget.renewed());
    PatternNode start = form.automaton(form.transducer().states().get(0), 0).start(0);
    return start.mayEndEverywhere()
        && transducer.states().stream().allMatch(state -> state.concerns().isEmpty())
        && lacks(transducer, false, budget).isYes();
  }

  private static <E> Verdict<E> decide(
      Function<List<Letter>, Optional<E>> evidence,
      Function<Function<List<Letter>, Optional<E>>, Optional<List<Letter>>> search) {
    try {
      Optional<List<Letter>> input = search.apply(evidence);
      return input.isEmpty()
          ? new Verdict.Yes<>()
          : evidence
              .apply(input.get())
              .<Verdict<E>>map(Verdict.No::new)
              .orElse(new Verdict.Unknown<>("running did not confirm the input that was found"));
    } catch (LimitExceededException e) {
      return new Verdict.Unknown<>(String.valueOf(e.getMessage()));
    }
  }
}
