package org.atx.core.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.capture;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.parameter;
import static org.atx.core.word.Words.plus;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.domain.Domains;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.junit.jupiter.api.Test;

class GraphRunTest {
  /** Each edge is written as source, letter, target; the root is 0. */
  private static RootedGraph<Character> graph(String... edges) {
    return new RootedGraph<>() {
      @Override
      public Character root() {
        return '0';
      }

      @Override
      public List<Edge<Character>> edges(Character node) {
        return Stream.of(edges)
            .filter(edge -> edge.charAt(0) == node)
            .map(edge -> new Edge<>(Letter.of(edge.charAt(1)), edge.charAt(2)))
            .toList();
      }
    };
  }

  private static void assertOutput(List<ActiveState<Word>> states, Word expected) {
    assertThat(states)
        .singleElement()
        .extracting(ActiveState::output)
        .matches(output -> Domains.textOutput().equivalent(output, expected));
  }

  private static Transducer<Word> marking(Word pattern, Word output) {
    return oneState(
        state -> {
          state.on(pattern).emit(output);
          state.otherwise().emit(text("-"));
        });
  }

  @Test
  void cycleGivesStar() {
    GraphRun<Character, Word> run =
        GraphRun.of(marking(Word.ANY, IT), graph("0a1", "1b1", "1c2"), Budget.standard());
    assertOutput(run.atEnd(), concat(text("a"), star(text("b")), text("c")));
  }

  @Test
  void lookaheadMatchesAlongAnyPathWithEachPathsCaptures() {
    Transducer<Word> transducer =
        marking(concat(text("a"), capture(letters("[bc]"), "next")), parameter("next"));
    assertOutput(
        GraphRun.of(transducer, graph("0a1", "1b2", "1c3"), Budget.standard()).at('1'),
        letters("[bc]"));
    assertOutput(
        GraphRun.of(transducer, graph("0a1", "1b2", "1d3"), Budget.standard()).at('1'),
        letters("[b\\-]"));
  }

  @Test
  void pathThatNeverEndsCanRefuteLookahead() {
    Transducer<Word> transducer = marking(concat(star(text("a")), text("b")), text("!"));
    assertOutput(
        GraphRun.of(transducer, graph("0a1", "1a1"), Budget.standard()).at('1'), plus(text("-")));
    assertOutput(
        GraphRun.of(transducer, graph("0a1", "1a2", "2b3"), Budget.standard()).at('1'), text("!"));
  }

  @Test
  void concernsNameTheirNodes() {
    TransducerBuilder<Word, Word> builder = textBuilder().stuttering();
    builder.state("fine").on(text("b")).to(builder.state("bad").accepting().concern("B"));
    assertThat(
            GraphRun.of(builder.build(), graph("0a1", "0b2", "2a3"), Budget.standard()).concerns())
        .isEqualTo(Map.of("B", Set.of('2', '3')));
  }

  @Test
  void abstractWordRunsAllItsWordsAndLooksIntoItsLookahead() {
    Transducer<Word> transducer = marking(concat(letters("[a-z]"), text("!")), IT);
    assertOutput(
        GraphRun.onAbstractWord(transducer, letters("[a-m]"), text("!"), Budget.standard()),
        letters("[a-m]"));
    assertOutput(
        GraphRun.onAbstractWord(transducer, plus(text("a")), text("?"), Budget.standard()),
        plus(text("-")));
  }
}
