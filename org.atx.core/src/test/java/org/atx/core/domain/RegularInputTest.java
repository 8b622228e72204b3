package org.atx.core.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.not;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.internal.automata.LetterGraph;
import org.atx.core.lattice.Laws;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.testing.NaiveMatcher;
import org.atx.core.testing.RandomWords;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RegularInputTest {
  private static final String SAMPLES = "org.atx.core.domain.Sample#both";
  private static final RegularInput TEXT = Domains.textInput();
  private static final RegularInput EVENTS = Domains.eventInput(Sample.EVENTS.alphabet());
  private static final Word PUT_N = Words.event(Sample.PUT, Sample.N);

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void obeysTheLaws(Sample sample) {
    RegularInput domain = Domains.input(sample.alphabet());
    Function<Random, Word> words = random -> sample.with(Word.END).word(random, 2, false);
    Laws.booleanAlgebra(domain, words);
    Laws.wordDomain(domain, words);
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void complementHoldsTheOtherWords(Sample sample) {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      Word word = sample.word(random, 3, false);
      Word others = Domains.input(sample.alphabet()).complement(word);
      for (List<Letter> letters : RandomWords.inputs(sample.letters(), 3)) {
        Lasso finite = new Lasso(letters, List.of());
        assertThat(finite.isIn(others, sample.letters()))
            .as("%s in %s", letters, word)
            .isNotEqualTo(finite.isIn(word, sample.letters()));
      }
    }
  }

  private static Word pattern(Sample sample, Random random) {
    Supplier<Word> part = () -> sample.word(random, 2, false);
    return switch (random.nextInt(6)) {
      case 0 -> not(part.get());
      case 1 -> Words.and(part.get(), part.get());
      case 2 -> Words.and(part.get(), not(Words.and(part.get(), not(part.get()))));
      case 3 -> Words.union(not(part.get()), part.get());
      default -> concat(sample.word(random, 0, false), part.get(), part.get());
    };
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void theLanguageOfALongFilterMatchesWhereItDoes(Sample sample) {
    RegularInput domain = Domains.input(sample.alphabet());
    Random random = new Random(2);
    for (int round = 0; round < 150; round++) {
      Word pattern = pattern(sample.with(Word.END), random);
      Word language = domain.meet(pattern, domain.top());
      for (List<Letter> input : RandomWords.inputs(sample.letters(), 3)) {

        assertThat(NaiveMatcher.longest(language, input, 0).isPresent())
            .as("%s on %s", WordPrinter.print(pattern), input)
            .isEqualTo(NaiveMatcher.longest(pattern, input, 0).isPresent());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void aWidenedPatternMatchesTooAndWithTheSameValues(Sample sample) {
    RegularInput domain = Domains.input(sample.alphabet());
    Word x = Words.parameter("x");
    Sample binding =
        sample.alphabet().isText()
            ? sample.with(
                Word.END,
                x,
                x,
                not(x),
                Words.capture(Words.plus(text("a")), "x"),
                Words.capture(concat(Word.ANY, Word.ANY), "y"),
                Words.parameter("y"))
            : sample.with(
                Word.END, x, PUT_N, PUT_N, not(PUT_N), Sample.POSITIVE, Words.capture(PUT_N, "x"));
    Random random = new Random(3);
    for (int round = 0; round < 150; round++) {
      Word pattern = pattern(binding, random);
      for (Precision precision :
          List.of(
              Precision.TOP,
              Sample.FIELDS,
              new Precision.Lookahead(0),
              new Precision.Lookahead(1))) {
        Word wider = domain.widen(pattern, precision);
        String context = WordPrinter.print(pattern) + " widened to " + WordPrinter.print(wider);
        for (List<Letter> input : RandomWords.inputs(sample.letters(), 3)) {

          Optional<NaiveMatcher.Match> after = NaiveMatcher.longest(wider, input, 0);
          NaiveMatcher.longest(pattern, input, 0)
              .ifPresent(
                  before -> {
                    assertThat(after).as("%s on %s", context, input).isPresent();
                    assertThat(after.orElseThrow().bindings().values().entrySet())
                        .as("%s on %s", context, input)
                        .isSubsetOf(before.bindings().values().entrySet());
                  });
          if (precision instanceof Precision.Lookahead lookahead
              && input.size() > lookahead.letters()) {
            List<Letter> seen = input.subList(0, lookahead.letters() + 1);
            assertThat(NaiveMatcher.longest(wider, seen, 0).isPresent())
                .as("%s on %s", context, input)
                .isEqualTo(after.isPresent());
          }
        }
      }
    }
  }

  private static String cut(RegularInput domain, Word pattern, int lookahead) {
    return domain
        .print(domain.widen(pattern, new Precision.Lookahead(lookahead)))
        .replace('"', '\'');
  }

  @Test
  void wideningKeepsWhatItCan() {
    Word q = Words.parameter("q");
    assertThat(cut(TEXT, concat(text("abc"), star(text("d"))), 1)).isEqualTo("'ab'");
    assertThat(cut(TEXT, not(text("abc")), 1)).isEqualTo("[^a] | 'a' (any | end)");
    assertThat(cut(TEXT, concat(q, star(not(q)), q), 0)).isEqualTo("$q");
    assertThat(cut(EVENTS, concat(Sample.POSITIVE, PUT_N, Word.END), 1))
        .isEqualTo("(put($n) where $n > 0) put($n)");
    assertThat(
            EVENTS.print(
                EVENTS.widen(concat(q, Sample.POSITIVE, not(Sample.put(1))), Sample.FIELDS)))
        .isEqualTo("$q put any");
    assertThat(TEXT.widen(concat(text("a"), Word.END), Precision.TOP)).isEqualTo(Word.ANY);
  }

  @Test
  void refusesPatternsThatAreNotRegular() {
    assertThatThrownBy(() -> EVENTS.complement(concat(PUT_N, PUT_N)))
        .hasMessageStartingWith("$n relates different letters");
    assertThat(EVENTS.bind(concat(PUT_N, PUT_N), Bindings.of("n", Value.of(2))))
        .isEqualTo(concat(Sample.put(2), Sample.put(2)));
  }

  @Test
  void letterGraphsAreTrimmedAndSpeakOfFields() {
    Word word =
        Words.union(
            concat(Sample.POSITIVE, star(Words.event(Sample.STOP))),
            concat(Word.ANY, Words.and(Sample.put(1), Sample.put(2))));
    LetterGraph graph = LetterGraph.of(word, Sample.EVENTS.alphabet(), Budget.standard());
    Term positive =
        Terms.compare(new Term.Variable(0, Type.INT), Term.Relation.GREATER, Value.of(0));
    assertThat(graph.size()).isEqualTo(2);
    assertThat(graph.edges(graph.start()))
        .containsExactly(new LetterGraph.Edge(Sample.PUT, positive, 1));
    assertThat(graph.edges(1)).containsExactly(new LetterGraph.Edge(Sample.STOP, Value.TRUE, 1));
    assertThat(List.of(graph.accepts(0), graph.accepts(1))).containsExactly(false, true);
  }
}
