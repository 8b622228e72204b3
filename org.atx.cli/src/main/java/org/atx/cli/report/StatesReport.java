package org.atx.cli.report;

import java.io.IOException;
import java.io.Writer;
import org.atx.cli.io.Places;
import org.atx.core.run.ActiveState;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.RunResult;

/**
 * A line for each concern, and one for each final state with its output in the language's syntax.
 */
public final class StatesReport<W> implements RunReport<W> {
  private final Writer out;

  public StatesReport(Writer out) {
    this.out = out;
  }

  @Override
  public boolean concern(ConcernReport concern, Places.Place place) throws IOException {
    out.write(RunReport.describe(concern, place) + "\n");
    return true;
  }

  @Override
  public void result(RunResult<W> result) throws IOException {
    for (ActiveState<W> active : result.states()) {
      String output = result.outputs().print(active.output());
      out.write(active.label() + (active.isAccepting() ? " (accepting): " : ": ") + output + "\n");
    }
  }
}
