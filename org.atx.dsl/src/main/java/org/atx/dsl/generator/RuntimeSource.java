package org.atx.dsl.generator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A source file of the core's runtime, as a member of a generated class.
 *
 * @param imports the qualified names by their simple ones
 * @param tokens the declaration of its type, with the comment
 * @param needsCore whether it needs more than the JDK
 */
record RuntimeSource(Map<String, String> imports, List<String> tokens, boolean needsCore) {
  /** The types that are part of the generated API. */
  private static final String PUBLIC = "Concern Snapshot StuckException Feeder";

  private static final String PRIVATE =
      "TextTable Computation TableFeeder WholeText Expander Skimmer Rewriter LetterFeeder Recipient InputOrder"
          + " KeyTable RunEntry Runs Deadlines TimedRuns SlicedRuns SavedState SavedRuns terms/PlainValues general/CoreRuns"
          + " general/SavedCoreRuns Backtracker Values Fraction Packed";

  private static final Set<String> DECLARATION_STARTS =
      Set.of("public", "abstract", "final", "class", "interface", "record", "enum", "sealed");

  /** By the names of their types, in the order in which they are nested. */
  static final Map<String, RuntimeSource> ALL = readAll();

  private static Map<String, RuntimeSource> readAll() {
    Map<String, RuntimeSource> all = new LinkedHashMap<>();
    for (String paths : List.of(PUBLIC, PRIVATE)) {
      for (String path : paths.split(" ", -1)) {
        String access = paths.equals(PUBLIC) ? "public" : "private";
        all.put(
            path.substring(path.indexOf('/') + 1),
            parse(read(path), access, path.startsWith("general/") || path.startsWith("terms/")));
      }
    }
    return all;
  }

  private static String read(String path) {
    try (InputStream in = RuntimeSource.class.getResourceAsStream("runtime/" + path + ".java")) {
      return new String(Objects.requireNonNull(in, path).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A compilation unit is its package, its imports, and then one type. */
  private static RuntimeSource parse(String source, String access, boolean needsCore) {
    Map<String, String> imports = new HashMap<>();
    List<String> member = new ArrayList<>();
    Iterator<String> tokens = JavaLexer.tokens(source).iterator();
    String token = tokens.next();
    for (; !DECLARATION_STARTS.contains(token); token = tokens.next()) {
      if (token.equals("import")) {
        String name = qualifiedName(tokens);
        imports.put(name.substring(name.lastIndexOf('.') + 1), name);
      } else if (token.equals("package")) {
        qualifiedName(tokens);
      } else if (!member.isEmpty() || !token.isBlank()) {
        member.add(token);
      }
    }
    member.add(access + " static" + (token.equals("public") ? "" : " " + token));
    tokens.forEachRemaining(member::add);
    return new RuntimeSource(imports, member, needsCore);
  }

  /** The tokens for a member that the other classes of its package can use. */
  List<String> inPackage() {
    return tokens.stream().map(token -> token.replaceFirst("^private static", "static")).toList();
  }

  private static String qualifiedName(Iterator<String> tokens) {
    StringBuilder name = new StringBuilder();
    for (String token = tokens.next(); !token.equals(";"); token = tokens.next()) {
      name.append(token.strip());
    }
    return name.toString();
  }
}
