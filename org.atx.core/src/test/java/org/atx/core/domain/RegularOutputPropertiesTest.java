package org.atx.core.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import org.atx.core.lattice.Laws;
import org.atx.core.term.Bindings;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.term.Value;
import org.atx.core.testing.RandomWords;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the output domains with naive membership of finite and ultimately periodic words. */
class RegularOutputPropertiesTest {
  private static final String SAMPLES = "org.atx.core.domain.Sample#both";

  private static void denotes(Word word, Sample sample, Predicate<Lasso> expected, String origin) {
    for (Lasso lasso : Lasso.all(sample.letters(), 3)) {
      if (lasso.isIn(word, sample.letters()) != expected.test(lasso)) {
        throw new AssertionError(
            origin + " gave " + WordPrinter.print(word) + ", which is wrong about " + lasso);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void obeysTheLaws(Sample sample) {
    Sample filtered = sample.alphabet().isText() ? sample : sample.with(Sample.POSITIVE);
    Laws.outputDomain(
        Domains.output(sample.alphabet()),
        random -> filtered.word(random, 2, true),
        Precision.TOP,
        Precision.UNORDERED,
        Precision.UNBOUND,
        Sample.FIELDS);
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void inclusionIsExact(Sample sample) {
    RegularOutput domain = Domains.output(sample.alphabet());
    List<Lasso> shortOnes = Lasso.all(sample.letters(), 3);
    List<Lasso> longOnes = Lasso.all(sample.letters(), 7);
    Random random = new Random(2);
    int included = 0;
    for (int round = 0; round < 500; round++) {
      Word left = sample.word(random, 2, true);
      Word right =
          Words.union(sample.word(random, 3, true), Words.forever(sample.word(random, 2, true)));
      boolean answer = domain.lessOrEqual(left, right);
      included += answer ? 1 : 0;
      assertThat(
              (answer ? shortOnes : longOnes)
                  .stream()
                      .noneMatch(
                          lasso ->
                              lasso.isIn(left, sample.letters())
                                  && !lasso.isIn(right, sample.letters())))
          .as("%s <= %s", WordPrinter.print(left), WordPrinter.print(right))
          .isEqualTo(answer);
    }
    assertThat(included).isBetween(100, 400);
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void meetAndQuotientAreExact(Sample sample) {
    RegularOutput domain = Domains.output(sample.alphabet());
    List<List<Letter>> prefixes = RandomWords.inputs(sample.letters(), 2);
    Random random = new Random(3);
    for (int round = 0; round < 100; round++) {
      Word left = sample.word(random, 3, true);
      Word right = sample.word(random, 3, true);
      String operands = WordPrinter.print(left) + ", " + WordPrinter.print(right);
      denotes(
          domain.meet(left, right),
          sample,
          lasso -> lasso.isIn(left, sample.letters()) && lasso.isIn(right, sample.letters()),
          "meet of " + operands);
      List<List<Letter>> chosen =
          List.of(
              prefixes.get(random.nextInt(prefixes.size())),
              prefixes.get(random.nextInt(prefixes.size())));
      denotes(
          domain.leftQuotient(left, Words.union(chosen.stream().map(Words::literal).toList())),
          sample,
          lasso ->
              chosen.stream().anyMatch(prefix -> lasso.after(prefix).isIn(left, sample.letters())),
          "quotient by " + chosen + " of " + operands);
    }
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void simplifyKeepsTheLanguage(Sample sample) {
    RegularOutput domain = Domains.output(sample.alphabet());
    // Few distinct leaves make the rules fire often.
    Sample narrow = new Sample(sample.alphabet(), sample.leaves().subList(0, 2), sample.letters());
    Random random = new Random(4);
    for (int round = 0; round < 500; round++) {
      Word word = (round % 2 == 0 ? sample : narrow).word(random, 4, round % 3 == 0);
      Word simple = domain.simplify(word);
      assertThat(domain.equivalent(word, simple))
          .as("%s became %s", WordPrinter.print(word), WordPrinter.print(simple))
          .isTrue();
      if (round % 20 == 0) {
        denotes(
            simple,
            sample,
            lasso -> lasso.isIn(word, sample.letters()),
            "simplifying " + WordPrinter.print(word));
      }
    }
  }

  @Test
  void listsWordsAndKnowsSingleAndEndlessOnes() {
    RegularOutput domain = Domains.textOutput();
    Sample sample =
        new Sample(
            Alphabet.TEXT,
            List.of(
                Words.text("a"),
                Words.text("ba"),
                Word.EMPTY,
                Words.charClass(CodePointSet.range('a', 'b'))),
            Letter.text("ab"));
    Word finite = Words.star(Word.ANY);
    Random random = new Random(5);
    for (int round = 0; round < 300; round++) {
      Word word = sample.word(random, 3, true);
      List<List<Letter>> expected =
          RandomWords.inputs(sample.letters(), 4).stream()
              .filter(letters -> new Lasso(letters, List.of()).isIn(word, sample.letters()))
              .toList();
      assertThat(domain.words(word, 4)).as(WordPrinter.print(word)).isEqualTo(expected);
      assertThat(domain.isEndless(word)).isEqualTo(!domain.lessOrEqual(word, finite));
      if (!expected.isEmpty()) {
        boolean single = domain.lessOrEqual(word, Words.literal(expected.get(0)));
        assertThat(domain.singleWord(word))
            .as(WordPrinter.print(word))
            .isEqualTo(single ? Optional.of(expected.get(0)) : Optional.empty());
      }
    }
  }

  @Test
  void whatHoldsOfTemplatesHoldsForEveryBinding() {
    RegularOutput domain = Domains.textOutput();
    Sample sample =
        new Sample(
            Alphabet.TEXT,
            List.of(
                Words.text("a"),
                Words.parameter("x"),
                Words.parameter("x"),
                Words.star(Word.ANY),
                Word.EMPTY),
            List.of());
    Random random = new Random(6);
    int included = 0;
    for (int round = 0; round < 500; round++) {
      Word left = sample.word(random, 3, true);
      Word right = sample.word(random, 3, true);
      boolean answer = domain.lessOrEqual(left, right);
      included += answer ? 1 : 0;
      for (String value : List.of("", "a", "ba")) {
        Bindings bindings = Bindings.of("x", Value.of(value));
        Word bound = domain.bind(left, bindings);
        String context =
            WordPrinter.print(left) + ", " + WordPrinter.print(right) + ", " + bindings;
        assertThat(!answer || domain.lessOrEqual(bound, domain.bind(right, bindings)))
            .as(context)
            .isTrue();
        assertThat(domain.equivalent(bound, domain.bind(domain.simplify(left), bindings)))
            .as(context)
            .isTrue();
        assertThat(domain.lessOrEqual(bound, domain.widen(left, Precision.UNBOUND)))
            .as(context)
            .isTrue();
        assertThat(
                domain.lessOrEqual(
                    bound, domain.bind(domain.widen(left, Precision.UNORDERED), bindings)))
            .as(context)
            .isTrue();
      }
    }
    assertThat(included).isBetween(50, 450);
  }
}
