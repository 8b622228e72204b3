package org.atx.dsl;

import java.nio.charset.StandardCharsets;
import org.atx.dsl.syntax.AtxResource;

/** A spec file in whichever Unicode encoding it came. */
final class EncodedResource extends AtxResource {
  private Encoding stored = new Encoding(StandardCharsets.UTF_8, false);

  Encoding storedEncoding() {
    return stored;
  }

  @Override
  protected String decode(byte[] bytes) {
    stored = Encoding.detect(bytes);
    stored.firstFault(bytes).ifPresent(fault -> undecodable(fault.offset(), fault.message()));
    return stored.decode(bytes);
  }
}
