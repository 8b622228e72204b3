package org.atx.dsl.ide;

import java.util.Optional;
import java.util.function.Supplier;
import org.atx.core.LimitExceededException;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.syntax.Refusal;

/** A service cannot do what was asked. The message tells the user why. */
public final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Unavailable(String message) {
    super(message, null, false, false);
  }

  /** An error in a spec stands in the way. */
  public static Unavailable because(Diagnostic error) {
    return new Unavailable(error.range() + ": " + error.message());
  }

  /** The result of a computation, with the spec's errors and exceeded limits as this exception. */
  public static <T> T unless(Supplier<T> computation) {
    try {
      return computation.get();
    } catch (Refusal refusal) {
      throw because(refusal.diagnostics().get(0));
    } catch (LimitExceededException e) {
      throw new Unavailable("a limit is reached: " + e.getMessage());
    }
  }

  /** The result of a computation, or nothing where {@link #unless} would throw. */
  public static <T> Optional<T> orEmpty(Supplier<T> computation) {
    try {
      return Optional.of(unless(computation));
    } catch (Unavailable e) {
      return Optional.empty();
    }
  }
}
