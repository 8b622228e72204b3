package org.atx.core.testing;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.domain.Domains;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.TransitionBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Seeded transducers of a few states.
 *
 * @param plain whether they are deterministic, with one finite word for each output
 */
public record RandomTransducers(RandomWords words, boolean plain) {
  private static final int NO_PART = -1;

  /** Each kind of transducer with each of some seeds, as arguments of a parameterized test. */
  public static Stream<Object[]> cases(int seeds) {
    return Stream.of(RandomWords.values())
        .flatMap(
            words ->
                Stream.of(new RandomTransducers(words, true), new RandomTransducers(words, false)))
        .flatMap(kind -> IntStream.range(0, seeds).mapToObj(seed -> new Object[] {kind, seed}));
  }

  public Transducer<Word> make(long seed) {
    return builder(seed, NO_PART).build();
  }

  /** The transducer of that seed with one run for each {@code $x}, if it has that in an event. */
  public Optional<Transducer<Word>> keyed(long seed) {
    boolean hasKey =
        make(seed).transitions().stream()
            .anyMatch(transition -> Words.parameters(transition.trigger().pattern()).contains("x"));
    return hasKey
        ? Optional.of(builder(seed, NO_PART).per(List.of("x")).build())
        : Optional.empty();
  }

  /**
   * The transducer of that seed with one of its parts drawn anew, which often changes little or
   * nothing.
   */
  public Transducer<Word> variant(long seed) {
    return builder(seed, new Random(~seed * 7919).nextInt(20)).build();
  }

  private TransducerBuilder<Word, Word> builder(long seed, int changedPart) {
    Random shape = new Random(new Random(seed).nextLong());
    AtomicInteger parts = new AtomicInteger();
    Supplier<Random> part =
        () -> new Random(shape.nextLong() + (parts.getAndIncrement() == changedPart ? 104_729 : 0));
    TransducerBuilder<Word, Word> builder =
        Transducer.builder(
            "T" + seed, Domains.input(words.alphabet()), Domains.output(words.alphabet()));
    List<StateBuilder<Word, Word>> states =
        IntStream.range(0, 1 + shape.nextInt(4)).mapToObj(i -> builder.state("q" + i)).toList();
    Function<Random, StateBuilder<Word, Word>> target =
        random ->
            random.nextInt(12) > 0
                ? RandomWords.pick(random, states)
                : random.nextBoolean() ? builder.trap() : builder.bottom();
    Function<Random, Word> closed = random -> words.output(random, Optional.empty(), plain);
    builder.start(states.get(0), closed.apply(part.get()));
    if (!plain && shape.nextInt(4) == 0) {
      builder.start(target.apply(part.get()), closed.apply(part.get()));
    }
    for (StateBuilder<Word, Word> state : states) {
      decorate(state, part.get(), closed);
      int consuming = shape.nextInt(plain ? 1 : 0, 4);
      for (int i = 0; i < consuming; i++) {
        Random random = part.get();
        Word pattern = words.pattern(random);
        TransitionBuilder<Word, Word> transition =
            random.nextInt(3) > 0
                ? state.on(pattern)
                : state
                    .take(pattern)
                    .then(random.nextInt(4) == 0 ? closed.apply(random) : Word.EMPTY);
        transition
            .emit(words.output(part.get(), Optional.of(pattern), plain))
            .to(target.apply(part.get()));
      }
      if (consuming > 0 && shape.nextInt(4) > 0) {
        state
            .otherwise()
            .emit(words.output(part.get(), Optional.of(Word.ANY), plain))
            .to(target.apply(part.get()));
      }
      for (int i = plain ? 0 : shape.nextInt(consuming == 0 ? 0 : -2, 3); i > 0; i--) {
        state.eps().emit(closed.apply(part.get())).to(target.apply(part.get()));
      }
    }
    return builder;
  }

  private void decorate(
      StateBuilder<Word, Word> state, Random random, Function<Random, Word> closed) {
    if (random.nextBoolean()) {
      state.accepting();
      if (random.nextInt(4) == 0) {
        state.concern(random.nextBoolean() ? "Red" : "Blue");
      }
    }
    if (random.nextInt(5) == 0 || plain) {
      state.ordered();
    }
    if (random.nextInt(6) == 0) {
      state.emits(closed.apply(random));
    }
  }
}
