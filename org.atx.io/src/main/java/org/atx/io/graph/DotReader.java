package org.atx.io.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.LimitExceededException;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** Reads a digraph by the grammar of DOT. */
final class DotReader {
  private static final int DEEPEST_SUBGRAPH = 100;
  private static final int MOST_EDGES = 1_000_000;

  /** The graph or a subgraph. One with a name can be opened again. */
  private static final class Block {
    private final @Nullable Block outer;
    private final Set<String> nodes = new LinkedHashSet<>();
    private final Map<String, Block> subgraphs = new HashMap<>();
    private @Nullable String edgeLabel;

    Block(@Nullable Block outer) {
      this.outer = outer;
    }

    void add(String node) {
      if (nodes.add(node) && outer != null) {
        outer.add(node);
      }
    }

    String defaultLabel() {
      return edgeLabel != null ? edgeLabel : outer == null ? "" : outer.defaultLabel();
    }
  }

  private final String file;
  private final List<DotSymbol> symbols;
  private final List<Drawing.Arrow> arrows = new ArrayList<>();

  /** The edges that a later statement can name again, by their ends and their key. */
  private final Map<List<String>, Integer> named = new HashMap<>();

  private Optional<String> start = Optional.empty();
  private boolean isStrict;
  private int at;
  private int depth;
  private long edges;

  private DotReader(String text, String file) {
    this.file = file;
    this.symbols = DotSymbol.split(text, file);
  }

  static Drawing read(String text, String file) {
    return new DotReader(text, file).graph();
  }

  private Drawing graph() {
    isStrict = accept("strict");
    if (peek().is("graph")) {
      throw refusal("this graph is undirected, but a run needs a 'digraph'");
    }
    expect("digraph");
    if (peek().isName()) {
      name();
    }
    statements(new Block(null));
    if (peek().is("digraph") || peek().is("graph") || peek().is("strict")) {
      throw refusal("a second graph begins here; put each into a file of its own");
    } else if (peek().kind() != DotSymbol.Kind.END) {
      throw unexpected("the end");
    }
    return new Drawing(arrows, start);
  }

  private void statements(Block block) {
    if (depth++ > DEEPEST_SUBGRAPH) {
      throw new LimitExceededException(
          "%s:%d: subgraphs nest more than %d deep"
              .formatted(file, peek().line(), DEEPEST_SUBGRAPH));
    }
    expect("{");
    while (!accept("}")) {
      if (accept("edge")) {
        block.edgeLabel = requiredAttributes().getOrDefault("label", block.edgeLabel);
      } else if (accept("node")) {
        requiredAttributes();
      } else if (accept("graph")) {
        set(block, requiredAttributes());
      } else if (!accept(";")) {
        statement(block);
      }
    }
    depth--;
  }

  private void set(Block block, Map<String, String> attributes) {
    if (block.outer == null && attributes.containsKey("root")) {
      start = Optional.of(attributes.get("root"));
    }
  }

  private void statement(Block block) {
    int first = at;
    int line = peek().line();
    if (peek().isName()) {
      String key = name();
      if (accept("=")) {
        set(block, Map.of(key, name()));
        return;
      }
      at = first;
    }
    List<Collection<String>> ends = new ArrayList<>();
    do {
      ends.add(nodes(block));
    } while (accept("->"));
    if (peek().is("--")) {
      throw refusal("'--' is an edge without a direction; write '->'");
    }
    Map<String, String> attributes = attributes();
    for (int i = 1; i < ends.size(); i++) {
      edges += (long) ends.get(i - 1).size() * ends.get(i).size();
      if (edges > MOST_EDGES) {
        throw new LimitExceededException(
            "%s:%d: more than %,d edges".formatted(file, line, MOST_EDGES));
      }
      for (String from : ends.get(i - 1)) {
        for (String to : ends.get(i)) {
          String label = attributes.getOrDefault("label", block.defaultLabel());
          add(new Drawing.Arrow(from, to, label, line), attributes);
        }
      }
    }
  }

  /** An edge that is there already only takes the label, if the statement itself has one. */
  private void add(Drawing.Arrow arrow, Map<String, String> attributes) {
    String key = isStrict ? "" : attributes.get("key");
    Integer earlier =
        key == null
            ? null
            : named.putIfAbsent(List.of(arrow.from(), arrow.to(), key), arrows.size());
    if (earlier == null) {
      arrows.add(arrow);
    } else if (attributes.containsKey("label")) {
      arrows.set(earlier, arrow);
    }
  }

  /** One end of an edge: a subgraph, or nodes with commas between them. */
  private Collection<String> nodes(Block block) {
    if (accept("subgraph") || peek().is("{")) {
      Block inner =
          peek().isName()
              ? block.subgraphs.computeIfAbsent(name(), any -> new Block(block))
              : new Block(block);
      statements(inner);
      return inner.nodes;
    }
    List<String> nodes = new ArrayList<>();
    do {
      nodes.add(name());
      // A port only says where the edge is drawn.
      while (accept(":")) {
        name();
      }
    } while (accept(","));
    nodes.forEach(block::add);
    return nodes;
  }

  private Map<String, String> requiredAttributes() {
    if (!peek().is("[")) {
      throw unexpected("'[' (a node with a keyword as its name needs quotes)");
    }
    return attributes();
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    while (accept("[")) {
      while (!accept("]")) {
        if (!accept(",") && !accept(";")) {
          String key = name();
          expect("=");
          attributes.put(key, name());
        }
      }
    }
    return attributes;
  }

  private String name() {
    StringBuilder name = new StringBuilder();
    do {
      if (!peek().isName()) {
        throw unexpected("a name or a string");
      }
      name.append(symbols.get(at++).text());
    } while (accept("+"));
    return name.toString();
  }

  private DotSymbol peek() {
    return symbols.get(at);
  }

  private boolean accept(String sign) {
    boolean found = peek().is(sign);
    at += found ? 1 : 0;
    return found;
  }

  private void expect(String sign) {
    if (!accept(sign)) {
      throw unexpected("'" + sign + "'");
    }
  }

  private UserException unexpected(String wanted) {
    return refusal(
        "expected %s, but found %s"
            .formatted(
                wanted,
                peek().kind() == DotSymbol.Kind.END ? "the end" : "'" + peek().text() + "'"));
  }

  private UserException refusal(String cause) {
    return new UserException("%s:%d: %s".formatted(file, peek().line(), cause));
  }
}
