package org.atx.core.testing;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.atx.core.domain.Domains;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.TransitionBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Seeded transducers with any number of takes under way at once, which share few patterns, and may
 * hold values. They have much that {@code reduce} can merge.
 */
public final class OverlappingTakes {
  private static final Term X = Terms.parameter("x");

  private OverlappingTakes() {}

  public static Transducer<Word> make(RandomWords words, long seed) {
    Random random = new Random(new Random(seed).nextLong());
    List<Word> patterns =
        List.of(holdingValue(words, random), words.pattern(random), words.pattern(random));
    boolean silent = random.nextInt(4) == 0;
    Function<Optional<Word>, Word> output =
        pattern -> silent ? Word.EMPTY : words.output(random, pattern, random.nextInt(3) > 0);
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.input(words.alphabet()), Domains.output(words.alphabet()));
    List<StateBuilder<Word, Word>> states =
        IntStream.range(0, 1 + random.nextInt(3)).mapToObj(i -> builder.state("q" + i)).toList();
    for (StateBuilder<Word, Word> state : states) {
      if (random.nextBoolean()) {
        state.accepting();
      }
      if (random.nextInt(4) == 0) {
        state.ordered();
      }
      for (int i = random.nextInt(1, 5); i > 0; i--) {
        Word pattern = RandomWords.pick(random, patterns);
        (random.nextInt(3) > 0 ? state.take(pattern) : state.on(pattern))
            .emit(output.apply(Optional.of(pattern)))
            .to(RandomWords.pick(random, states));
      }
      TransitionBuilder<Word, Word> last =
          switch (random.nextInt(4)) {
            case 0 -> state.eps();
            case 1 -> state.otherwise();
            default -> state.on(Word.ANY);
          };
      last.emit(output.apply(Optional.empty())).to(RandomWords.pick(random, states));
    }
    return random.nextBoolean() ? builder.build() : RandomOperation.doubled(builder.build(), seed);
  }

  private static Word holdingValue(RandomWords words, Random random) {
    if (words == RandomWords.EVENTS) {
      return Words.concat(
          Words.event(RandomWords.Events.GET, X),
          Words.star(Word.ANY),
          Words.event(RandomWords.Events.PUT, X, Term.WILDCARD));
    }
    Word x = Words.parameter("x");
    return random.nextBoolean()
        ? Words.concat(Words.capture(Words.plus(Fixtures.letters("[ab]")), "x"), x)
        : Words.concat(x, Words.star(Word.ANY), x);
  }
}
