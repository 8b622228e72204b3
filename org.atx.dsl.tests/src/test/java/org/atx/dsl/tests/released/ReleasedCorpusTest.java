package org.atx.dsl.tests.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.generator.Compiled.call;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.atx.dsl.tests.generator.Compiled;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What users wrote and stored with a release still works. Each release has a folder, whose files
 * never change: specs, a client of their generated classes, what that printed, and its snapshots.
 */
class ReleasedCorpusTest {
  private static final Path RELEASES = Path.of("src/test/resources/released");
  private static final Pattern INTERNAL =
      Pattern.compile("org\\.atx\\.core\\.(internal|tooling|c)\\.");

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(RELEASES)) {
      return folders.filter(Files::isDirectory).sorted().toList();
    }
  }

  static List<Path> specs() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASES)) {
      return files.filter(file -> file.toString().endsWith(".atx")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("specs")
  void specKeepsItsResults(Path file) throws IOException {
    Spec spec = Spec.load(file);
    assertThat(spec.test()).isNotEmpty().allSatisfy(each -> assertThat(each.problem()).isEmpty());
    assertThat(Spec.parse(spec.formatted(), file).test()).allMatch(each -> each.passed());
  }

  @ParameterizedTest
  @MethodSource("releases")
  void clientCompilesAndGoesOnFromItsSnapshots(Path release, @TempDir Path folder)
      throws IOException {
    Map<String, String> sources = new HashMap<>();
    for (Path file : specs()) {
      if (file.startsWith(release)) {
        sources.putAll(Spec.load(file).generateJava("p"));
      }
    }
    // A class that calls the core outlives the version that generated it.
    assertThat(sources.values()).noneMatch(source -> INTERNAL.matcher(source).find());
    String program = Files.readString(release.resolve("Client.java"));
    Set<String> words = Set.copyOf(List.of(program.split("\\W+")));
    sources.keySet().removeIf(path -> !words.contains(path.replaceAll("^p/|\\.java$", "")));
    sources.put("p/Client.java", program);
    Class<?> client = new Compiled(sources, folder, true).type("Client");
    assertThat(call(client, "run", release))
        .isEqualTo(Files.readAllLines(release.resolve("client.txt")));
  }
}
