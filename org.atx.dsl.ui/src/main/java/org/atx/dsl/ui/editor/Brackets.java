package org.atx.dsl.ui.editor;

import java.util.Arrays;
import java.util.Set;
import org.atx.dsl.ide.reading.Colouring;
import org.atx.dsl.ui.OpenSpec;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.jspecify.annotations.Nullable;

/** Matches brackets, without those in strings, regular expressions and comments. */
public final class Brackets extends DefaultCharacterPairMatcher {
  private static final Set<Colouring.Style> QUOTED =
      Set.of(Colouring.Style.STRING, Colouring.Style.REGEX, Colouring.Style.COMMENT);

  public Brackets() {
    super("(){}[]".toCharArray());
  }

  @Override
  public @Nullable IRegion match(IDocument text, int offset) {
    return super.match(OpenSpec.reading(text).map(Brackets::code).orElse(text), offset);
  }

  private static IDocument code(OpenSpec.Reading reading) {
    char[] code = reading.source().text().toCharArray();
    reading.spans().stream()
        .filter(span -> QUOTED.contains(span.style()))
        .forEach(span -> Arrays.fill(code, span.start(), span.end(), ' '));
    return new Document(new String(code));
  }
}
