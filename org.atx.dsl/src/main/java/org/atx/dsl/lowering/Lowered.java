package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** A transducer of a spec, with what it takes to lower the tests about it. */
public final class Lowered<W> {
  private final Transducer<W> transducer;
  private final OutputSide<W> outputs;
  private final Expansion expansion;

  Lowered(Transducer<W> transducer, OutputSide<W> outputs, Expansion expansion) {
    this.transducer = transducer;
    this.outputs = outputs;
    this.expansion = expansion;
  }

  public Transducer<W> transducer() {
    return transducer;
  }

  /** Another transducer between the same domains, such as the result of an operation. */
  Lowered<W> with(Transducer<W> derived) {
    return new Lowered<>(derived, outputs, expansion);
  }

  /** An expression without variables as a word of the output domain. */
  public W output(Expression expression) {
    return output(expression, Environment.TOP);
  }

  W output(Expression expression, Environment environment) {
    return outputs.lower(new WordLowering(expansion), expression, environment, Optional.empty());
  }

  Word pattern(Expression expression, Environment environment) {
    return new WordLowering(expansion)
        .word(expression, environment, WordContext.pattern(letters()));
  }

  /** An expression as a pattern over the letters that the transducer emits. */
  public Word emitted(Expression expression) {
    Kind letters = outputs instanceof OutputSide.Regular regular ? regular.letters() : Kind.STRING;
    return new WordLowering(expansion)
        .word(expression, Environment.TOP, WordContext.pattern(letters));
  }

  private Kind letters() {
    return Kind.of(transducer.alphabet());
  }

  /** An expression as one concrete input. */
  public List<Letter> input(Expression expression) {

    Word word =
        new WordLowering(expansion)
            .word(expression, Environment.TOP, WordContext.output(letters(), Optional.empty()));
    List<Letter> input = new ArrayList<>();
    if (!spell(word, input)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(expression),
          "the input of a test is one word: it has no alternatives, and a value in every field");
    }
    return input;
  }

  private static boolean spell(Word word, List<Letter> letters) {
    if (word instanceof Word.Literal literal) {
      letters.addAll(literal.letters());
      return true;
    } else if (word instanceof Word.Repeat repeat && repeat.min() == repeat.max()) {
      return IntStream.range(0, repeat.min()).allMatch(i -> spell(repeat.body(), letters));
    }
    return word instanceof Word.Concat concat
        && concat.parts().stream().allMatch(part -> spell(part, letters));
  }
}
