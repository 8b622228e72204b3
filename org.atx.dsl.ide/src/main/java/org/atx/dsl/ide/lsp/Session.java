package org.atx.dsl.ide.lsp;

import java.util.List;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.ide.checking.StagedChecks;

/** What the parts of the server share: the client, the buffers, and the lanes. */
final class Session {
  final Client client = new Client();
  final Workspace workspace = new Workspace();
  final Protocol protocol = new Protocol();
  final Lane reading = new Lane("reading", workspace);
  final Lane checking = new Lane("checking", workspace);
  final Lane fixing = new Lane("fixing", workspace);

  /** For what the playground shows. */
  final Lane running = new Lane("running", workspace);

  /** For commands that the user starts, and that may take long. */
  final Lane working = new Lane("working", workspace);

  final StagedChecks stages = new StagedChecks();
  final ProgressBars bars = new ProgressBars(client);
  final Checks checks = new Checks(this);

  void stop() {
    checks.stop();
    stages.stop();
    List.of(reading, checking, fixing, running, working).forEach(Lane::stop);
  }
}
