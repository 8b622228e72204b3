package org.atx.analysis.transducer;

import java.util.Optional;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Position;
import org.atx.analysis.graph.ProgramException;
import org.atx.core.c.CAlphabet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;

/** Translates an edge to a letter that a transducer reads. */
public interface View {
  /** The event by which a transducer asks for the function of each edge. */
  EventType FUNCTION = EventType.of("function", new EventType.Field("name", Type.STRING));

  /** The event by which a transducer asks for the place that each edge leads to. */
  EventType LOCATION =
      EventType.of(
          "location",
          new EventType.Field("file", Type.STRING),
          new EventType.Field("line", Type.INT));

  /** The letter of an edge that is not the end. */
  Letter letter(Edge edge);

  /**
   * The view for a transducer.
   *
   * @throws ProgramException if the graph has none
   */
  static View require(Transducer<?> transducer, FlowGraph graph) {
    Optional<String> extension =
        transducer.isComposition()
            ? Optional.of("stages")
            : transducer.hasDeadlines()
                ? Optional.of("deadlines")
                : transducer.keying().isPartial()
                    ? Optional.of("letters with only a part of its key")
                    : ValuedControls.obstacle(transducer);
    if (extension.isPresent()) {
      throw new ProgramException(
          "%s has %s, so it cannot run along a program"
              .formatted(transducer.name(), extension.get()));
    }
    return of(transducer.alphabet(), graph)
        .orElseThrow(
            () ->
                new ProgramException(
                    "%s reads %s that this program does not have; along C, a transducer reads c, or the event function(name: string) or location(file: string, line: int)"
                        .formatted(transducer.name(), transducer.alphabet().domain())));
  }

  /** Whether a program in C has a view with letters of an alphabet. */
  static boolean isOfC(Alphabet alphabet) {
    return CAlphabet.describes(alphabet)
        || alphabet.types().contains(FUNCTION)
        || alphabet.types().contains(LOCATION);
  }

  /** The view that gives letters of an alphabet, if a graph has one. */
  static Optional<View> of(Alphabet alphabet, FlowGraph graph) {
    if (graph.edges().get(0).link() instanceof Link.Event) {
      boolean known =
          graph.edges().stream()
              .allMatch(
                  edge ->
                      !(edge.link() instanceof Link.Event event)
                          || alphabet.types().contains(event.letter().type()));
      return known ? Optional.of(edge -> ((Link.Event) edge.link()).letter()) : Optional.empty();
    } else if (CAlphabet.describes(alphabet)) {
      CAlphabet letters = CAlphabet.of(alphabet);
      return Optional.of(edge -> letters.letter(edge.operation()));
    } else if (alphabet.types().contains(LOCATION)) {
      return Optional.of(
          edge -> {
            Position next =
                edge.target().edges().stream()
                    .filter(out -> !(out.link() instanceof Link.Back))
                    .findFirst()
                    .orElse(edge)
                    .position();
            return LOCATION.with(Value.of(next.file()), Value.of(next.line()));
          });
    }
    return alphabet.types().contains(FUNCTION)
        ? Optional.of(edge -> FUNCTION.with(Value.of(edge.routine().name())))
        : Optional.empty();
  }
}
