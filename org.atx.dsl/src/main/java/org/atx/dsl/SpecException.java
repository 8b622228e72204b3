package org.atx.dsl;

import java.util.List;
import java.util.stream.Collectors;
import org.atx.dsl.diagnostic.Diagnostic;

/** Thrown when a spec cannot give what is asked of it. The message is ready to be shown. */
public final class SpecException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public SpecException(String message) {
    super(message);
    diagnostics = List.of();
  }

  public SpecException(List<Diagnostic> errors) {
    super(errors.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    diagnostics = List.copyOf(errors);
  }

  /** The errors in the spec; none if the request was at fault, as with an unknown name. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
