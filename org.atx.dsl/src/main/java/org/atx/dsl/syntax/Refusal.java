package org.atx.dsl.syntax;

import java.util.List;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;

/** Ends the reading of one construct, with the errors that say why. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public Refusal(List<Diagnostic> diagnostics) {
    super(diagnostics.get(0).message(), null, false, false);
    this.diagnostics = List.copyOf(diagnostics);
  }

  public Refusal(Code code, SourceRange range, String message) {
    this(List.of(Diagnostic.of(code, range, message)));
  }

  /**
   * This refusal as the author of a call should see it. A fault in what the call expands to shows
   * at the call, with a note on its place; a fault in an argument shows at the argument.
   */
  public Refusal seenFrom(SourceRange call) {
    return new Refusal(diagnostics.stream().map(each -> seenFrom(call, each)).distinct().toList());
  }

  private static Diagnostic seenFrom(SourceRange call, Diagnostic error) {
    SourceRange fault = error.notes().isEmpty() ? error.range() : error.notes().get(0).range();
    return call.contains(fault)
        ? Diagnostic.of(error.code(), fault, error.message())
        : Diagnostic.of(error.code(), call, error.message()).withNote(fault, "it arises here");
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
