package org.atx.core.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.atx.core.lattice.Laws;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.junit.jupiter.api.Test;

class SetDomainTest {
  private static final SetDomain SETS = Domains.set();

  @Test
  void obeysTheLaws() {
    Laws.outputDomain(
        SETS,
        random ->
            switch (random.nextInt(8)) {
              case 0 -> Artifacts.NONE;
              case 1 -> Artifacts.ALL;
              default ->
                  Artifacts.of(
                      Stream.of(Value.of("p"), Value.of("q"), Terms.parameter("x"))
                          .filter(term -> random.nextBoolean())
                          .toList());
            },
        Precision.TOP,
        Precision.UNBOUND,
        Precision.UNORDERED);
  }

  @Test
  void theEmptySetIsNotNone() {
    assertThat(SETS.isBottom(SETS.empty())).isFalse();
    assertThat(
            Stream.of(Artifacts.NONE, Artifacts.of(""), Artifacts.of("q", "p", "q"))
                .map(SETS::print))
        .containsExactly("none", "\"\"", "\"p\" | \"q\"");
  }

  @Test
  void bindingSpellsAndMergesArtifacts() {
    Term template = Terms.concat(List.of(Terms.parameter("x"), Value.of(" > 0")));
    Artifacts set = Artifacts.of(List.of(template, Value.of("1 > 0")));
    assertThat(SETS.parameters(set)).containsExactly("x");
    assertThat(SETS.bind(set, Bindings.of("x", Value.of(1)))).isEqualTo(Artifacts.of("1 > 0"));
  }
}
