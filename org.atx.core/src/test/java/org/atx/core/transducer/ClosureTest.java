package org.atx.core.transducer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.Domains;
import org.atx.core.word.Word;
import org.junit.jupiter.api.Test;

class ClosureTest {
  private final TransducerBuilder<Word, Word> builder = textBuilder();

  private void eps(String from, String output, String to) {
    builder.state(from).eps().emit(text(output)).to(builder.state(to));
  }

  private static <W> Map<String, String> show(Transducer<W> transducer, Map<State, W> closure) {
    return closure.entrySet().stream()
        .collect(
            Collectors.toMap(
                entry -> entry.getKey().name(),
                entry -> transducer.outputs().print(entry.getValue())));
  }

  @Test
  void loopWithWayOutGivesStar() {
    eps("a", "t", "b");
    eps("b", "u", "a");
    eps("a", "w", "out");
    Transducer<Word> transducer = builder.build();
    assertThat(show(transducer, Closure.regular(transducer).initial()))
        .isEqualTo(Map.of("out", "\"tu\"* \"w\""));
    Word joined = Closure.joining(transducer).initial().values().iterator().next();
    assertThat(transducer.outputs().equivalent(joined, star(letters("[tuw]")))).isTrue();
  }

  @Test
  void loopWithoutWayOutGivesBottomAndAnInfiniteWord() {
    eps("start", "a", "x");
    eps("start", "b", "out");
    eps("x", "c", "y");
    eps("y", "d", "x");
    Transducer<Word> transducer = builder.build();
    assertThat(show(transducer, Closure.regular(transducer).initial()))
        .isEqualTo(Map.of("out", "\"b\"", "bottom", "\"a\" forever(\"cd\")"));
  }

  @Test
  void stateWithBothKindsOfMoveStaysActive() {
    eps("both", "x", "out");
    builder.state("both").on(text("a"));
    Transducer<Word> transducer = builder.build();
    assertThat(show(transducer, Closure.regular(transducer).initial()))
        .isEqualTo(Map.of("both", "\"\"", "out", "\"x\""));
  }

  @Test
  void joiningClosureOfSetsIsTheUnionOnTheWay() {
    TransducerBuilder<Word, Artifacts> sets =
        Transducer.builder("S", Domains.textInput(), Domains.set());
    sets.state("a").eps().emit(Artifacts.of("p")).to(sets.state("b"));
    sets.state("b").eps().emit(Artifacts.of("q")).to(sets.state("c"));
    assertThat(Closure.joining(sets.build()).initial().values())
        .containsExactly(Artifacts.of("p", "q"));
  }

  @Test
  void longChainNeedsNoDeepStack() {
    IntStream.range(0, 30_000).forEach(i -> eps("q" + i, "x", "q" + (i + 1)));
    assertThat(Closure.regular(builder.build()).initial().values())
        .containsExactly(text("x".repeat(30_000)));
  }
}
