package org.atx.dsl;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.diagnostic.SourceText;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Refusal;

/** A spec file in whichever Unicode encoding it came. */
final class EncodedResource extends AtxResource {
  private Encoding stored = new Encoding(StandardCharsets.UTF_8, false);

  Encoding storedEncoding() {
    return stored;
  }

  @Override
  public SourceText textOfTable(String name, byte[] bytes, SourceRange use) {
    Encoding encoding = Encoding.detect(bytes);
    SourceText text = new SourceText(name, encoding.decode(bytes));
    Optional<Encoding.Fault> fault = encoding.firstFault(bytes);
    if (fault.isPresent()) {
      throw new Refusal(
          Code.BAD_TABLE,
          use,
          "%s:%d: %s".formatted(name, text.line(fault.get().offset()), fault.get().message()));
    }
    return text;
  }

  @Override
  protected String decode(byte[] bytes) {
    stored = Encoding.detect(bytes);
    stored.firstFault(bytes).ifPresent(fault -> undecodable(fault.offset(), fault.message()));
    return stored.decode(bytes);
  }
}
