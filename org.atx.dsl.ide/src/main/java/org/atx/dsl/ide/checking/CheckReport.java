package org.atx.dsl.ide.checking;

import java.util.List;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;

/**
 * What is known so far about one version of a file.
 *
 * @param document other threads than its own may ask only for its text and places
 * @param warned whether the warnings and the tests are in
 */
public record CheckReport(
    Document document, List<Diagnostic> diagnostics, List<Standing> assertions, boolean warned) {

  /** How far the proof of an assertion is. */
  public enum Status {
    RUNNING,
    PROVED,
    REFUTED,
    UNKNOWN
  }

  /**
   * An {@code assert} line.
   *
   * @param effort the multiple of the standard budget that it gets
   */
  public record Standing(SourceRange range, Status status, int effort) {
    /** Whether {@link StagedChecks#tryHarder} has any more to give. */
    public boolean canTryHarder() {
      return status == Status.UNKNOWN && effort < ProofLane.MOST_EFFORT;
    }

    /** What an editor shows above the line. */
    public String title() {
      String cost = effort == 1 ? "" : " with %d times the effort".formatted(effort);
      return switch (status) {
        case RUNNING -> "running" + cost + "…";
        case PROVED -> "✓ proved" + cost;
        case REFUTED -> "✗ refuted";
        case UNKNOWN -> "? unknown" + cost + (canTryHarder() ? " – try harder" : "");
      };
    }
  }

  /** How many proofs have not ended. */
  public long running() {
    return assertions.stream().filter(each -> each.status == Status.RUNNING).count();
  }
}
