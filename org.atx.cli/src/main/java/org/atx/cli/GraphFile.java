package org.atx.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.LabelledGraph;
import org.atx.analysis.graph.Position;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.COperation;
import org.atx.core.word.Alphabet;
import org.atx.io.events.EventLabel;
import org.atx.io.graph.Drawing;
import org.atx.io.stream.UserException;

/** A graph in DOT or JSON. */
final class GraphFile {
  private static final Pattern BUILT_IN =
      Pattern.compile("\\s*(assume|entry|exit|label)\\(`(.*)`\\)\\s*");

  private GraphFile() {}

  /** Whether a file's name says that it is a graph. */
  static boolean isGraph(Path file) {
    return file.toString().matches("(?is).*\\.(dot|gv|json)");
  }

  /** Reads a graph whose labels are letters of an alphabet. A given start overrides the file's. */
  static FlowGraph read(Path file, Alphabet alphabet, Optional<String> given) throws IOException {
    String name = file.toString();
    Drawing drawing = Drawing.read(file);
    if (drawing.arrows().isEmpty()) {
      throw new UserException(name + " has no edge");
    }
    LabelledGraph graph = new LabelledGraph();
    for (Drawing.Arrow arrow : drawing.arrows()) {
      Position position = new Position(name, arrow.line());
      try {
        if (CAlphabet.describes(alphabet)) {
          graph.edge(arrow.from(), arrow.to(), operation(arrow.label()), position);
        } else {
          graph.edge(arrow.from(), arrow.to(), EventLabel.parse(arrow.label(), alphabet), position);
        }
      } catch (IllegalArgumentException e) {
        throw new UserException(
            "%s: in the label '%s' of %s -> %s: %s"
                .formatted(position, arrow.label(), arrow.from(), arrow.to(), e.getMessage()));
      }
    }
    String start = given.or(drawing::start).orElse(drawing.arrows().get(0).from());
    if (!graph.has(start)) {
      throw new UserException("%s has no node '%s' to start at".formatted(name, start));
    }
    return graph.build(start);
  }

  private static COperation operation(String label) {
    Matcher builtIn = BUILT_IN.matcher(label);
    return builtIn.matches()
        ? COperation.parse(
            COperation.Kind.valueOf(builtIn.group(1).toUpperCase(Locale.ROOT)), builtIn.group(2))
        : COperation.parse(label);
  }
}
