package org.atx.dsl.ide.running;

import java.util.List;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.Test;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.syntax.Refusal;

/** Reads the inputs that people type. */
public final class TypedInputs {
  private TypedInputs() {}

  /**
   * Text stands for itself. Events are written as in a test, with the names of the document.
   *
   * @param subject how a test names the transducer
   * @throws Unavailable if the events cannot be read
   */
  public static List<Letter> read(
      Document document, String subject, Transducer<?> transducer, String input) {
    if (transducer.alphabet().isText()) {
      if (input.codePoints().anyMatch(letter -> !CodePointSet.isLetter(letter))) {
        throw new Unavailable("the input holds half of a surrogate pair");
      }
      return Letter.text(input);
    } else if (input.isBlank()) {
      return List.of();
    }
    Document extended =
        document.withText(
            "%s\ntest %s on (%s\n) accepts".formatted(document.text(), subject, input));
    List<Claim> claims = extended.file().specification().getClaims();
    try {
      if (!extended.file().syntaxErrors().isEmpty()) {
        throw new Refusal(extended.file().syntaxErrors());
      }
      if (extended.file().specification().eContents().size()
          != document.file().specification().eContents().size() + 1) {
        throw new Unavailable("the input goes on after its events");
      }
      return extended.analysis().input((Test) claims.get(claims.size() - 1));
    } catch (Refusal refusal) {
      Diagnostic error = refusal.diagnostics().get(0);
      boolean cutShort =
          error.code() == Code.SYNTAX && error.range().start() >= extended.text().lastIndexOf('\n');
      throw new Unavailable(
          "in the input: " + (cutShort ? "the last event is not complete" : error.message()));
    }
  }

  /** The input of a transducer's first test, as {@link #read} takes it; or the empty input. */
  public static String example(Document document, String transducer) {
    return document.file().specification().getClaims().stream()
        .filter(claim -> claim instanceof Test && Tests.isAbout(claim, transducer))
        .flatMap(test -> Unavailable.orEmpty(() -> document.analysis().input((Test) test)).stream())
        .map(Wording::input)
        .findFirst()
        .orElse("");
  }
}
