package org.atx.benchmarks;

import com.google.common.escape.Escapers;
import com.ibm.icu.text.Transliterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.benchmarks.generated.Cyrillic;
import org.atx.benchmarks.generated.Html;
import org.atx.benchmarks.generated.Json;
import org.atx.benchmarks.generated.Redact;
import org.atx.core.run.TextFunction;
import org.owasp.encoder.Encode;

/**
 * The ways to do each job on text. They are made on demand, so that a fork loads only what it
 * measures.
 */
final class Contenders {
  static final String GENERATED = "generated";
  static final String INTERPRETER = "interpreter";
  static final String RAGEL = "Ragel";
  static final String BY_HAND = "hand-written";

  private Contenders() {}

  static Map<String, Supplier<UnaryOperator<String>>> of(String job) {
    Map<String, Supplier<UnaryOperator<String>>> all = new TreeMap<>();
    all.put(
        INTERPRETER,
        () -> TextFunction.of(BenchmarkSpecs.load("workloads", job)).orElseThrow()::transform);
    switch (job) {
      case "Html" -> {
        all.put(GENERATED, () -> Html::transform);
        all.put(BY_HAND, () -> HandWritten::html);
        all.put("Guava", () -> guava(HandWritten::html));
        all.put("OWASP", () -> Encode::forHtml);
        all.put(RAGEL, () -> ragel(job));
      }
      case "Json" -> {
        all.put(GENERATED, () -> Json::transform);
        all.put(BY_HAND, () -> HandWritten::json);
        all.put("Guava", () -> guava(HandWritten::json));
        all.put(RAGEL, () -> ragel(job));
      }
      case "Cyrillic" -> {
        all.put(GENERATED, () -> Cyrillic::transform);
        all.put(BY_HAND, () -> HandWritten::cyrillic);
        all.put("ICU", Contenders::icu);
      }
      default -> {
        all.put(GENERATED, () -> Redact::transform);
        all.put(BY_HAND, () -> HandWritten::redact);
        all.put("java.util.regex", Contenders::regex);
      }
    }
    return all;
  }

  private static UnaryOperator<String> guava(UnaryOperator<String> model) {
    Escapers.Builder builder = Escapers.builder();
    for (char c = 0; c < 128; c++) {
      if (!model.apply(String.valueOf(c)).equals(String.valueOf(c))) {
        builder.addEscape(c, model.apply(String.valueOf(c)));
      }
    }
    return builder.build()::escape;
  }

  private static UnaryOperator<String> icu() {
    String rules =
        Stream.of(
                "shch sh ch zh kh ts yu ya a b v g d e z i k l m n o p r s t u f y".split(" ", -1))
            .map(latin -> latin + " > " + HandWritten.cyrillic(latin) + ";")
            .collect(Collectors.joining());
    return Transliterator.createFromRules("Cyrillic", rules, Transliterator.FORWARD)::transliterate;
  }

  private static UnaryOperator<String> regex() {
    Pattern address = Pattern.compile("[0-9]{1,3}\\.[0-9]{1,3}\\.[0-9]{1,3}\\.([0-9]{1,3})");
    return text -> address.matcher(text).replaceAll("x.x.x.$1");
  }

  /** benchmarks/run compiles these classes, so that the build does not need Ragel. */
  private static UnaryOperator<String> ragel(String job) {
    try {
      return Class.forName(Contenders.class.getPackageName() + ".Ragel" + job)
          .asSubclass(Splicer.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("install ragel, and start benchmarks/run again", e);
    }
  }
}
