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
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.atx.core.Internal;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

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
      record(released);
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

  /** What is released stays; of the rest, what is marked as internal is left out. */
  private static void record(Map<String, Set<String>> released) throws IOException {
    Map<String, Set<String>> types = new TreeMap<>();
    for (ClassPath.ClassInfo type :
        ClassPath.from(ReleasedApiTest.class.getClassLoader()).getAllClasses()) {
      if (PUBLIC.matcher(type.getName()).lookingAt()
          && !type.url().getPath().matches(".*(/test-classes/|-tests\\.jar!).*")) {
        Set<String> old = released.getOrDefault(type.getName(), Set.of());
        Set<String> facts = new TreeSet<>(current(type.getName()));
        List<String> marked = markedInternal(type.load());
        facts.removeIf(fact -> !old.contains(fact) && isInternal(fact, marked));
        types.put(type.getName(), facts);
      }
    }
    types.values().removeIf(facts -> facts.stream().noneMatch(fact -> fact.startsWith("is ")));
    StringBuilder text = new StringBuilder();
    types.forEach(
        (type, facts) -> {
          text.append(type).append('\n');
          facts.forEach(fact -> text.append("  ").append(fact).append('\n'));
        });
    Files.writeString(SIGNATURES, text);
  }

  /** A member that takes or gives an internal type can change with that type. */
  private static boolean isInternal(String fact, List<String> marked) {
    return !fact.startsWith(ApiSignature.OBLIGATION)
        && (INTERNAL.matcher(fact).find() || marked.stream().anyMatch(fact::contains));
  }

  /** For each {@link Internal} mark, a text that the facts under it contain. Only bytes show it. */
  private static List<String> markedInternal(Class<?> type) throws IOException {
    List<String> marked =
        type.getEnclosingClass() == null
            ? new ArrayList<>()
            : new ArrayList<>(
                markedInternal(type.getEnclosingClass()).stream().filter(String::isEmpty).toList());
    String mark = Internal.class.descriptorString();
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
            marked.addAll(annotation.equals(mark) ? List.of("") : List.of());
            return null;
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String erased, String generic, String[] thrown) {
            return new MethodVisitor(Opcodes.ASM9) {
              @Override
              public AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                marked.addAll(annotation.equals(mark) ? List.of(" " + name + "(") : List.of());
                return null;
              }
            };
          }
        };
    new ClassReader(type.getName()).accept(visitor, ClassReader.SKIP_CODE);
    return marked;
  }
}
