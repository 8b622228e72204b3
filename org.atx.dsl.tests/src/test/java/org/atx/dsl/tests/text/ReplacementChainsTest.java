package org.atx.dsl.tests.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.dsl.ClaimResult;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded chains of replacements with context, against a model on the JDK's regular expressions. */
class ReplacementChainsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 60);
  private static final List<String> INPUTS = inputs(6);

  /** A part of a pattern, in both syntaxes. */
  private record Piece(String spec, String regex) {}

  private record Rule(String spec, Pattern regex, String output) {}

  private record Stage(boolean longest, List<Rule> rules) {
    String apply(String text) {
      StringBuilder out = new StringBuilder();
      for (int at = 0; at < text.length(); ) {
        int end = at;
        String output = text.substring(at, at + 1);
        for (Rule rule : rules) {
          var match = rule.regex.matcher(text).useTransparentBounds(true);
          for (int to = text.length(); to > end; to--) {
            if (match.region(at, to).matches()) {
              end = to;
              output = rule.output.replace("I", text.substring(at, to));
            }
          }
          if (!longest && end > at) {
            break;
          }
        }
        out.append(output);
        at = Math.max(end, at + 1);
      }
      return out.toString();
    }

    String declaration(String name) {
      return "transducer %s : text -> text { accepting %s state q { %s else emit it } }\n"
          .formatted(
              name,
              longest ? "longest" : "ordered",
              rules.stream()
                  .map(
                      rule ->
                          "take %s emit \"%s\" "
                              .formatted(rule.spec, rule.output.replace("I", "\" it \"")))
                  .collect(Collectors.joining()));
    }
  }

  /** All words over three letters, shortest first. */
  private static List<String> inputs(int longest) {
    List<String> words = new ArrayList<>(List.of(""));
    for (int i = 0; words.get(i).length() < longest; i++) {
      for (String letter : List.of("a", "b", "c")) {
        words.add(words.get(i) + letter);
      }
    }
    return words;
  }

  private static String word(Random random, int least) {
    return random
        .ints(least + random.nextInt(2), 'a', 'd')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static Piece context(Random random, String name, String sign) {
    String word = word(random, 1);
    String negated = "not" + Character.toUpperCase(name.charAt(0)) + name.substring(1);
    return switch (random.nextInt(6)) {
      case 0 -> new Piece(name + "(\"" + word + "\")", "(?" + sign + "=" + word + ")");
      case 1 -> new Piece(negated + "(\"" + word + "\")", "(?" + sign + "!" + word + ")");
      default -> new Piece("", "");
    };
  }

  private static Rule rule(Random random) {
    Piece before = context(random, "behind", "<");
    Piece after = context(random, "ahead", "");
    String word = word(random, 1);
    String repeat = random.nextInt(5) == 0 ? "+" : "";
    return new Rule(
        "%s \"%s\"%s %s".formatted(before.spec, word, repeat, after.spec),
        Pattern.compile(before.regex + "(?:" + word + ")" + repeat + after.regex),
        word(random, 0) + (random.nextInt(4) == 0 ? "I" : "") + word(random, 0));
  }

  private static List<Stage> stages(Random random) {
    return IntStream.range(0, 2)
        .mapToObj(
            i ->
                new Stage(
                    random.nextBoolean(),
                    IntStream.range(0, 1 + random.nextInt(2)).mapToObj(j -> rule(random)).toList()))
        .toList();
  }

  private static String declarations(List<Stage> stages, int seed) {
    return stages.get(0).declaration("A" + seed)
        + stages.get(1).declaration("B" + seed)
        + "transducer C%1$d = compose(A%1$d, B%1$d)\n".formatted(seed);
  }

  @Test
  void everyEngineAgreesWithTheModel(@TempDir Path folder) throws IOException {
    List<List<Stage>> chains =
        IntStream.range(0, 15).mapToObj(seed -> stages(new Random(seed * 7919L))).toList();
    String text =
        IntStream.range(0, chains.size())
            .mapToObj(i -> declarations(chains.get(i), i))
            .collect(Collectors.joining());
    Engines engines = new Engines(Spec.parse(text, Path.of("chains.atx")), folder, false);
    for (int i = 0; i < chains.size(); i++) {
      List<Stage> chain = chains.get(i);
      for (String input : INPUTS) {
        assertThat(engines.run("C" + i, input))
            .as("%son %s", declarations(chain, i), input)
            .isEqualTo(chain.get(1).apply(chain.get(0).apply(input)));
      }
    }
  }

  @Test
  void everyVerdictAgreesWithTheModel() {
    int proved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 7919L);
      List<Stage> stages = stages(random);
      Stage first = stages.get(0);
      Stage second = stages.get(1);
      String word = word(random, 2);
      String text =
          declarations(stages, 0)
              + "assert C0 sameresult compose(B0, A0) assert compose(A0, A0) sameresult A0 "
              + "assert C0 avoids \"%s\" assert C0 emits ([^a] | \"a\" [^b] | \"aa\")*"
                  .formatted(word);
      List<Predicate<String>> refutes =
          List.of(
              input -> !second.apply(first.apply(input)).equals(first.apply(second.apply(input))),
              input -> !first.apply(first.apply(input)).equals(first.apply(input)),
              input -> second.apply(first.apply(input)).contains(word),
              input -> !second.apply(first.apply(input)).matches("(?s)([^a]|a[^b]|aa)*"));
      List<ClaimResult> results = Spec.parse(text, Path.of("chains.atx")).test();
      for (int i = 0; i < refutes.size(); i++) {
        assertAgrees(results.get(i), refutes.get(i), text);
        proved += results.get(i).passed() ? 1 : 0;
      }
    }
    assertThat(proved).isBetween(SEEDS / 4, 3 * SEEDS);
  }

  private static void assertAgrees(ClaimResult result, Predicate<String> refutes, String text) {
    Optional<String> shortest = INPUTS.stream().filter(refutes).findFirst();
    String about = text + "\n" + result;
    if (result.problem().isEmpty()) {
      assertThat(shortest).as(about).isEmpty();
      return;
    }
    assertThat(result.problem().get().code()).as(about).isEqualTo(Code.ASSERTION_FAILED);
    String witness = result.problem().get().witness().orElseThrow();
    assertThat(witness).as(about).matches(refutes);
    shortest.ifPresent(
        known -> assertThat(witness.length()).as(about).isLessThanOrEqualTo(known.length()));
  }
}
