package org.atx.dsl.generator;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.Domains;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Trigger;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Completes the source of a class: nests the embedded sources that it uses, adds its imports, and
 * keeps the types that the spec names from hiding any others.
 */
final class SourceFile {
  /** The embedded sources, in the order in which they are nested. The first four are public. */
  private static final List<String> EMBEDDED =
      List.of(
          "Concern",
          "Snapshot",
          "StuckException",
          "Feeder",
          "TextTable",
          "TableFeeder",
          "WholeText",
          "Expander",
          "Skimmer",
          "Rewriter",
          "LetterFeeder",
          "Recipient",
          "InputOrder",
          "KeyTable",
          "Runs",
          "SavedRuns",
          "CoreRuns",
          "SavedCoreRuns",
          "Pattern",
          "Values",
          "Packed");

  private static final int PUBLIC = 4;

  /**
   * A text block, string, char or comment, or else a capitalized name that no dot precedes, but for
   * that of an embedded class.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"\"\"[^\"]*+\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)'|//[^\\n]*+|/\\*(?:[^*]++|\\*(?!/))*+\\*/|"
              + Names.OWN
              + "\\w++|(?:(?<![\\w.])|(?<=(?:"
              + String.join("|", EMBEDDED)
              + ")\\.))(?<type>[A-Z]\\w*+)");

  private static final Pattern IMPORT = Pattern.compile("(?m)^import ([\\w.]+\\.(\\w+));\\R");
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^(?:public )?((?:final |abstract )?class|interface|record) ");

  /** What the templates use. */
  private static final List<Class<?>> IMPORTABLE =
      List.of(
          IOException.class,
          InputStream.class,
          java.io.OutputStream.class,
          java.io.Reader.class,
          java.io.Writer.class,
          UncheckedIOException.class,
          BigDecimal.class,
          ArrayList.class,
          LinkedHashSet.class,
          List.class,
          Objects.class,
          Set.class,
          Function.class,
          Stream.class,
          Alphabet.class,
          Artifacts.class,
          Builtin.class,
          CodePointSet.class,
          Domains.class,
          EventType.class,
          Keying.class,
          Letter.class,
          Regex.class,
          State.class,
          Term.class,
          Terms.class,
          Transducer.class,
          TransducerBuilder.class,
          Trigger.class,
          Type.class,
          Value.class,
          Word.class,
          Words.class);

  private final Map<String, String> importable = new HashMap<>();
  private final Map<String, String> nested =
      new TreeMap<>(Comparator.comparingInt(EMBEDDED::indexOf));

  private SourceFile() {
    IMPORTABLE.forEach(type -> importable.put(type.getSimpleName(), type.getName()));
  }

  /** The body lacks its closing brace. {@code siblings} are the classes of the same package. */
  static String complete(String header, String body, Set<String> siblings) {
    SourceFile file = new SourceFile();
    file.embedFor(body);
    String whole =
        body
            + file.nested.values().stream()
                .map(source -> "\n" + source.indent(2))
                .collect(Collectors.joining())
            + "}\n";
    Set<String> own = new HashSet<>(siblings);
    Pattern.compile(Names.OWN + "(\\w+)")
        .matcher(whole)
        .results()
        .forEach(name -> own.add(name.group(1)));
    Set<String> imports = new TreeSet<>();
    StringBuilder resolved = new StringBuilder();
    Matcher tokens = TOKEN.matcher(whole);
    while (tokens.find()) {
      String type = tokens.group("type");
      tokens.appendReplacement(
          resolved,
          Matcher.quoteReplacement(
              type == null ? tokens.group() : file.resolve(type, own, imports)));
    }
    String text =
        header
            + "\n"
            + imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining())
            + "\n"
            + tokens.appendTail(resolved);
    return text.replace(String.valueOf(Names.OWN), "")
        .replace("\r\n", "\n")
        .replaceAll("(?m) +$", "");
  }

  private void embedFor(String source) {
    for (Matcher tokens = TOKEN.matcher(source); tokens.find(); ) {
      String type = tokens.group("type");
      if (type != null && EMBEDDED.contains(type) && !nested.containsKey(type)) {
        nested.put(type, nestable(type));
        embedFor(nested.getOrDefault(type, ""));
      }
    }
  }

  private String nestable(String type) {
    try (InputStream in = SourceFile.class.getResourceAsStream("java-sources/" + type + ".java")) {
      String source =
          new String(Objects.requireNonNull(in, type).readAllBytes(), StandardCharsets.UTF_8);
      IMPORT
          .matcher(source)
          .results()
          .filter(line -> !EMBEDDED.contains(line.group(2)))
          .forEach(line -> importable.put(line.group(2), line.group(1)));
      String declarations =
          IMPORT.matcher(source).replaceAll("").replaceFirst("package .*;", "").strip();
      return DECLARATION
          .matcher(declarations)
          .replaceFirst((EMBEDDED.indexOf(type) < PUBLIC ? "public" : "private") + " static $1 ");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A name that the spec has taken is qualified if it can be, and is otherwise private, and gives
   * way.
   */
  private String resolve(String type, Set<String> own, Set<String> imports) {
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
