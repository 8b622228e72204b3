package org.atx.dsl.lowering;

import java.util.List;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.Domains;
import org.atx.core.domain.RegularOutput;
import org.atx.core.term.Term;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.atx.Call;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Gives {@code compose} and {@code identity} their meaning. */
final class Composition {
  private Composition() {}

  static Lowered<Word> identity(Alphabet letters, Expansion expansion) {
    OutputSide.Regular outputs = new OutputSide.Regular(Domains.output(letters), Kind.of(letters));
    TransducerBuilder<Word, Word> identity =
        Transducer.builder("identity", Domains.input(letters), outputs.domain());
    identity.state("copy").accepting().otherwise().emit(Words.insert(Term.IT));
    return new Lowered<>(identity.build(), outputs, expansion);
  }

  /** The chain of the stages, each of which has an argument of the call. */
  static Lowered<?> of(Call call, List<Lowered<?>> stages, Budget budget) {
    Lowered<?> chain = stages.get(0);
    for (int i = 1; i < stages.size(); i++) {
      try {
        chain = append(chain.transducer(), stages.get(i), budget);
      } catch (IllegalArgumentException | LimitExceededException misfit) {
        throw new Refusal(
            Code.TYPE_MISMATCH,
            Ranges.of(call.getArguments().get(i - 1)),
            String.valueOf(misfit.getMessage()));
      }
    }
    return chain;
  }

  private static <W> Lowered<W> append(Transducer<?> chain, Lowered<W> next, Budget budget) {
    if (!(chain.outputs() instanceof RegularOutput)) {
      throw new IllegalArgumentException(chain + " emits a set, which no stage can read");
    }
    @SuppressWarnings("unchecked") // The words of a regular domain are Words.
    Transducer<Word> first = (Transducer<Word>) chain;
    Transducer<W> composed = Operations.compose(first, next.transducer(), budget);
    return next.with(composed.named(first.name() + "_" + next.transducer().name()));
  }
}
