package org.atx.core.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.Precision;
import org.atx.core.domain.WordDomain;

/** Checks the laws of lattices and domains on seeded random elements. */
public final class Laws {
  private Laws() {}

  /** Three elements, and the means to compare what is made of them. */
  private record Triple<E>(Lattice<E> lattice, E a, E b, E c) {
    void below(String law, E left, E right) {
      assertThat(lattice.lessOrEqual(left, right)).as("%s: %s", law, this).isTrue();
    }

    void same(String law, E left, E right) {
      assertThat(lattice.equivalent(left, right)).as("%s: %s", law, this).isTrue();
    }
  }

  private static <E> void forAll(
      Lattice<E> lattice, Function<Random, E> elements, Consumer<Triple<E>> laws) {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      laws.accept(
          new Triple<>(
              lattice, elements.apply(random), elements.apply(random), elements.apply(random)));
    }
  }

  /** The laws of {@link Lattice}. */
  public static <E> void lattice(Lattice<E> lattice, Function<Random, E> elements) {
    assertThat(lattice.lessOrEqual(lattice.top(), lattice.bottom())).isFalse();
    forAll(
        lattice,
        elements,
        t -> {
          t.below("reflexive", t.a, t.a);
          t.below("bottom", lattice.bottom(), t.a);
          t.below("top", t.a, lattice.top());
          E join = lattice.join(t.a, t.b);
          E meet = lattice.meet(t.a, t.b);
          t.same("join commutes", join, lattice.join(t.b, t.a));
          t.same("meet commutes", meet, lattice.meet(t.b, t.a));
          t.below("transitive", meet, lattice.join(join, t.c));
          assertThat(lattice.lessOrEqual(join, t.c))
              .as("least upper bound: %s", t)
              .isEqualTo(lattice.lessOrEqual(t.a, t.c) && lattice.lessOrEqual(t.b, t.c));
          assertThat(lattice.lessOrEqual(t.c, meet))
              .as("greatest lower bound: %s", t)
              .isEqualTo(lattice.lessOrEqual(t.c, t.a) && lattice.lessOrEqual(t.c, t.b));
          t.same("meet absorbs", t.a, lattice.meet(t.a, join));
          t.same("join absorbs", t.a, lattice.join(t.a, meet));
          assertThat(lattice.isBottom(t.a)).isEqualTo(lattice.lessOrEqual(t.a, lattice.bottom()));
        });
  }

  /** The laws of {@link BooleanAlgebra}. */
  public static <E> void booleanAlgebra(BooleanAlgebra<E> algebra, Function<Random, E> elements) {
    lattice(algebra, elements);
    forAll(
        algebra,
        elements,
        t -> {
          t.same("excluded middle", algebra.top(), algebra.join(t.a, algebra.complement(t.a)));
          t.same("contradiction", algebra.bottom(), algebra.meet(t.a, algebra.complement(t.a)));
          t.same(
              "distributive",
              algebra.meet(t.a, algebra.join(t.b, t.c)),
              algebra.join(algebra.meet(t.a, t.b), algebra.meet(t.a, t.c)));
        });
  }

  /** The laws of {@link WordDomain}. */
  public static <W> void wordDomain(WordDomain<W> domain, Function<Random, W> words) {
    forAll(
        domain,
        words,
        t -> {
          t.same(
              "associative",
              domain.concat(domain.concat(t.a, t.b), t.c),
              domain.concat(t.a, domain.concat(t.b, t.c)));
          t.same("unit", t.a, domain.concat(domain.empty(), domain.concat(t.a, domain.empty())));
          t.same(
              "zero",
              domain.bottom(),
              domain.join(
                  domain.concat(t.a, domain.bottom()), domain.concat(domain.bottom(), t.a)));
          t.same(
              "left distributive",
              domain.concat(t.a, domain.join(t.b, t.c)),
              domain.join(domain.concat(t.a, t.b), domain.concat(t.a, t.c)));
          t.same(
              "right distributive",
              domain.concat(domain.join(t.b, t.c), t.a),
              domain.join(domain.concat(t.b, t.a), domain.concat(t.c, t.a)));
          t.same("quotient by the empty word", t.a, domain.leftQuotient(t.a, domain.empty()));
          t.below(
              "head and tail",
              t.a,
              domain.join(domain.empty(), domain.concat(domain.head(t.a), domain.tail(t.a))));
        });
  }

  /** The laws of {@link OutputDomain}. */
  public static <W> void outputDomain(
      OutputDomain<W> domain, Function<Random, W> words, Precision... precisions) {
    lattice(domain, words);
    wordDomain(domain, words);
    forAll(
        domain,
        words,
        t -> {
          t.same(
              "star unfolds",
              domain.star(t.a),
              domain.join(domain.empty(), domain.concat(t.a, domain.star(t.a))));
          t.same("forever unfolds", domain.forever(t.a), domain.concat(t.a, domain.forever(t.a)));
          t.same("factors", t.a, domain.concatAll(domain.factors(t.a)));
          t.same("simplify", t.a, domain.simplify(t.a));
          for (Precision precision : precisions) {
            t.below("widening to " + precision, t.a, domain.widen(t.a, precision));
          }
        });
  }
}
