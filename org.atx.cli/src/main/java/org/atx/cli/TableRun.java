package org.atx.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Optional;
import org.atx.core.tooling.TableRunner;
import org.atx.io.stream.Inputs;
import org.atx.io.stream.StrictDecoder;

/** The runs of one {@code atx run} on a flat table, from bytes to bytes. */
final class TableRun {
  private static final int BUFFER_SIZE = 1 << 16;

  private final TableRunner table;
  private final Optional<Charset> encoding;
  private final OutputStream out;

  TableRun(int[] numbers, Optional<Charset> encoding, OutputStream out) {
    this.table = new TableRunner(numbers);
    this.encoding = encoding;
    this.out = new BufferedOutputStream(out, BUFFER_SIZE);
  }

  void runOn(String name, InputStream in) throws IOException {
    StrictDecoder source = new StrictDecoder(name, Inputs.unzipped(name, in), out, () -> 1);
    encoding.ifPresent(source::decodeAs);
    TableRunner.Feed run = table.start(out);
    try {
      source.passOn(run::utf8);
      run.finish();
    } finally {
      out.flush();
    }
  }
}
