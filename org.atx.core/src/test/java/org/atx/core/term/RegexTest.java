package org.atx.core.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexTest {
  private static final List<String> LEAVES =
      List.of(
          "a",
          "b",
          "A",
          ".",
          " ",
          "\\d",
          "\\W",
          "\\s",
          "[^a]",
          "[a-c1]",
          "[\\d\\n-]",
          "\\p{Lu}",
          "\\P{L}",
          "\\x61",
          "\\x{1F600}",
          "\\.",
          "\\Qa.\\E");
  private static final List<String> LETTERS =
      List.of("a", "a", "b", "A", "1", " ", ".", "\n", "😀");

  private static String pick(Random random, List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static String regex(Random random, int depth) {
    Supplier<String> operand = () -> regex(random, depth - 1);
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0 -> pick(random, LEAVES);
      case 1, 2 -> operand.get() + operand.get();
      case 3 -> operand.get() + "|" + operand.get();
      // Anchors come with a letter: the JDK ends a repetition at an empty round, as in (^a*){2} on
      // "a".
      case 4 ->
          pick(random, List.of("^", "\\b", "\\B", ""))
              + pick(random, LEAVES)
              + pick(random, List.of("\\z", "\\b", "", "+"));
      default ->
          pick(random, List.of("(", "(?:", "(?i:", "(?s:"))
              + operand.get()
              + ")"
              + pick(random, List.of("", "*", "+", "?", "*?", "{2}", "{1,}", "{0,2}"));
    };
  }

  @Test
  void agreesWithTheJdkAndWithItsOwnMoves() {
    Random random = new Random(1);
    int matched = 0;
    for (int round = 0; round < 1500; round++) {
      String source = regex(random, 3);
      Regex regex = Regex.parse(source);
      Pattern peer = Pattern.compile(source);
      for (int trial = 0; trial < 30; trial++) {
        String string =
            Stream.generate(() -> pick(random, LETTERS))
                .limit(random.nextInt(5))
                .collect(Collectors.joining());
        boolean expected = peer.matcher(string).matches();
        matched += expected ? 1 : 0;
        assertThat(regex.matches(string))
            .as("%s on %s", source, Syntax.quote(string))
            .isEqualTo(expected);
        if (trial == 0) {
          assertThat(acceptsByMoves(regex, string))
              .as("%s on %s", source, Syntax.quote(string))
              .isEqualTo(expected);
        }
      }
    }
    assertThat(matched).isGreaterThan(2000);
  }

  private static boolean acceptsByMoves(Regex regex, String string) {
    Regex.State state = regex.start();
    for (int codePoint : string.codePoints().toArray()) {
      List<Regex.Move> moves = state.moves();
      assertThat(moves.stream().mapToInt(move -> move.on().size()).sum())
          .isEqualTo(CodePointSet.ALL.size());
      state =
          moves.stream()
              .filter(move -> move.on().contains(codePoint))
              .findFirst()
              .orElseThrow()
              .target();
    }
    return state.accepts();
  }

  @Test
  void survivesWhatBacktrackingAndFullAutomataDoNot() {
    assertThat(Regex.parse("(a|aa)+b").matches("a".repeat(1_000_000))).isFalse();
    String noise =
        new Random(2)
            .ints(50_000, 0, 2)
            .mapToObj(bit -> bit == 0 ? "a" : "b")
            .collect(Collectors.joining());
    Regex far = Regex.parse(".*a.{30}");
    assertThat(far.matches(noise + "a" + "b".repeat(30))).isTrue();
    assertThat(far.matches(noise + "b".repeat(31))).isFalse();
  }

  @Test
  void namesGroupsAndEqualsBySource() {
    Regex regex = Regex.parse("for (?<user>\\S+) from (?P<host>.*)$");
    assertThat(regex.groupNames()).containsExactly("user", "host");
    assertThat(regex.start().next('f')).isEqualTo(Regex.parse(regex.source()).start().next('f'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "(a)\\1 # 3 # backreferences are not supported",
        "a(?=b) # 1 # lookahead and lookbehind are not supported",
        "a(b # 1 # this group has no closing ')'",
        "a[z-b] # 2 # the range z-b runs backwards",
        "a*+ # 2 # possessive repetition is not supported",
        "a{1001} # 2 # a count can be at most 1000",
        "a\\y # 1 # \\y is not a known escape",
        "[\\uD800] # 1 # U+D800 is not a Unicode scalar value",
        "((a{1000}){1000}){1000} # 0 # the expression is too large once its repetitions are written out"
      })
  void namesPlaceAndCause(String source, int offset, String cause) {
    assertThatThrownBy(() -> Regex.parse(source))
        .hasMessage(cause)
        .isInstanceOfSatisfying(
            RegexSyntaxException.class, fault -> assertThat(fault.offset()).isEqualTo(offset));
  }

  @Test
  void parsersAnswerAnyTextWithAResultOrAPlace() {
    List<String> pieces =
        List.of(
            "\\ \\ \\ [ ] ^ - { } ( ) (? < > P p u x Q E 0 1 D800 L a i : , * + ? | & $ 😀 \ud800"
                .split(" "));
    Random random = new Random(3);
    for (int round = 0; round < 20_000; round++) {
      String text =
          Stream.generate(() -> pick(random, pieces))
              .limit(random.nextInt(8))
              .collect(Collectors.joining());
      String source = round % 2 == 0 ? text : "[" + text + (round % 4 == 1 ? "]" : "");
      try {
        if (round % 2 == 0) {
          assertThat(Regex.parse(source).start().moves()).isNotEmpty();
        } else {
          CodePointSet set = CodePointSet.parse(source);
          assertThat(CodePointSet.parse(set.toString())).as(source).isEqualTo(set);
        }
      } catch (RegexSyntaxException fault) {
        assertThat(fault.offset()).as(source).isBetween(0, source.length());
      }
    }
    assertThatThrownBy(() -> Regex.parse("(".repeat(100_000)))
        .hasMessage("groups can nest at most 100 deep");
  }
}
