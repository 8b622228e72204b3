package org.atx.core.internal.match;

import java.util.Optional;
import org.atx.core.term.Term;
import org.atx.core.word.Word;

/** Tests one pattern at the start of a window. All but {@link #resolve} need a resolved probe. */
public interface Probe {
  /** Reads on from the window's start as far as needed. False if that takes more letters. */
  boolean resolve();

  boolean matched();

  /** Whether the result depends on more than the first letter. */
  boolean lookedAhead();

  /** The position after the longest match, which may include the end marker. */
  long matchEnd();

  /** The value that the longest match binds to a parameter. */
  Term value(String name);

  /** Without {@code longest}, it need only find out whether there is a match. */
  static Probe of(Program program, Window window, boolean longest) {
    if (program.pattern() instanceof Word.Literal literal
        && literal.size() > 0
        && literal.size() <= LiteralProbe.LONGEST) {
      return new LiteralProbe(literal.letters(), window);
    }
    return EventProbe.of(program.pattern(), window)
        .orElseGet(() -> new Scanner(program, window, longest));
  }

  /** A probe that needs no residuals, if the pattern is one event, {@code any} or {@code end}. */
  static Optional<Probe> ofOneLetter(Program program, Window window) {
    return EventProbe.of(program.pattern(), window);
  }
}
