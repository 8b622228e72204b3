package org.atx.core.transducer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.printed;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.capture;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.parameter;
import static org.atx.core.word.Words.plus;
import static org.atx.core.word.Words.text;

import java.util.function.Consumer;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.RandomWords;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

class TransducerBuilderTest {
  private static void assertRefused(Consumer<StateBuilder<Word, Word>> parts, String cause) {
    assertThatThrownBy(() -> oneState(parts))
        .isInstanceOf(InvalidTransducerException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesPartsWithoutMeaning() {
    assertRefused(
        state -> state.on(Words.optional(capture(text("a"), "x"))).emit(parameter("x")),
        "$x, which has no value");
    assertRefused(state -> state.eps().emit(IT), "it, which has no value");
    assertRefused(state -> state.on(Words.forever(text("a"))), "not in a pattern");
    assertRefused(
        state -> state.on(Words.event(RandomWords.Events.TICK)), "not a letter of the input");
    assertRefused(
        state -> state.on(Words.where(text("a"), Terms.equal(Terms.parameter("y"), Value.of("a")))),
        "$y is not bound");
    assertRefused(state -> state.on(text("a")).then(text("b")), "only 'take'");
    assertRefused(state -> state.kind(State.Kind.BOTTOM), "cannot accept");
  }

  @Test
  void refusesHugePatterns() {
    Word huge = Words.repeat(Words.repeat(text("a"), 1000, 1000), 1000, 1000);
    assertThatThrownBy(() -> oneState(state -> state.on(huge)))
        .isInstanceOf(LimitExceededException.class);
  }

  @Test
  void knowsItsLookahead() {
    assertThat(oneState(state -> state.on(letters("[a-z]"))).lookahead()).hasValue(0);
    assertThat(oneState(state -> state.on(Words.not(text("abc")))).lookahead()).hasValue(2);
    assertThat(
            oneState(state -> state.on(concat(capture(text("ab"), "x"), parameter("x"), Word.END)))
                .lookahead())
        .hasValue(4);
    assertThat(oneState(state -> state.on(plus(text("a")))).lookahead()).isEmpty();
  }

  @Test
  void orderedFiresOnlyTheFirstMatchAndElseTheRest() {
    Transducer<Word> transducer =
        oneState(
            state -> {
              state.ordered().otherwise().emit(text("3"));
              state.on(text("ab")).emit(text("1"));
              state.on(text("a")).emit(text("2"));
            });
    assertThat(printed(transducer, "abac")).isEqualTo("\"1323\"");
  }

  @Test
  void stutteringSparesStatesWithEpsilonMovesAndBottom() {
    TransducerBuilder<Word, Word> builder = textBuilder().stuttering();
    builder.state("waits").emits(text("w")).on(text("a")).to(builder.bottom());
    builder.state("passes").eps().to(builder.state("waits"));
    Transducer<Word> transducer = builder.build();
    assertThat(transducer.transitions())
        .filteredOn(Transition::isImplied)
        .extracting(loop -> loop.source().name())
        .containsExactly("waits");
    assertThat(printed(transducer, "bba")).isEqualTo("\"www\"");
    assertThat(printed(transducer, "ab")).isEqualTo("none");
  }
}
