package org.atx.dsl;

import java.util.Optional;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;

/**
 * The outcome of a {@code test} or {@code assert} line.
 *
 * @param range the line
 * @param problem why it does not hold, or could not be decided; empty if it holds
 */
public record ClaimResult(SourceRange range, Optional<Diagnostic> problem) {
  /** Whether it is known to hold. */
  public boolean passed() {
    return problem.isEmpty();
  }
}
