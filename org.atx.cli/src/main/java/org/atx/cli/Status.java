package org.atx.cli;

import java.util.List;
import org.atx.dsl.SpecException;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;

/** The exit statuses. */
enum Status {
  FINE(0, 0),
  UNKNOWN(3, 1),
  FINDING(1, 2),
  UNUSABLE(2, 3);

  final int code;
  private final int weight;

  Status(int code, int weight) {
    this.code = code;
    this.weight = weight;
  }

  /** The status for a spec that cannot run. */
  static Status of(SpecException refusal) {
    List<Diagnostic> errors = refusal.diagnostics();
    return !errors.isEmpty() && errors.stream().allMatch(error -> error.code() == Code.LIMIT)
        ? UNKNOWN
        : UNUSABLE;
  }

  /** The status of two pieces of work together. */
  Status and(Status other) {
    return other.weight > weight ? other : this;
  }
}
