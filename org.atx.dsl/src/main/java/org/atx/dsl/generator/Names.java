package org.atx.dsl.generator;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** Gives out Java names for the names of a spec. One that is taken gets underscores appended. */
final class Names {
  /**
   * Marks a type that the spec names, so that {@link SourceFile} can tell it from its namesakes.
   */
  static final char OWN = '\uE000';

  /** The types that a generated class declares for its users, and what cannot name a type. */
  private static final Set<String> TYPES =
      Set.of(
          "Event",
          "Listener",
          "Concern",
          "Snapshot",
          "Feeder",
          "StuckException",
          "java",
          "org",
          "var",
          "yield",
          "record",
          "sealed",
          "permits");

  private static final Set<String> MEMBERS =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "java",
          "org",
          "yield");

  private static final Set<String> METHODS =
      Set.of(
          "accept",
          "finish",
          "snapshot",
          "restore",
          "transducer",
          "onEvent",
          "onText",
          "onArtifact",
          "onConcern",
          "onStuck");

  private final Set<String> taken;
  private final UnaryOperator<String> spelling;

  private Names(Set<String> reserved, UnaryOperator<String> spelling) {
    this.taken = reserved.stream().map(spelling).collect(Collectors.toCollection(HashSet::new));
    this.spelling = spelling;
  }

  /** Types become files, and some file systems do not tell cases apart. */
  static Names types(RuntimeForm runtime) {
    Names names = new Names(TYPES, name -> name.toLowerCase(Locale.ROOT));
    if (runtime == RuntimeForm.SHARED) {
      names.give(SharedRuntime.NAME);
    }
    return names;
  }

  static Names fields() {
    return new Names(MEMBERS, UnaryOperator.identity());
  }

  static Names methods() {
    Names names = fields();
    names.taken.addAll(METHODS);
    return names;
  }

  String give(String wanted) {
    String name = wanted;
    while (!SourceVersion.isName(name, SourceVersion.RELEASE_17)
        || !taken.add(spelling.apply(name))) {
      name += "_";
    }
    return name;
  }

  /** As in FileOpened, for file_opened or fileOpened. */
  static String upperCamel(String name) {
    String joined =
        Stream.of(name.split("_"))
            .filter(part -> !part.isEmpty())
            .map(part -> part.substring(0, 1).toUpperCase(Locale.ROOT) + part.substring(1))
            .collect(Collectors.joining());
    return joined.isEmpty() || Character.isDigit(joined.charAt(0)) ? "_" + joined : joined;
  }

  /** With a small first letter, which keeps a variable from hiding a type. */
  static String member(String name) {
    return name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
  }
}
