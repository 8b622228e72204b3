package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.List;

/** The steps of one scan. It grows by blocks, so that a long lookahead is never copied whole. */
final class Transits {
  private static final int BLOCK = 1 << 16;

  private List<List<Residual.Transit>> full = List.of();
  private List<Residual.Transit> last = new ArrayList<>(2);

  int size() {
    return full.size() * BLOCK + last.size();
  }

  Residual.Transit get(int index) {
    return (index / BLOCK < full.size() ? full.get(index / BLOCK) : last).get(index % BLOCK);
  }

  void add(Residual.Transit transit) {
    if (last.size() == BLOCK) {
      full = Strand.plus(full, last);
      last = new ArrayList<>(BLOCK);
    }
    last.add(transit);
  }
}
