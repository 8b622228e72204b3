package org.atx.core.internal.solve.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.junit.jupiter.api.Test;

class PreimagesTest {
  @Test
  void knowsEachCodePointThatChangesCase() {
    for (Builtin call : List.of(Builtin.UPPER, Builtin.LOWER)) {
      assertThat(Preimages.changedBy(call).stream().toArray())
          .isEqualTo(
              CodePointSet.ALL.stream()
                  .filter(c -> !call.apply(c).equals(Character.toString(c)))
                  .toArray());
    }
  }
}
