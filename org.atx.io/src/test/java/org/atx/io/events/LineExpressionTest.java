package org.atx.io.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.term.LineSearch;
import org.atx.core.term.Regex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LineExpressionTest {
  private static final List<String> ATOMS =
      List.of("a a b ab é . [^a] [ab] \\w \\W \\S ^ $ \\b \\B (?i:A) [é😀] 😀".split(" "));
  private static final List<String> REPEATS =
      List.of("* + ? *? +? ?? {2} {0,2} {1,3}? {2,}".split(" "));
  private static final List<String> LETTERS = List.of("a", "a", "b", "A", "é", " ", "😀");

  private final Random random = new Random(1);
  private int groups;

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String expression(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(7)) {
      case 0 -> pick(ATOMS);
      case 1 -> pick(ATOMS) + pick(REPEATS);
      case 2 -> "(?:" + expression(depth - 1) + ")" + pick(REPEATS);
      case 3 -> "(?<g" + groups++ + ">" + expression(depth - 1) + ")";
      case 4 -> "(?:" + expression(depth - 1) + "|" + expression(depth - 1) + ")";
      default -> expression(depth - 1) + expression(depth - 1);
    };
  }

  @Test
  void theQuickSearchFindsWhatRe2Finds() {
    int quick = 0;
    for (int round = 0; round < 100 * Integer.getInteger("seeds", 60); round++) {
      Regex regex = Regex.parse(expression(4));
      Pattern peer = Pattern.compile(regex.forLineSearch());
      LineExpression own = new LineExpression(regex);
      LineSearch search = new LineSearch(regex);
      for (int trial = 0; trial < 12; trial++) {
        String line =
            Stream.generate(() -> pick(LETTERS))
                .limit(random.nextInt(9))
                .collect(Collectors.joining());
        byte[] padded = ("b" + line + "a").getBytes(UTF_8);

        Matcher match = peer.matcher(line);
        boolean found = match.find();
        assertThat(own.find(padded, 1, padded.length - 1, false))
            .as("%s on %s", regex, line)
            .isEqualTo(found);
        for (String group : found ? regex.groupNames() : List.<String>of()) {
          assertThat(own.group(own.groupOf(group)))
              .as("%s of %s on %s", group, regex, line)
              .isEqualTo(Objects.requireNonNullElse(match.group(own.groupOf(group) + 1), ""));
        }
        if (found && !own.requiredTexts().isEmpty()) {
          assertThat(own.requiredTexts()).as("%s on %s", regex, line).anyMatch(line::contains);
        }
        quick += search.find(padded, 1, padded.length - 1) == LineSearch.Result.FOUND ? 1 : 0;
      }
    }
    assertThat(quick).isGreaterThan(20_000);
  }

  @Test
  @Timeout(60)
  void backtrackingWithoutEndIsLeftToRe2() {
    LineExpression nested = new LineExpression(Regex.parse("(?:(?:a+)+b|(?<last>a)!)"));
    assertThat(nested.find("a".repeat(50_000))).isFalse();
    assertThat(nested.find("a".repeat(50_000) + "!")).isTrue();
    assertThat(nested.group(0)).isEqualTo("a");
    assertThat(new LineExpression(Regex.parse("^(?:a|b)*$")).find("ab".repeat(100_000))).isTrue();
  }

  @Test
  void theLongestTextsThatEachMatchHoldsAreRequired() {
    assertThat(
            new LineExpression(Regex.parse("^\\S+ sshd: (?:Failed|Accepted) \\w")).requiredTexts())
        .containsExactly(" sshd: ");
    assertThat(new LineExpression(Regex.parse("a(?:Failed|Accepted)")).requiredTexts())
        .containsExactly("Failed", "Accepted");
  }
}
