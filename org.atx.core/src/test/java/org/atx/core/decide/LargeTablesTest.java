package org.atx.core.decide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.oneState;
import static org.atx.core.testing.Fixtures.replacing;
import static org.atx.core.testing.Fixtures.spelled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.run.Runner;
import org.atx.core.run.TextFunction;
import org.atx.core.term.Builtin;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Tables of thousands of entries, and patterns with counts, are decided within the budget of a
 * warning.
 */
class LargeTablesTest {
  private static final Decider DECIDER = Decider.within(Budget.standard().times(0.1));
  private static final List<String> KEYS = keys();

  /**
   * Phrases over 2,000 letters, some of them astral, and some the start of another. Longest first.
   */
  private static List<String> keys() {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                random
                    .ints(1 + random.nextInt(4), 0, 2000)
                    .mapToObj(n -> Character.toString(n < 50 ? 0x1F600 + n : 0x4E00 + n))
                    .collect(Collectors.joining()))
        .distinct()
        .limit(5000)
        .sorted(Comparator.comparingInt(key -> -key.codePointCount(0, key.length())))
        .toList();
  }

  private static Transducer<Word> table(List<String> keys, String changed, boolean ordered) {
    return oneState(
        state -> {
          keys.forEach(
              key ->
                  state
                      .take(Words.text(key))
                      .emit(Words.text(key.equals(changed) ? "?" : "<" + key.hashCode() + ">")));
          (ordered ? state.ordered() : state).otherwise().emit(IT);
        });
  }

  @ParameterizedTest
  @EnumSource(Relation.class)
  void theOrderAmongKeysOfOneLengthIsNoDifferenceButOneOutputIs(Relation relation) {
    List<String> shuffled = new ArrayList<>(KEYS);
    Collections.shuffle(shuffled, new Random(2));
    shuffled.sort(Comparator.comparingInt(key -> -key.codePointCount(0, key.length())));
    Transducer<Word> table = table(KEYS, "", true);
    assertThat(DECIDER.compare(table, relation, table(shuffled, "", true)).isYes()).isTrue();
    assertThat(
            DECIDER
                .compare(table, relation, table(shuffled, KEYS.get(7), true))
                .counterexample()
                .map(found -> spelled(found.input())))
        .contains(KEYS.get(7));
  }

  @Test
  void keysThatStartOthersAreFoundOut() {
    assertThat(DECIDER.determinism(table(KEYS, "", true)).isYes()).isTrue();
    assertThat(DECIDER.determinism(table(KEYS, "", false)).counterexample().orElseThrow().input())
        .hasSize(2);

    List<String> shortestFirst = new ArrayList<>(KEYS);
    Collections.reverse(shortestFirst);
    Set<String> all = Set.copyOf(KEYS);
    Usage<Word> usage = DECIDER.usage(table(shortestFirst, "", true));
    assertThat(usage.undecided()).isEmpty();
    assertThat(usage.deadTransitions())
        .map(dead -> spelled(((Word.Literal) dead.trigger().pattern()).letters()))
        .isNotEmpty()
        .containsExactlyElementsOf(
            shortestFirst.stream()
                .filter(
                    key ->
                        IntStream.range(1, key.length())
                            .anyMatch(end -> all.contains(key.substring(0, end))))
                .toList());
  }

  @Test
  void bothEnginesReplaceTheLongestKey() {
    Random random = new Random(3);
    String text =
        Stream.generate(() -> KEYS.get(random.nextInt(KEYS.size())))
            .limit(400)
            .map(
                key ->
                    random.nextBoolean()
                        ? key
                        : key.substring(0, key.offsetByCodePoints(key.length(), -1)))
            .collect(Collectors.joining());
    StringBuilder expected = new StringBuilder();
    for (String rest = text; !rest.isEmpty(); ) {
      String letter = Character.toString(rest.codePointAt(0));
      String key = KEYS.stream().filter(rest::startsWith).findFirst().orElse("");
      expected.append(key.isEmpty() ? letter : "<" + key.hashCode() + ">");
      rest = rest.substring(Math.max(letter.length(), key.length()));
    }
    Transducer<Word> table = table(KEYS, "", true);
    assertThat(TextFunction.of(table).orElseThrow().transform(text)).isEqualTo(expected.toString());
    assertThat(Runner.of(table).run(text).output()).isEqualTo(Words.text(expected));
  }

  @Test
  void aStateWithThousandsOfEventsFindsThoseThatMatch() {
    EventType code =
        EventType.of(
            "code",
            new EventType.Field("kind", Type.STRING),
            new EventType.Field("number", Type.INT));
    Term number = Terms.parameter("n");
    Transducer<Word> names =
        oneState(
            Alphabet.events(code),
            Alphabet.TEXT,
            state -> {
              state.ordered();
              for (int n = 0; n < 3000; n += 3) {
                state
                    .on(Words.event(code, Value.of("a"), Value.of(n)))
                    .emit(Words.text("literal "));
                state
                    .on(Words.event(code, Term.WILDCARD, Value.of(n + 1)))
                    .emit(Words.text("field "));
                state
                    .on(
                        Words.where(
                            Words.event(code, Term.WILDCARD, number),
                            Terms.equal(number, Value.of(n + 2))))
                    .emit(Words.text("condition "));
              }
              state.on(Words.event(code, Term.WILDCARD, number)).emit(Words.insert(number));
            });
    List<Letter> input =
        IntStream.of(2997, 1, 1502, 3000)
            .mapToObj(n -> code.with(Value.of("a"), Value.of(n)))
            .toList();
    assertThat(Runner.of(names).run(input).output())
        .isEqualTo(Words.text("literal field condition 3000"));
  }

  @Test
  void aBoundOf64ShowsAt65Letters() {
    Word name = letters("[a-z0-9.]");
    Word host = Words.concat(Words.text("@"), Words.capture(Words.plus(letters("[a-z]")), "host"));
    Word masked = Words.concat(Words.text("*@"), Words.parameter("host"));
    Verdict<Difference<Word>> verdict =
        DECIDER.compare(
            replacing(Words.concat(Words.plus(name), host), masked),
            Relation.SAME_RESULT,
            replacing(Words.concat(Words.repeat(name, 1, 64), host), masked));
    assertThat(spelled(verdict.counterexample().orElseThrow().input()))
        .isEqualTo("a".repeat(65) + "@a");
  }

  @Test
  void builtInWordsAreComparedOnTheLettersThatTellThemApart() {
    Term upper = Terms.call(Builtin.UPPER, Term.IT);
    Term twice = Terms.call(Builtin.UPPER, Terms.call(Builtin.LOWER, Term.IT));
    Verdict<Difference<Word>> verdict =
        DECIDER.compare(
            replacing(Word.ANY, Words.insert(upper)),
            Relation.SAME_RESULT,
            replacing(Word.ANY, Words.insert(twice)));
    assertThat(spelled(verdict.counterexample().orElseThrow().input())).isEqualTo("İ");
    Word latin = letters("[a-zA-Z]");
    assertThat(
            DECIDER
                .compare(
                    replacing(latin, Words.insert(upper)),
                    Relation.SAME_RESULT,
                    replacing(latin, Words.insert(twice)))
                .isYes())
        .isTrue();
  }
}
