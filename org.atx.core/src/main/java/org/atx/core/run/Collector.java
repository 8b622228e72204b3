package org.atx.core.run;

import java.util.ArrayList;
import java.util.List;
import org.atx.core.domain.OutputDomain;

/** Gathers a long output from small pieces, in about the memory that the whole word takes. */
final class Collector<W> {
  private static final int PIECES_IN_A_BLOCK = 4096;

  private final OutputDomain<W> outputs;
  private final List<W> blocks = new ArrayList<>();
  private final List<W> pieces = new ArrayList<>();

  Collector(OutputDomain<W> outputs) {
    this.outputs = outputs;
  }

  void add(W piece) {
    pieces.add(piece);
    if (pieces.size() == PIECES_IN_A_BLOCK) {
      closeBlock();
    }
  }

  W word() {
    closeBlock();
    return outputs.concatAll(blocks);
  }

  private void closeBlock() {
    blocks.add(outputs.concatAll(pieces));
    pieces.clear();
  }
}
