package org.atx.core.internal.prover.comparison;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.automata.OutputLanguages;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.RunLocation;
import org.atx.core.term.EventType;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Says the plain outputs of a built-in domain as tokens, such that equal tokens mean equal outputs.
 * For words, the converse holds too.
 *
 * @param written gives an output as a word, from it and the pattern that binds its parameters
 */
record PlainOutputs<W>(BiFunction<W, Word, Word> written, OutputToken.Role role) {
  private static final EventType ARTIFACT =
      EventType.of("<artifact>", new EventType.Field("name", Type.STRING));

  /** The domain is that of words or that of sets. */
  static <W> PlainOutputs<W> of(OutputDomain<W> domain, Budget budget) {
    if (domain instanceof RegularOutput words) {
      OutputToken.Role role =
          words.alphabet().isText() ? OutputToken.Role.TEXT : OutputToken.Role.EVENTS;
      OutputLanguages languages = new OutputLanguages(words.alphabet(), budget.renewed());
      Map<Word, Word> known = new HashMap<>();
      Function<Word, Word> single = word -> languages.single(word).orElse(word);
      return new PlainOutputs<>(
          (output, pattern) -> known.computeIfAbsent((Word) output, single), role);
    }
    return new PlainOutputs<>(
        (output, pattern) -> listed((Artifacts) output, pattern), OutputToken.Role.EVENTS);
  }

  /** In the order in which the pattern binds their parameters, whatever those are called. */
  private static Word listed(Artifacts set, Word pattern) {
    List<String> names = List.copyOf(Words.parameters(pattern));
    return Words.concat(
        set.terms().stream()
            .sorted(
                Comparator.comparingInt(
                    term ->
                        Terms.parameters(term).stream().findFirst().map(names::indexOf).orElse(-1)))
            .map(term -> Words.event(ARTIFACT, term))
            .toList());
  }

  List<OutputToken> tokens(RunLocation.Way<W> way, Tokenizer tokenizer) {
    return Stream.concat(
            tokens(way.fired(), way.output(), tokenizer).stream(),
            tokens(Optional.empty(), way.arrival(), tokenizer).stream())
        .toList();
  }

  List<OutputToken> tokens(Optional<Machine.Move<W>> move, W output, Tokenizer tokenizer) {
    Word pattern = move.map(fired -> fired.program().pattern()).orElse(Word.NONE);
    return tokenizer.emitted(move, written.apply(output, pattern), role);
  }
}
