package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.re2j.Pattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.term.Regex;
import org.atx.core.term.RegexSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An expression means the same after {@code from} as after {@code matches}. */
class RegexDialectTest {
  @TempDir private Path folder;

  private Outcome run(String spec, String input) throws IOException {
    Path file = Files.writeString(folder.resolve("spec.atx"), spec);
    return Outcome.withInput(input, "run", file.toString(), "--input-format", "log");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          caf\\u00e9         # café  # cafe
          \\p{IsLatin}+      # éa    # яa
          [[:digit:]x]+      # 1x2   # d
          [[:^alpha:]]       # 1     # a
          (?i)é              # É     # e
          (?i)[а-я]+         # ПриВЕТ # hello
          (?i)σ              # ς     # s
          (?i)k              # K     # \u212A
          a\\e?\\0101\\u{1F600} # aA😀 # aA
          """)
  void bothTakeAndRefuseTheSameLines(String regex, String taken, String refused)
      throws IOException {
    String spec =
        """
        event found from `^%1$s$`
        event line(text: string) from `(?<text>.*)`
        transducer T : events -> text {
          state q {
            on found emit "found "
            on line($t) where $t matches `%1$s` emit "matches only "
            else emit "neither "
          }
        }""";
    assertThat(run(spec.formatted(regex), taken + "\n" + refused + "\n").out())
        .startsWith("found neither ");
    assertThat(Regex.parse(regex).matches(taken)).isTrue();
  }

  @Test
  void groupsAreGreedyOrLazyAndADotTakesAllOfALine() throws IOException {
    String spec =
        """
        event line(a: string, b: string, c: string) from `(?<a>.*?),(?<b>.*),(?<c>.*)`
        transducer T : events -> text { state q { on line($a, $b, $c) emit "${a}|${b}|${c}" } }""";
    assertThat(run(spec, "1,2,3,4\u2028x\n").out()).startsWith("1|2,3|4\u2028x");
  }

  @Test
  void whateverIsAcceptedIsSearchedWithTheSameMeaning() {
    List<String> pieces =
        List.of(
            "a a A b é É k ( ( ) ) (?i) (?i: (?<g> | | * + ? *? {2} {0,2} . ^ $ \\b \\B [^a] [Aa] \\W \\p{Lu} [[:upper:]] [^\\s\\S] \\x{1F600}"
                .split(" "));
    List<String> letters = List.of("a", "A", "b", "é", "É", "K", " ", "😀");
    Random random = new Random(1);
    int matched = 0;
    for (int round = 0; round < 20_000; round++) {
      Regex regex;
      try {
        regex = Regex.parse(joined(pieces, random, 8));
      } catch (RegexSyntaxException malformed) {
        continue;
      }
      Pattern search = Pattern.compile(regex.forLineSearch());
      for (int trial = 0; trial < 20; trial++) {
        String line = joined(letters, random, 4);
        assertThat(search.matches(line)).as("%s on %s", regex, line).isEqualTo(regex.matches(line));
        matched += regex.matches(line) ? 1 : 0;
      }
    }
    assertThat(matched).isGreaterThan(5000);
  }

  private static String joined(List<String> parts, Random random, int bound) {
    return Stream.generate(() -> parts.get(random.nextInt(parts.size())))
        .limit(random.nextInt(bound))
        .collect(Collectors.joining());
  }
}
