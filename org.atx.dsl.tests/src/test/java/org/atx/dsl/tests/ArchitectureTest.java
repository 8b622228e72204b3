package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.core.tooling.Reachability;
import org.junit.jupiter.api.Test;

/** The sources keep to the table of modules on the architecture page. */
class ArchitectureTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| `(org\\.atx\\.[\\w.]+)` \\|.*\\| ([^|]*) \\|$");
  private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?([\\w.]+)");

  /** For each module, the modules that its row names by the last part of their names. */
  private static Map<String, List<String>> table() throws IOException {
    Map<String, String> rows = new LinkedHashMap<>();
    ROW.matcher(Files.readString(ROOT.resolve("docs/architecture.md")))
        .results()
        .forEach(row -> rows.put(row.group(1), row.group(2)));
    Map<String, List<String>> table = new LinkedHashMap<>();
    rows.forEach(
        (module, named) ->
            table.put(
                module,
                rows.keySet().stream()
                    .filter(
                        other ->
                            List.of(named.split("\\W+"))
                                .contains(other.substring(other.lastIndexOf('.') + 1)))
                    .toList()));
    return table;
  }

  /** Each import of a module's main sources, after the file that has it. */
  private static List<String> imports(String module) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(module))) {
      return files
          .filter(
              file ->
                  file.startsWith(ROOT.resolve(module).resolve("src/main"))
                      && file.toString().matches(".*\\.(java|xtend)"))
          .flatMap(
              file ->
                  IMPORT
                      .matcher(read(file))
                      .results()
                      .map(
                          found ->
                              file.getParent().getFileName()
                                  + "/"
                                  + file.getFileName()
                                  + " "
                                  + found.group(1)))
          .toList();
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everyModuleIsListedAndImportsOnlyWhatItsRowLeadsTo() throws IOException {
    Map<String, List<String>> table = table();
    try (Stream<Path> folders = Files.list(ROOT)) {
      assertThat(table.keySet())
          .containsExactlyInAnyOrderElementsOf(
              folders
                  .map(folder -> folder.getFileName().toString())
                  .filter(name -> name.startsWith("org.atx."))
                  .toList());
    }
    for (String module : table.keySet()) {
      Set<String> allowed = Reachability.from(List.of(module), table::get);
      assertThat(Reachability.from(table.get(module), table::get))
          .as("a cycle")
          .doesNotContain(module);
      for (String line : imports(module)) {
        table.keySet().stream()
            .filter(owner -> line.contains(" " + owner + "."))
            .max(Comparator.comparingInt(String::length))
            .ifPresent(owner -> assertThat(allowed).as(line).contains(owner));
      }
    }
  }

  @Test
  void coreKnowsNeitherEclipseNorFiles() throws IOException {
    assertThat(imports("org.atx.core"))
        .isNotEmpty()
        .noneMatch(line -> line.matches(".* (org\\.eclipse|java\\.nio\\.file|java\\.io\\.File).*"));
  }

  @Test
  void onlyOnePackageKnowsTheProtocol() throws IOException {
    assertThat(imports("org.atx.dsl.ide"))
        .filteredOn(line -> line.contains("lsp4j"))
        .isNotEmpty()
        .allMatch(line -> line.startsWith("lsp/"));
  }
}
