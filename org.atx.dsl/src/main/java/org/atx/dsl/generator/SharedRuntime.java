package org.atx.dsl.generator;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The class that holds a package's runtime. It has all sources that need only the JDK, so that it
 * is the same whichever specs are generated into the package, and in whichever order.
 */
final class SharedRuntime {
  static final String NAME = RuntimeForm.SHARED_CLASS;

  /** The names of its sources. */
  static final Set<String> TYPES =
      RuntimeSource.ALL.entrySet().stream()
          .filter(each -> !each.getValue().needsCore())
          .map(Map.Entry::getKey)
          .collect(Collectors.toUnmodifiableSet());

  /** The types that are declared inside those, some of which a machine inherits. */
  static final Set<String> MEMBER_TYPES = memberTypes();

  private static final String OPENING =
      """
      /** What the classes that atx has generated in this package share. */
      public final class AtxRuntime {
        private AtxRuntime() {}

        /** A transducer that reads events. An object takes one input, on one thread. */
        public interface Monitor<E> extends Consumer<E> {
          /** Ends the input, and tells whether an accepting state is active. */
          boolean finish();

          /** The state of all runs. */
          Snapshot snapshot();
        }
      """;

  private SharedRuntime() {}

  private static Set<String> memberTypes() {
    Set<String> names = new HashSet<>();
    for (String type : TYPES) {
      List<String> tokens = Objects.requireNonNull(RuntimeSource.ALL.get(type)).tokens();
      for (int i = 2; i < tokens.size(); i++) {
        if (Set.of("class", "interface", "record", "enum").contains(tokens.get(i - 2))) {
          names.add(tokens.get(i));
        }
      }
    }
    names.removeAll(TYPES);
    return Set.copyOf(names);
  }

  /** Its imports name even the types of java.lang, which a class of the package could hide. */
  static String source(String header) {
    Set<String> imports = new TreeSet<>(Set.of("java.util.function.Consumer"));
    StringBuilder type = new StringBuilder(OPENING);
    RuntimeSource.ALL.forEach(
        (name, source) -> {
          if (TYPES.contains(name)) {
            source.imports().values().stream()
                .filter(each -> each.startsWith("java."))
                .forEach(imports::add);
            source.tokens().stream()
                .filter(
                    token ->
                        Character.isUpperCase(token.charAt(0)) && !MEMBER_TYPES.contains(token))
                .distinct()
                .filter(SourceFile::isInJavaLang)
                .forEach(token -> imports.add("java.lang." + token));
            type.append('\n').append(String.join("", source.inPackage()).indent(2));
          }
        });
    return SourceFile.laidOut(header, imports, type);
  }
}
