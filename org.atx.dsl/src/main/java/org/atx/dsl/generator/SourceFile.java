package org.atx.dsl.generator;

import java.lang.reflect.Modifier;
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
      java.util.function Function UnaryOperator
      java.util.stream Stream
      org.atx.core Budget
      org.atx.core.domain Artifacts Domains
      org.atx.core.term Builtin CodePointSet Converter EventType Letter Regex Term Terms Type Value
      org.atx.core.transducer Deadline Keying Origin State Transducer TransducerBuilder Trigger
      org.atx.core.transform Operations
      org.atx.core.word Alphabet Word Words
      """;

  private final Map<String, String> importable = new HashMap<>();
  private final Map<String, Boolean> inJavaLang = new HashMap<>();
  private final Set<String> own;
  private final Set<String> nested = new HashSet<>();
  private final Set<String> imports = new TreeSet<>();

  /** With a shared runtime, the qualified name of the class. */
  private final Optional<String> sharing;

  private SourceFile(Set<String> siblings, Optional<String> sharing) {
    this.sharing = sharing;
    own = new HashSet<>(siblings);
    for (String[] line : IMPORTABLE.lines().map(each -> each.split(" ", -1)).toList()) {
      Stream.of(line).skip(1).forEach(type -> importable.put(type, line[0] + "." + type));
    }
  }

  /**
   * The body lacks its closing brace. {@code siblings} are the classes of the same package. {@code
   * sharing} is the qualified name of the class, if it is to use the runtime of its package.
   */
  static String complete(
      String header, String body, Set<String> siblings, Optional<String> sharing) {
    SourceFile file = new SourceFile(siblings, sharing);
    List<String> tokens = JavaLexer.tokens(body);
    file.collect(tokens);
    StringBuilder type = new StringBuilder(file.write(tokens));
    RuntimeSource.ALL.forEach(
        (name, source) -> {
          if (file.nested.contains(name)) {
            type.append('\n').append(file.write(source.tokens()).indent(2));
          }
        });
    return laidOut(header, file.imports, type);
  }

  /** The type lacks its closing brace. */
  static String laidOut(String header, Set<String> imports, CharSequence type) {
    String lines =
        imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    return (header + "\n" + lines + "\n" + type + "}")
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
      } else if (source != null
          && !isShared(token)
          && isResolvable(tokens, i)
          && nested.add(token)) {
        importable.putAll(source.imports());
        importable.keySet().removeAll(RuntimeSource.ALL.keySet());
        collect(source.tokens());
      }
    }
  }

  private boolean isShared(String type) {
    return sharing.isPresent() && SharedRuntime.TYPES.contains(type);
  }

  private String write(List<String> tokens) {
    StringBuilder text = new StringBuilder();
    boolean inMachine = false;
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      inMachine |= token.equals("Machine") && tokens.get(i - 2).equals("class");
      if (token.charAt(0) != Names.OWN) {
        text.append(isResolvable(tokens, i) ? resolve(token) : token);
      } else if (inMachine
          && sharing.isPresent()
          && SharedRuntime.MEMBER_TYPES.contains(token.substring(1))) {
        // A type that the machine inherits would hide this one, and cannot give way.
        text.append(sharing.get()).append('.').append(token.substring(1));
      } else {
        text.append(token.substring(1));
      }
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
    if (isShared(type)) {
      return SharedRuntime.NAME + "." + type;
    } else if (sharing.isPresent()
        && !importable.containsKey(type)
        && (type.equals(SharedRuntime.NAME) || SharedRuntime.MEMBER_TYPES.contains(type))) {
      return type;
    }
    // A type of java.lang is imported too, since a class from another spec of the package could
    // hide it.
    Optional<String> qualified =
        Optional.ofNullable(importable.get(type))
            .or(
                () ->
                    Optional.of("java.lang." + type)
                        .filter(any -> inJavaLang.computeIfAbsent(type, SourceFile::isInJavaLang)));
    if (!own.contains(type)) {
      qualified.ifPresent(imports::add);
      return type;
    }
    return qualified.orElse(type + "$");
  }

  static boolean isInJavaLang(String type) {
    Class<?> found = Class.forName(Object.class.getModule(), "java.lang." + type);
    return found != null && Modifier.isPublic(found.getModifiers());
  }
}
