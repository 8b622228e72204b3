package org.atx.dsl.lowering;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.Domains;
import org.atx.core.domain.OutputDomain;
import org.atx.core.word.Word;
import org.atx.dsl.atx.Any;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Choice;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.None;
import org.atx.dsl.atx.Quantifier;
import org.atx.dsl.atx.Repetition;
import org.atx.dsl.atx.Sequence;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.Literals;

/** An output domain, and how the words of a spec become its words. */
sealed interface OutputSide<W> {
  OutputDomain<W> domain();

  /** Lowers an output of the transition whose variables {@code words} holds. */
  W lower(WordLowering words, Expression output, Environment environment, Optional<Kind> consumed);

  /** Text or events. */
  record Regular(OutputDomain<Word> domain, Kind letters) implements OutputSide<Word> {
    @Override
    public Word lower(
        WordLowering words, Expression output, Environment environment, Optional<Kind> consumed) {
      return words.word(output, environment, WordContext.output(letters, consumed));
    }
  }

  /** Sets of artifacts. */
  record Sets(Expansion expansion) implements OutputSide<Artifacts> {
    @Override
    public OutputDomain<Artifacts> domain() {
      return Domains.set();
    }

    @Override
    public Artifacts lower(
        WordLowering words, Expression output, Environment environment, Optional<Kind> consumed) {
      expansion.startWord();
      return set(words.values(), output, environment, WordContext.output(Kind.STRING, consumed));
    }

    private Artifacts set(
        ValueLowering values, Expression expression, Environment environment, WordContext place) {
      Environment.Closure closure = ValueLowering.resolve(expression, environment);
      return expansion.nested(
          expression, () -> resolved(values, closure.expression(), closure.environment(), place));
    }

    private Artifacts resolved(
        ValueLowering values, Expression expression, Environment environment, WordContext place) {
      Function<Expression, Artifacts> part = each -> set(values, each, environment, place);
      if (expression instanceof Sequence sequence) {
        return domain().concatAll(sequence.getOperands().stream().map(part).toList());
      } else if (expression instanceof Choice choice) {
        return domain().joinAll(choice.getOperands().stream().map(part).toList());
      } else if (expression instanceof None) {
        return domain().bottom();
      } else if (expression instanceof Any) {
        return domain().top();
      } else if (expression instanceof Call call
          && call.getTarget() instanceof WordDeclaration word) {
        return expansion.call(
            call, environment, inner -> set(values, word.getBody(), inner, place));
      } else if (expression instanceof Call call
          && call.getTarget().getName().equals(Predefined.FOREVER.spelling())) {
        return domain().forever(part.apply(call.getArguments().get(0).getValue()));
      } else if (expression instanceof Repetition repetition) {
        Artifacts set = part.apply(repetition.getOperand());
        for (Quantifier quantifier : repetition.getQuantifiers()) {
          Literals.Bounds bounds = Literals.bounds(quantifier);
          set = bounds.max() == 0 ? domain().empty() : bounds.min() == 0 ? domain().star(set) : set;
        }
        return set;
      }
      return Artifacts.of(List.of(values.lower(expression, environment, place).term()));
    }
  }
}
