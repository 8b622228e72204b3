package org.atx.io.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.LimitExceededException;
import org.atx.io.stream.UserException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DotReaderTest {
  private static String edges(String dot) {
    return DotReader.read(dot, "g.dot").arrows().stream()
        .map(arrow -> arrow.from() + arrow.to() + ":" + arrow.label())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          digraph { a -> b [label=x]; a -> b [label=y] }                           | ab:x ab:y
          STRICT digraph { a -> b [label=x]; b -> a; a -> b [label=y] }            | ab:y ba:
          strict digraph { a -> b [label=x]; edge [label=y]; a -> b }              | ab:x
          digraph { a -> b [key=k, label=x]; a -> b [key=k label=y]; a -> b }      | ab:y ab:
          digraph { a -> {b c} -> d [label=x] }                                    | ab:x ac:x bd:x cd:x
          digraph { a, b -> c:port:n [label=x] }                                   | ac:x bc:x
          digraph { subgraph s { b } a -> subgraph s { c -> d } }                  | cd: ab: ac: ad:
          digraph { edge [label=x]; { edge [label=y]; a -> b } node [label=z]; b -> c } | ab:y bc:x
          digraph { a -> b [label=<<b>f</b>(&quot;&lt;&#x41;&#66;&quot;)<BR/>>] }  | ab:f("<AB")
          digraph { a -> b [label="f" + "(\\"x\\")"] }                             | ab:f("x")
          """)
  void edgesAreThoseOfGraphviz(String dot, String edges) {
    assertThat(edges(dot)).isEqualTo(edges);
  }

  @Test
  void onlyTheGraphItselfHasARoot() {
    assertThat(DotReader.read("digraph { root=b; { root=c } a -> b }", "g").start()).contains("b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          graph { a -- b }                 | undirected
          digraph { a -- b }               | without a direction
          digraph { a -> b } digraph { }   | a second graph
          digraph { a -> b [label=<x] }    | HTML string is not closed
          digraph { node -> b }            | needs quotes
          digraph { a -> b /* }            | comment is not closed
          """)
  void whatIsNotTakenIsNamed(String dot, String cause) {
    assertThatThrownBy(() -> edges(dot))
        .hasMessageStartingWith("g.dot:1: ")
        .hasMessageContaining(cause);
  }

  @Test
  void limitsAreKept() {
    String many =
        IntStream.range(0, 1001).mapToObj(i -> "n" + i).collect(Collectors.joining(" ", "{", "}"));
    assertThatThrownBy(() -> edges("digraph {" + many + " -> " + many + "}"))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("edges");
    assertThatThrownBy(() -> edges("digraph " + "{".repeat(100_000)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("100 deep");
  }

  @Test
  void mangledTextIsReadOrRefused() {
    String dot =
        "strict digraph g { root=a; edge [label=<<i>&#65;</i>>]; a:p -> subgraph s {b, \"c\"} }";
    Random random = new Random(1);
    int read = 0;
    for (int round = 0; round < 3000; round++) {
      char[] letters = dot.toCharArray();
      letters[random.nextInt(letters.length)] = "{}[]<>&#;\"\\-=,: x9".charAt(random.nextInt(18));
      try {
        edges(new String(letters, 0, letters.length - (round % 9 == 0 ? random.nextInt(40) : 0)));
        read++;
      } catch (UserException refusal) {
        assertThat(refusal).hasMessageStartingWith("g.dot:1: ");
      }
    }
    assertThat(read).isBetween(100, 2900);
  }
}
