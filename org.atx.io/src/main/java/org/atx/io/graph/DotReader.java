package org.atx.io.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.atx.io.stream.UserException;

/** Reads a DOT digraph. Subgraphs are read for their edges, but cannot be the end of one. */
final class DotReader {
  private static final Pattern NEXT =
      Pattern.compile(
          "(?<skip>\\s++|//[^\\r\\n]*+|(?m:^)#[^\\r\\n]*+|/\\*(?s:.*?)\\*/)|\"(?<quoted>(?:[^\"\\\\]++|\\\\(?s:.))*+)\"|->|--|(?<plain>-?[\\w.\\P{ASCII}]++)|[{}\\[\\];,=:+]");

  private record Symbol(String text, boolean isName, boolean quoted, int line) {}

  private final String file;
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Drawing.Arrow> arrows = new ArrayList<>();
  private Optional<String> start = Optional.empty();
  private int at;

  private DotReader(String text, String file) {
    this.file = file;
    Matcher next = NEXT.matcher(text).useAnchoringBounds(false).useTransparentBounds(true);
    int line = 1;
    for (int offset = 0; offset < text.length(); offset = next.end()) {
      if (!next.region(offset, text.length()).lookingAt()) {
        throw new UserException(
            "%s:%d: %s"
                .formatted(
                    file,
                    line,
                    text.charAt(offset) == '"'
                        ? "this string is not closed"
                        : "unexpected '" + text.charAt(offset) + "'"));
      } else if (next.group("quoted") != null) {
        symbols.add(
            new Symbol(
                next.group("quoted").replaceAll("\\\\\\r?\\n|\\\\([\"\\\\])", "$1"),
                true,
                true,
                line));
      } else if (next.group("skip") == null) {
        symbols.add(new Symbol(next.group(), next.group("plain") != null, false, line));
      }
      line += (int) (next.group() + ".").lines().count() - 1;
    }
    symbols.add(new Symbol("", false, false, line));
  }

  static Drawing read(String text, String file) {
    return new DotReader(text, file).graph();
  }

  private Drawing graph() {
    accept("strict");
    expect("digraph");
    opening();
    // The label that edges have by default, for each open brace.
    Deque<String> defaults = new ArrayDeque<>(List.of(""));
    while (!defaults.isEmpty()) {
      if (accept("}")) {
        defaults.pop();
      } else if (accept("subgraph") || peek().text.equals("{")) {
        opening();
        defaults.push(defaults.element());
      } else if (accept("edge")) {
        String before = defaults.pop();
        defaults.push(attributes().getOrDefault("label", before));
      } else if (accept("graph")) {
        start = Optional.ofNullable(attributes().get("root")).or(() -> start);
      } else if (!accept(";")) {
        statement(defaults.element());
      }
    }
    expect("");
    return new Drawing(arrows, start);
  }

  private void opening() {
    if (peek().isName) {
      name();
    }
    expect("{");
  }

  private void statement(String defaultLabel) {
    int line = peek().line;
    List<String> nodes = new ArrayList<>(List.of(node()));
    if (accept("=")) {
      String value = name();
      start = nodes.get(0).equals("root") ? Optional.of(value) : start;
      return;
    }
    while (accept("->")) {
      nodes.add(node());
    }
    String label = attributes().getOrDefault("label", defaultLabel);
    for (int i = 1; i < nodes.size(); i++) {
      arrows.add(new Drawing.Arrow(nodes.get(i - 1), nodes.get(i), label, line));
    }
  }

  private String node() {
    String node = name();
    while (accept(":")) {
      name();
    }
    return node;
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
      if (!peek().isName) {
        throw unexpected("a name or a string");
      }
      name.append(symbols.get(at++).text);
    } while (accept("+"));
    return name.toString();
  }

  private Symbol peek() {
    return symbols.get(Math.min(at, symbols.size() - 1));
  }

  private boolean accept(String word) {
    boolean found = !peek().quoted && peek().text.equalsIgnoreCase(word);
    at += found ? 1 : 0;
    return found;
  }

  private void expect(String word) {
    if (!accept(word)) {
      throw unexpected(word.isEmpty() ? "the end" : "'" + word + "'");
    }
  }

  private UserException unexpected(String wanted) {
    return new UserException(
        "%s:%d: expected %s, but found %s"
            .formatted(
                file,
                peek().line,
                wanted,
                at >= symbols.size() - 1 ? "the end" : "'" + peek().text + "'"));
  }
}
