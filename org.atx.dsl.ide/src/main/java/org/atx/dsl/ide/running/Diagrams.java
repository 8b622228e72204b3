package org.atx.dsl.ide.running;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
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

  /** The transitions of a document's transducer that it has written out, and that no test fires. */
  public static List<Playground.Move> unfired(Document document, String name) {
    return moves(document.transducer(name), Set.copyOf(Tests.coverage(document).unfired()));
  }

  private static <W> List<Playground.Move> moves(Transducer<W> transducer, Set<Origin> origins) {
    List<Playground.Move> moves = new ArrayList<>();
    for (State state : transducer.states()) {
      List<Transition<W>> own = transducer.transitions(state);
      IntStream.range(0, own.size())
          .filter(index -> origins.contains(own.get(index).origin()))
          .forEach(index -> moves.add(new Playground.Move(state.name(), index)));
    }
    return moves;
  }

  /** Where a state or transition of a document's transducer was written, if anywhere. */
  public static Optional<FileRange> source(Document document, Origin origin) {
    return origin instanceof SourceRange range
        ? Optional.of(document.place(range))
        : Optional.empty();
  }
}
