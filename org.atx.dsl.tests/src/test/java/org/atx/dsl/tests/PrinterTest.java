package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Relation;
import org.atx.core.decide.Verdict;
import org.atx.core.domain.Domains;
import org.atx.core.domain.Precision;
import org.atx.core.term.Terms;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.Listable;
import org.atx.core.testing.NaiveModel;
import org.atx.core.testing.OverlappingTakes;
import org.atx.core.testing.RandomOperation;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transform.Operations;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.Spec;
import org.atx.dsl.print.SpecPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is printed reads back, through the parser, as an equivalent transducer. */
class PrinterTest {
  static Stream<Object[]> cases() {
    return RandomTransducers.cases(Integer.getInteger("seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void resultOfEachOperationReadsBack(RandomTransducers kind, int seed) {
    Transducer<Word> written = kind.make(seed);
    List<Transducer<Word>> all =
        new ArrayList<>(
            List.of(
                written,
                Operations.union(List.of(written, kind.variant(seed)), Budget.standard())));
    Stream.of(RandomOperation.values())
        .forEach(operation -> all.add(operation.apply(written, kind.words(), seed)));
    Set<String> seen = new HashSet<>();
    for (Transducer<Word> transducer : all) {
      String text = SpecPrinter.print(transducer);
      if (seen.add(text)) {
        assertReadsBack(transducer, text, kind.words());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void printedReductionIsProvedEquivalentToItsSource(RandomTransducers kind, int seed) {
    Transducer<Word> source =
        Specs.parse(
                SpecPrinter.print(OverlappingTakes.make(kind.words(), kind.plain() ? seed : ~seed)))
            .wordTransducer("T");
    String text = SpecPrinter.print(Operations.reduce(source, Budget.standard()));
    assertThat(
            Decider.within(Budget.of(100_000, 5_000))
                .compare(source, Relation.EQUIVALENT, Specs.parse(text).wordTransducer("T")))
        .as(text)
        .isInstanceOf(Verdict.Yes.class);
  }

  private static void assertReadsBack(Transducer<Word> transducer, String text, RandomWords words) {
    Spec spec = Specs.parse(text);
    assertThat(spec.formatted()).isEqualTo(text);
    Transducer<Word> read = spec.wordTransducer(transducer.name());
    if (Listable.isListable(transducer) && Listable.isListable(read)) {
      NaiveModel ours = new NaiveModel(transducer, 2);
      NaiveModel theirs = new NaiveModel(read, 2);
      assertThat(words.inputs(words == RandomWords.TEXT ? 3 : 2))
          .as(text)
          .allMatch(input -> ours.relates(Relation.EQUIVALENT, theirs, input));
    } else {
      assertThat(
              Decider.within(Budget.of(20_000, 1_000))
                  .compare(transducer, Relation.EQUIVALENT, read)
                  .counterexample())
          .as(text)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("org.atx.dsl.tests.Specs#examples")
  void examplesPrintTheSameAfterReadingBack(Path example) throws IOException {
    Spec spec = Spec.load(example);
    for (String name : spec.transducerNames()) {
      String text = spec.print(spec.transducer(name));
      Spec read = Specs.parse(text);
      assertThat(read.print(read.transducer(name))).isEqualTo(text);
    }
  }

  @Test
  void sugarAndEscapedNamesComeBackAsTheyWereWritten() {
    String text =
        """
        event ^end(^from: string) from `end (?<from>\\S+)`
        event tick

        transducer ^test : events -> text {
          start emit "<" -> ^state
          accepting ordered state ^state concern ^on emits "." {
            take ^end($who) tick* emit $who then ">" -> sink
            on tick -> bottom
            eps -> dead
            else -> trap
          }
          accepting trap state sink {}
          bottom state dead {}
        }
        """;
    Spec spec = Specs.parse(text);
    assertThat(spec.print(spec.transducer())).isEqualTo(text);
  }

  @Test
  void exceptionsWithoutSugarAreSpelledOutWithTheirParametersRenamed() {
    Spec spec =
        Specs.parse(
            Specs.EVENTS
                + """
        transducer T : events -> text {
          ordered state p { on any close($fd) -> q  on open($fd, _) emit $fd }
          state q { on tick }
        }""");
    assertThat(spec.print(spec.derive("merge(T, {p, q})")))
        .contains("on open($fd, _) and not any close($fd2) emit $fd\n");
  }

  @Test
  void keysKeepTheirEventsThoughNoPatternIsLeftThatHasThem() {
    Alphabet events = Alphabet.events(RandomWords.Events.GET, RandomWords.Events.TICK);
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("T", Domains.input(events), Domains.textOutput()).per(List.of("k"));
    builder.state("q").on(Words.event(RandomWords.Events.GET, Terms.parameter("k")));
    assertThat(SpecPrinter.print(builder.build()))
        .contains("text per $k {")
        .doesNotContain("state keys");
    assertThat(
            SpecPrinter.print(
                Operations.widenInputs(builder.build(), Precision.TOP, Budget.standard())))
        .contains("state q { on any }", "state keys { on get($k) }");
  }

  @Test
  void namesThatTheLanguageCannotSpellAreReplaced() {
    TransducerBuilder<Word, Word> builder = Fixtures.textBuilder();
    builder.state("1 a").otherwise().to(builder.state("_1_a"));
    assertThat(Specs.parse(SpecPrinter.print(builder.build())).transducer().states())
        .extracting(State::name)
        .containsExactly("_1_a_2", "_1_a");
  }
}
