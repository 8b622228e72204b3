package org.atx.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.tooling.Reachability;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The classes keep to the tables and the rules of the architecture page. */
class ArchitectureTest {
  private static final Path ROOT = Path.of("..");
  private static final String CORE = "org.atx.core";

  private static String page;
  private static List<String> modules;
  private static JavaClasses classes;

  @BeforeAll
  static void read() throws IOException {
    page = Files.readString(ROOT.resolve("docs/architecture.md"));
    try (Stream<Path> folders = Files.list(ROOT)) {
      modules =
          folders
              .map(folder -> folder.getFileName().toString())
              .filter(name -> name.startsWith("org.atx."))
              .toList();
    }
    classes =
        new ClassFileImporter()
            .importPaths(
                modules.stream().map(name -> ROOT.resolve(name + "/target/classes")).toList());
  }

  private static Stream<MatchResult> find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results();
  }

  private static Stream<Dependency> dependencies() {
    return classes.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream());
  }

  /** The longest of some packages that holds a class. */
  private static Optional<String> owner(Set<String> packages, JavaClass type) {
    return packages.stream()
        .filter(name -> (type.getBaseComponentType().getPackageName() + ".").startsWith(name + "."))
        .max(Comparator.comparingInt(String::length));
  }

  @Test
  void everyModuleIsListedAndUsesOnlyWhatItsRowLeadsTo() {
    Map<String, List<String>> uses = new LinkedHashMap<>();
    find("(?m)^\\| `(org\\.atx\\.[\\w.]+)` \\|.*\\| ([^|]*) \\|$", page)
        .forEach(
            row -> {
              List<String> named = List.of(row.group(2).split("\\W+"));
              uses.put(
                  row.group(1),
                  modules.stream()
                      .filter(other -> named.contains(other.replaceAll(".*\\.", "")))
                      .toList());
            });
    assertThat(uses.keySet()).containsExactlyInAnyOrderElementsOf(modules);
    uses.forEach(
        (module, direct) ->
            assertThat(Reachability.from(direct, uses::get)).as("a cycle").doesNotContain(module));
    assertThat(dependencies())
        .filteredOn(use -> owner(uses.keySet(), use.getTargetClass()).isPresent())
        .isNotEmpty()
        .filteredOn(
            use ->
                !Reachability.from(
                        List.of(owner(uses.keySet(), use.getOriginClass()).orElseThrow()),
                        uses::get)
                    .contains(owner(uses.keySet(), use.getTargetClass()).orElseThrow()))
        .isEmpty();
  }

  @Test
  void noPackageLiesOnACycle() {
    // The one exception: EMF always generates a model as two packages that use each other.
    slices()
        .matching("org.atx.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAPackage("org.atx.dsl.atx"), resideInAPackage("org.atx.dsl.atx.impl"))
        .check(classes);
  }

  @Test
  void eachPackageOfTheCoreUsesOnlyItsOwnFloorAndThoseBelow() {
    String table = page.substring(page.indexOf("| Floor |")).split("\n\n", -1)[0];
    Map<String, Integer> depths = new LinkedHashMap<>(Map.of(CORE, Integer.MAX_VALUE));
    find("(?m)^\\| (`[^|]*) \\|", table)
        .forEach(
            row ->
                find("`([\\w.]+)`", row.group(1))
                    .forEach(name -> depths.put(CORE + "." + name.group(1), row.start())));
    assertThat(classes)
        .as("classes on no floor")
        .filteredOn(type -> type.getPackageName().startsWith(CORE + "."))
        .noneMatch(type -> owner(depths.keySet(), type).equals(Optional.of(CORE)));
    assertThat(dependencies())
        .filteredOn(
            use ->
                owner(depths.keySet(), use.getOriginClass()).map(depths::get).orElse(0)
                    > owner(depths.keySet(), use.getTargetClass())
                        .map(depths::get)
                        .orElse(Integer.MAX_VALUE))
        .isEmpty();
  }

  @Test
  void otherModulesStayOutOfTheCoresInternals() {
    noClasses()
        .that()
        .resideOutsideOfPackage(CORE + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(CORE + ".internal..")
        .check(classes);
  }

  @Test
  void theCoreKnowsNeitherEclipseNorFiles() {
    noClasses()
        .that()
        .resideInAPackage(CORE + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("(org\\.eclipse|java\\.nio\\.file|java\\.io\\.File).*")
        .check(classes);
  }

  @Test
  void onlyOnePackageKnowsTheProtocol() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.atx.dsl.ide.lsp")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.lsp4j..")
        .check(classes);
  }

  @Test
  void differentThingsHaveDifferentNames() {
    Map<String, List<String>> byName =
        classes.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            // Xtext names the classes of the syntax tree after the grammar's rules.
            .filter(type -> !type.getPackageName().startsWith("org.atx.dsl.atx"))
            .collect(
                Collectors.groupingBy(
                    JavaClass::getSimpleName,
                    Collectors.mapping(JavaClass::getName, Collectors.toList())));
    assertThat(byName.values()).isNotEmpty().filteredOn(names -> names.size() > 1).isEmpty();
  }
}
