package org.atx.dsl.draw;

import java.util.List;
import java.util.Optional;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/**
 * Where the parts of a transducer's picture are, in pixels from its top left corner. Texts are
 * measured in a monospaced font of {@link #FONT_SIZE}.
 */
public record Diagram(
    String title, double width, double height, List<Node> nodes, List<Arrow> arrows) {
  /** The size of all text. */
  public static final int FONT_SIZE = 13;

  public Diagram {
    nodes = List.copyOf(nodes);
    arrows = List.copyOf(arrows);
  }

  /** A place. */
  public record Point(double x, double y) {}

  /** A rectangle, given by its top left corner. */
  public record Box(double x, double y, double width, double height) {}

  /** What a line of text says. */
  public enum Role {
    /** The name of a state. */
    NAME,
    /** A concern of a state. */
    CONCERN,
    /** A Moore output or an initial output. */
    OUTPUT,
    /** A transition's trigger and output. */
    TRANSITION
  }

  /**
   * A line of text.
   *
   * @param shown what fits into the box: the full text, or its two ends
   * @param transition present for the role {@link Role#TRANSITION}
   * @param indices the place of that transition among those of its source; then, if the line stands
   *     for many, those of the others
   */
  public record Text(
      Role role,
      String shown,
      String full,
      Box box,
      Optional<Transition<?>> transition,
      List<Integer> indices) {}

  /** A state. */
  public record Node(State state, Box box, List<Text> texts) {
    public Node {
      texts = List.copyOf(texts);
    }
  }

  /**
   * All consuming transitions, or all epsilon moves, from one state to another, with a line of text
   * for each; or a start.
   *
   * @param source empty for a start
   * @param route the corners of the line, from the source's border to the target's
   */
  public record Arrow(
      Optional<State> source, State target, boolean epsilon, List<Point> route, List<Text> texts) {
    public Arrow {
      route = List.copyOf(route);
      texts = List.copyOf(texts);
    }
  }
}
