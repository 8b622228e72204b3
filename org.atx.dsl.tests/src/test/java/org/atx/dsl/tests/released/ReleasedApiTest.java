package org.atx.dsl.tests.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.ClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Programs that were written against a release still compile and link. With {@code -Dapi.record}, a
 * build that passes this test writes its own API as that of the new release.
 */
class ReleasedApiTest {
  private static final Path SIGNATURES = Path.of("src/test/resources/released/api.txt");

  /** The types that docs/installation.md calls public, with those nested in them. */
  private static final String API =
      "core\\.(?!(?:c|internal|tooling|testing)\\.)"
          + "|dsl\\.(?:Spec|SpecException|ClaimResult|Encoding)\\b"
          + "|dsl\\.diagnostic\\.(?:Diagnostic|Code|Severity|SourceRange|SourceText)\\b";

  private static final Pattern PUBLIC = Pattern.compile("org\\.atx\\.(?:" + API + ")");
  private static final Pattern INTERNAL = Pattern.compile("org\\.atx\\.(?!" + API + ")");

  @Test
  void everyReleasedTypeIsCompatible() throws IOException {
    Map<String, Set<String>> released = read();
    assertThat(released).containsKeys("org.atx.dsl.Spec", "org.atx.core.run.Runner");
    List<String> breaks = new ArrayList<>();
    released.forEach(
        (type, facts) ->
            ApiSignature.breaks(facts, current(type)).forEach(why -> breaks.add(type + " " + why)));
    assertThat(breaks).as("incompatible changes to the released API").isEmpty();
    if (Boolean.getBoolean("api.record")) {
      record();
    }
  }

  private static Set<String> current(String type) {
    try {
      return ApiSignature.of(Class.forName(type, false, ReleasedApiTest.class.getClassLoader()));
    } catch (ClassNotFoundException removed) {
      return Set.of();
    }
  }

  /** The file has the name of each type on a line, and below it its facts, indented. */
  private static Map<String, Set<String>> read() throws IOException {
    Map<String, Set<String>> types = new LinkedHashMap<>();
    Set<String> facts = new LinkedHashSet<>();
    for (String line : Files.readAllLines(SIGNATURES)) {
      if (line.startsWith(" ")) {
        facts.add(line.strip());
      } else {
        facts = new LinkedHashSet<>();
        types.put(line, facts);
      }
    }
    return types;
  }

  /** A member that takes or gives an internal type is left out: it can change with that type. */
  static void record() throws IOException {
    Map<String, Set<String>> types = new TreeMap<>();
    for (ClassPath.ClassInfo type :
        ClassPath.from(ReleasedApiTest.class.getClassLoader()).getAllClasses()) {
      boolean test = type.url().getPath().matches(".*(/test-classes/|-tests\\.jar!).*");
      if (!test && PUBLIC.matcher(type.getName()).lookingAt()) {
        types.put(type.getName(), current(type.getName()));
      }
    }
    types.values().removeIf(Set::isEmpty);
    StringBuilder text = new StringBuilder();
    types.forEach(
        (type, facts) -> {
          text.append(type).append('\n');
          facts.stream()
              .filter(fact -> fact.startsWith("subclasses must") || !INTERNAL.matcher(fact).find())
              .forEach(fact -> text.append("  ").append(fact).append('\n'));
        });
    Files.writeString(SIGNATURES, text);
  }
}
