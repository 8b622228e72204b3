package org.atx.site;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** Makes {@code target/repository} and its zip. */
public final class Site {
  private Site() {}

  /** Takes the folder of this module, and the version. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path module = Path.of(arguments[0]).toAbsolutePath();
    String version = arguments[1];
    Path work = emptied(module.resolve("target/publishing"));
    Path repository = emptied(module.resolve("target/repository"));
    Path source = work.resolve("source");
    Files.copy(
        module.resolveSibling("org.atx.dsl.ui/target/bundle.jar"),
        emptied(source.resolve("plugins")).resolve("bundle.jar"));
    writeFeature(module, version, emptied(work.resolve("feature")));
    zip(work.resolve("feature"), emptied(source.resolve("features")).resolve("feature.jar"));

    P2 p2 = new P2(module.resolve("platform/target/jars"), work.resolve("p2"));
    String address = repository.toUri().toString();
    p2.run(
        "publisher.FeaturesAndBundlesPublisher",
        "-source",
        source.toString(),
        "-publishArtifacts",
        "-metadataRepository",
        address,
        "-metadataRepositoryName",
        "atx",
        "-artifactRepository",
        address,
        "-artifactRepositoryName",
        "atx");
    p2.run(
        "publisher.CategoryPublisher",
        "-metadataRepository",
        address,
        "-categoryQualifier",
        "org.atx",
        "-categoryDefinition",
        module.resolve("src/main/feature/category.xml").toUri().toString());
    zip(repository, module.resolve("target/atx-update-site-" + version + ".zip"));
  }

  private static void writeFeature(Path module, String version, Path folder) throws IOException {
    Files.writeString(
        folder.resolve("feature.xml"),
        Files.readString(module.resolve("src/main/feature/feature.xml"))
            .replace("@version@", version));
    Properties texts = new Properties();
    texts.setProperty("license", Files.readString(module.resolveSibling("LICENSE")));
    try (OutputStream out = Files.newOutputStream(folder.resolve("feature.properties"))) {
      texts.store(out, "The texts of feature.xml");
    }
    // A quick build collects none.
    Path licenses = module.resolveSibling("org.atx.cli/target/licenses");
    if (Files.isDirectory(licenses)) {
      copy(licenses, Files.createDirectory(folder.resolve("licenses")));
    }
  }

  private static void zip(Path folder, Path archive) throws IOException {
    Files.deleteIfExists(archive);
    try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("create", true))) {
      copy(folder, zip.getPath("/"));
    }
  }

  private static void copy(Path folder, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted().skip(1).toList()) {
        Files.copy(file, target.resolve(folder.relativize(file).toString()));
      }
    }
  }

  private static Path emptied(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    return Files.createDirectories(folder);
  }
}
