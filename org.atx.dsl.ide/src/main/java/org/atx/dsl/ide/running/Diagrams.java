package org.atx.dsl.ide.running;

import java.util.Optional;
import org.atx.core.transducer.Origin;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.draw.Diagram;
import org.atx.dsl.draw.DiagramLayout;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.FileRange;
import org.atx.dsl.ide.Unavailable;

/** The picture of a transducer, and the way back from its parts to their source. */
public final class Diagrams {
  private Diagrams() {}

  /**
   * The diagram of one of a document's transducers.
   *
   * @throws Unavailable if it has errors, or is too large to draw
   */
  public static Diagram of(Document document, String name) {
    return Unavailable.unless(() -> DiagramLayout.of(document.transducer(name)));
  }

  /** Where a state or transition of a document's transducer was written, if anywhere. */
  public static Optional<FileRange> source(Document document, Origin origin) {
    return origin instanceof SourceRange range
        ? Optional.of(document.place(range))
        : Optional.empty();
  }
}
