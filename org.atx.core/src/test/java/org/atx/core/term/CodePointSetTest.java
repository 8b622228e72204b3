package org.atx.core.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodePointSetTest {
  private static final int[] POINTS = {
    0, 1, '\n', '&', '-', '\\', ']', '^', 'a', 0xD7FF, 0xD800, 0xDFFF, 0xE000, 0xFFFF, 0x10000,
    0x10FFFF
  };

  private static CodePointSet set(Random random) {
    return CodePointSet.unionOf(
        Stream.generate(
                () ->
                    CodePointSet.range(
                        POINTS[random.nextInt(POINTS.length)],
                        POINTS[random.nextInt(POINTS.length)]))
            .limit(3)
            .toList());
  }

  @Test
  void operationsAgreeWithMembership() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      CodePointSet a = set(random);
      CodePointSet b = set(random);
      for (int point : POINTS) {
        assertThat(a.union(b).contains(point)).isEqualTo(a.contains(point) || b.contains(point));
        assertThat(a.intersect(b).contains(point))
            .isEqualTo(a.contains(point) && b.contains(point));
        assertThat(a.minus(b).contains(point)).isEqualTo(a.contains(point) && !b.contains(point));
        assertThat(a.complement().contains(point))
            .isEqualTo(CodePointSet.isLetter(point) && !a.contains(point));
      }
      assertThat(CodePointSet.parse(a.toString())).isEqualTo(a);
      assertThat(CodePointSet.partition(List.of(a, b)))
          .containsExactlyInAnyOrderElementsOf(
              Stream.of(a.intersect(b), a.minus(b), b.minus(a), a.union(b).complement())
                  .filter(block -> !block.isEmpty())
                  .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[a-z]",
        "[^<>]",
        "[\\p{L}]",
        "[\\P{L}]",
        "[\\p{L}0-9_]",
        "[^\\P{Lu}A]",
        "[\\p{Greek}]",
        "[^\\s]",
        "[\\n\\-\\]]",
        "[\\u{301}😀]"
      })
  void printsShortClasses(String source) {
    assertThat(CodePointSet.parse(source)).hasToString(source);
  }

  @Test
  void knowsUnicodeAndReadableMembers() {
    // Unicode 17, whatever the JDK has.
    assertThat(CodePointSet.parse("[\\p{L}]").size()).isEqualTo(145_672);
    assertThat(CodePointSet.parse("[\\P{L}]").stream().filter(Character::isLetter).toArray())
        .isEmpty();
    assertThat(CodePointSet.parse("[\\p{Sc}\\p{Pf}]").containsAll(CodePointSet.parse("[$€»]")))
        .isTrue();
    assertThat(CodePointSet.parse("[\\uD83D\\uDE00]")).isEqualTo(CodePointSet.of(0x1F600));
    assertThat(Character.toString(CodePointSet.parse("[^a-c]").sample())).isEqualTo("d");
  }
}
