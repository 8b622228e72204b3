package org.atx.dsl.draw;

import java.util.List;
import java.util.stream.Collectors;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;

/** Writes a transducer in Graphviz's DOT language, which leaves the layout to the reader. */
public final class DotWriter {
  private DotWriter() {}

  /** A directed graph, in which a state is {@code s} with its index. */
  public static String write(Transducer<?> transducer) {
    Sketch sketch = Sketch.of(transducer);
    StringBuilder dot = new StringBuilder("digraph \"" + escaped(transducer.name()) + "\" {\n");
    dot.append(
        "  rankdir=LR;\n  node [shape=box, style=rounded, fontname=monospace];\n  edge [fontname=monospace];\n");
    for (Sketch.Vertex vertex : sketch.vertices()) {
      State state = vertex.state();
      dot.append(
          "  s%s [label=\"%s\"%s%s];\n"
              .formatted(
                  state.index(),
                  label(vertex.captions(), "\\n"),
                  state.isAccepting() ? ", peripheries=2" : "",
                  state.concerns().isEmpty() ? "" : ", color=firebrick"));
    }
    int starts = 0;
    for (Sketch.Bundle bundle : sketch.bundles()) {
      String source =
          bundle.source().isPresent() ? "s" + bundle.source().get().index() : "start" + starts++;
      if (bundle.source().isEmpty()) {
        dot.append("  ").append(source).append(" [shape=point];\n");
      }
      dot.append(
          "  %s -> s%s [label=\"%s\"%s];\n"
              .formatted(
                  source,
                  bundle.target().index(),
                  label(bundle.captions(), "\\l"),
                  bundle.epsilon() ? ", style=dashed" : ""));
    }
    return dot.append("}\n").toString();
  }

  private static String label(List<Sketch.Caption> captions, String lineEnd) {
    return captions.stream()
        .map(caption -> escaped(caption.text()) + lineEnd)
        .collect(Collectors.joining());
  }

  /** Graphviz reads HTML's entities even in a plain label. */
  private static String escaped(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;")
        .replaceAll("\\p{Cntrl}", " ");
  }
}
