package org.atx.core.testing;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.atx.core.domain.Domains;
import org.atx.core.domain.OutputDomain;
import org.atx.core.term.CodePointSet;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Writes a transducer in other words that mean the same, so that two share no pattern. */
public final class Rewording {
  private final Random random;

  private Rewording(long seed) {
    this.random = new Random(new Random(seed).nextLong());
  }

  /** An equivalent transducer. */
  public static Transducer<Word> of(Transducer<Word> transducer, long seed) {
    Rewording rewording = new Rewording(seed);
    Map<Word, Word> known = new HashMap<>();
    return mapped(
        transducer,
        pattern -> known.computeIfAbsent(pattern, rewording::reworded),
        transducer.outputs(),
        output -> output);
  }

  /** The transducer with each pattern and each output replaced by its image. */
  public static <W> Transducer<W> mapped(
      Transducer<Word> transducer,
      UnaryOperator<Word> patterns,
      OutputDomain<W> domain,
      Function<Word, W> outputs) {
    TransducerBuilder<Word, W> builder =
        Transducer.builder("R", Domains.input(transducer.alphabet()), domain)
            .per(transducer.keying());
    for (State state : transducer.states()) {
      StateBuilder<Word, W> copy =
          builder.state(state.name()).emits(outputs.apply(transducer.entryOutput(state)));
      if (state.isAccepting()) {
        state.concerns().forEach(copy.accepting()::concern);
      }
      for (Transition<Word> each : transducer.transitions(state)) {
        Trigger old = each.trigger();
        if (!each.isImplied()) {
          copy.when(
                  each.isEpsilon()
                      ? old
                      : new Trigger(
                          old.kind(),
                          patterns.apply(old.pattern()),
                          old.unless().stream().map(patterns).toList()))
              .emit(outputs.apply(each.output()))
              .then(outputs.apply(each.lastOutput()))
              .to(builder.state(each.target().name()));
        }
      }
    }
    transducer
        .starts()
        .forEach(
            start ->
                builder.start(builder.state(start.state().name()), outputs.apply(start.output())));
    return builder.build();
  }

  /** Each rule keeps the order in which matches are preferred. */
  private Word reworded(Word pattern) {
    Word word = Words.mapOperands(pattern, this::reworded);
    if (random.nextInt(4) == 0) {
      return word;
    } else if (word instanceof Word.Repeat repeat && repeat.max() == Word.Repeat.UNBOUNDED) {
      Word body = repeat.body();
      if (repeat.min() == 0) {
        return Words.optional(Words.plus(body));
      } else if (body instanceof Word.Literal literal && literal.size() == 2 && repeat.min() == 1) {
        Word first = Words.letter(literal.letters().get(0));
        Word second = Words.letter(literal.letters().get(1));
        return Words.concat(first, Words.star(Words.concat(second, first)), second);
      }
      return Words.concat(body, Words.repeat(body, repeat.min() - 1, repeat.max()));
    } else if (word instanceof Word.CharClass letters) {
      CodePointSet first = CodePointSet.of(letters.set().first());
      return Words.union(Words.charClass(first), Words.charClass(letters.set().minus(first)));
    }
    return word instanceof Word.Event ? Words.and(word, Word.ANY) : word;
  }
}
