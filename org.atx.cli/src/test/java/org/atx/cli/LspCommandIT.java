package org.atx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Talks to the packaged jar, whose merged resources no other test of the server sees. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LspCommandIT {
  @Test
  void servesAndWritesNothingButTheProtocol(@TempDir Path folder)
      throws IOException, InterruptedException {
    try (PackagedServer server = new PackagedServer(folder)) {
      assertThat(
              server.check(
                  "transducer T : text -> text { state a { on any on [😀] -> b } accepting state b {} }"))
          .contains("\"code\":\"nondeterministic\"", "\"witness\":\"😀\"");
      assertThat(server.ask("atx/diagram")).contains("atx-diagram");
      assertThat(server.check("transducer T : c -> c { state q {\non `f($x $y)` } }"))
          .contains(
              "\"code\":\"bad-literal\"",
              "\"start\":{\"line\":1,\"character\":9},\"end\":{\"line\":1,\"character\":11}");
      server.shutDown();
    }
  }
}
