package org.atx.dsl.generator;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Completes the source of a class: nests the runtime sources that it uses, adds its imports, and
 * keeps the types that the spec names from hiding any others.
 */
final class SourceFile {
  /** What the templates use: each line is a package, and then types of it. */
  private static final String IMPORTABLE =
      """
      java.io IOException InputStream OutputStream Reader UncheckedIOException Writer
      java.math BigDecimal BigInteger
      java.time Instant
      java.util ArrayList LinkedHashSet List Objects Set
      java.util.function Function
      java.util.stream Stream
      org.atx.core Budget
      org.atx.core.domain Artifacts Domains
      org.atx.core.term Builtin CodePointSet Converter EventType Letter Regex Term Terms Type Value
      org.atx.core.transducer Deadline Keying Origin State Transducer TransducerBuilder Trigger
      org.atx.core.transform Operations
      org.atx.core.word Alphabet Word Words
      """;

  private final Map<String, String> importable = new HashMap<>();
  private final Set<String> own;
  private final Set<String> nested = new HashSet<>();
  private final Set<String> imports = new TreeSet<>();

  private SourceFile(Set<String> siblings) {
    own = new HashSet<>(siblings);
    for (String[] line : IMPORTABLE.lines().map(each -> each.split(" ", -1)).toList()) {
      Stream.of(line).skip(1).forEach(type -> importable.put(type, line[0] + "." + type));
    }
  }

  /** The body lacks its closing brace. {@code siblings} are the classes of the same package. */
  static String complete(String header, String body, Set<String> siblings) {
    SourceFile file = new SourceFile(siblings);
    List<String> tokens = JavaLexer.tokens(body);
    file.collect(tokens);
    StringBuilder type = new StringBuilder(file.write(tokens));
    RuntimeSource.ALL.forEach(
        (name, source) -> {
          if (file.nested.contains(name)) {
            type.append('\n').append(file.write(source.tokens()).indent(2));
          }
        });
    String imports =
        file.imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    return (header + "\n" + imports + "\n" + type + "}")
        .lines()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Notes the types that the spec names, and the runtime sources that are needed. */
  private void collect(List<String> tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      RuntimeSource source = RuntimeSource.ALL.get(token);
      if (token.charAt(0) == Names.OWN) {
        own.add(token.substring(1));
      } else if (source != null && isResolvable(tokens, i) && nested.add(token)) {
        importable.putAll(source.imports());
        importable.keySet().removeAll(RuntimeSource.ALL.keySet());
        collect(source.tokens());
      }
    }
  }

  private String write(List<String> tokens) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      text.append(
          token.charAt(0) == Names.OWN
              ? token.substring(1)
              : isResolvable(tokens, i) ? resolve(token) : token);
    }
    return text.toString();
  }

  /** Whether a token is a capitalized name that stands alone, or is a member of the runtime. */
  private static boolean isResolvable(List<String> tokens, int index) {
    return Character.isUpperCase(tokens.get(index).charAt(0))
        && (index < 2
            || !tokens.get(index - 1).equals(".")
            || RuntimeSource.ALL.containsKey(tokens.get(index - 2)));
  }

  /**
   * A name that the spec has taken is qualified if it can be, and is otherwise private, and gives
   * way.
   */
  private String resolve(String type) {
    Optional<String> qualified = Optional.ofNullable(importable.get(type));
    if (!own.contains(type)) {
      qualified.ifPresent(imports::add);
      return type;
    }
    return qualified.orElseGet(() -> isInJavaLang(type) ? "java.lang." + type : type + "$");
  }

  private static boolean isInJavaLang(String type) {
    return Class.forName(Object.class.getModule(), "java.lang." + type) != null;
  }
}
