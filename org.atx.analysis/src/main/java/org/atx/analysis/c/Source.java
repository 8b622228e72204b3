package org.atx.analysis.c;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atx.analysis.graph.Position;
import org.eclipse.cdt.core.dom.ast.IASTNode;

/** Preprocessed text, whose line markers say where each line came from. */
final class Source {
  private static final Pattern MARKER =
      Pattern.compile("#(?:line)? ?(\\d{1,9}) \"((?:[^\"\\\\]|\\\\.)*+)\"([ \\d]*)\\s*");
  private static final String EXTENSION = "__extension__";

  private final String code;
  private final NavigableMap<Integer, Position> lines = new TreeMap<>();
  private final Set<String> systemFiles = new HashSet<>();

  Source(String text, String name) {
    StringBuilder plain = new StringBuilder(text.length());
    Position next = new Position(name, 1);
    lines.put(0, next);
    for (String line : text.split("\n", -1)) {
      Matcher marker = MARKER.matcher(line);
      boolean directive = line.stripLeading().startsWith("#");
      if (directive && marker.matches()) {
        next =
            new Position(
                marker.group(2).replaceAll("\\\\([\"\\\\])", "$1"),
                Integer.parseInt(marker.group(1)));
        if (marker.group(3).startsWith(" 1 3")) {
          systemFiles.add(next.file());
        }
      } else {
        lines.put(plain.length(), next);
        next = new Position(next.file(), next.line() + 1);
      }
      plain.append(directive ? " ".repeat(line.length()) : line).append('\n');
    }
    // To the parser this is an empty macro, which would blur where its expressions start.
    for (int at = plain.indexOf(EXTENSION); at >= 0; at = plain.indexOf(EXTENSION, at + 1)) {
      if (!isInLiteral(plain.substring(plain.lastIndexOf("\n", at) + 1, at))) {
        plain.replace(at, at + EXTENSION.length(), " ".repeat(EXTENSION.length()));
      }
    }
    code = plain.toString();
  }

  private static boolean isInLiteral(String before) {
    return withoutLiterals(before).contains("\"");
  }

  /** Some C without its strings and characters, so that what remains can be searched for names. */
  static String withoutLiterals(String text) {
    return text.replaceAll("\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'", " ");
  }

  /** The text with blanks for its directives. All offsets stay as they are. */
  String code() {
    return code;
  }

  static int start(IASTNode node) {
    return node.getFileLocation().getNodeOffset();
  }

  static int end(IASTNode node) {
    return start(node) + node.getFileLocation().getNodeLength();
  }

  Position position(int offset) {
    return lines.floorEntry(offset).getValue();
  }

  Position position(IASTNode node) {
    return position(start(node));
  }

  boolean isSystem(IASTNode node) {
    return systemFiles.contains(position(node).file());
  }

  /** The text of a node, on one line. */
  String text(IASTNode node) {
    return text(start(node), end(node));
  }

  String text(int from, int to) {
    return code.substring(from, Math.max(from, to))
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
