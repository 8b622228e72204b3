package org.atx.core.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LatticesTest {
  private static final PowersetLattice<Integer> SETS = new PowersetLattice<>(List.of(3, 1, 2));
  private static final MapLattice<String, Set<Integer>> MAPS =
      new MapLattice<>(List.of("p", "q"), SETS);

  private static Set<Integer> set(Random random) {
    return Stream.of(1, 2, 3).filter(member -> random.nextBoolean()).collect(Collectors.toSet());
  }

  private static Map<String, Set<Integer>> map(Random random) {
    return random.nextBoolean()
        ? Map.of("q", set(random))
        : Map.of("p", set(random), "q", set(random));
  }

  @Test
  void powersetsAreBooleanAlgebras() {
    Laws.booleanAlgebra(SETS, LatticesTest::set);
    assertThat(SETS.join(Set.of(1), Set.of(3))).containsExactly(3, 1);
  }

  @Test
  void mapsAndProductsAreLattices() {
    Laws.lattice(MAPS, LatticesTest::map);
    Laws.lattice(
        new ProductLattice<>(SETS, MAPS),
        random -> new ProductLattice.Pair<>(set(random), map(random)));
  }

  @Test
  void imageJoinJoinsTheValuesOfEachKeyAndDropsTheBottom() {
    assertThat(
            MAPS.imageJoin(
                List.of(
                    Map.entry("q", Set.of(1)),
                    Map.entry("p", Set.<Integer>of()),
                    Map.entry("q", Set.of(2)))))
        .isEqualTo(Map.of("q", Set.of(1, 2)));
  }

  @Test
  void refusesWhatIsNoElement() {
    assertThatThrownBy(() -> SETS.complement(Set.of(7)))
        .hasMessage("7 is not in the lattice's universe");
    assertThatThrownBy(() -> MAPS.join(Map.of("r", Set.of(1)), Map.of()))
        .hasMessage("r is not one of the lattice's keys");
  }
}
