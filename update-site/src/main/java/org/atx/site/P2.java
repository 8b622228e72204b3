package org.atx.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** An Eclipse without a display, made of loose bundles, that runs p2's applications. */
final class P2 {
  private static final String CONFIGURATOR = "org.eclipse.equinox.simpleconfigurator";
  private static final Map<String, Integer> START_LEVELS =
      Map.of(
          "org.eclipse.osgi",
          -1,
          CONFIGURATOR,
          1,
          "org.apache.felix.scr",
          2,
          "org.eclipse.equinox.common",
          2,
          "org.eclipse.equinox.event",
          2,
          "org.eclipse.core.runtime",
          4);

  private final Path home;
  private final Path launcher;

  /** Installs those of a folder's jars that are bundles. */
  P2(Path jars, Path home) throws IOException {
    this.home = home;
    Path plugins = Files.createDirectories(home.resolve("plugins"));
    Map<String, Path> installed = new HashMap<>();
    List<String> lines = new ArrayList<>(List.of("#version=1"));
    try (Stream<Path> files = Files.list(jars)) {
      for (Path jar : files.sorted().toList()) {
        Attributes manifest = manifest(jar);
        String header = manifest.getValue("Bundle-SymbolicName");
        if (header != null) {
          String name = header.replaceFirst(";.*", "").strip();
          String version = manifest.getValue("Bundle-Version");
          String file = name + "_" + version + ".jar";
          installed.put(name, Files.copy(jar, plugins.resolve(file)));
          lines.add(
              "%s,%s,plugins/%s,%s,%s"
                  .formatted(
                      name,
                      version,
                      file,
                      START_LEVELS.getOrDefault(name, 4),
                      START_LEVELS.containsKey(name)));
        }
      }
    }
    launcher = Objects.requireNonNull(installed.get("org.eclipse.equinox.launcher"));
    Path configuration = home.resolve("configuration");
    Files.write(
        Files.createDirectories(configuration.resolve(CONFIGURATOR)).resolve("bundles.info"),
        lines);
    Files.write(
        configuration.resolve("config.ini"),
        List.of(
            "osgi.bundles=" + CONFIGURATOR + "@1:start",
            CONFIGURATOR + ".configUrl=file:" + CONFIGURATOR + "/bundles.info",
            "osgi.bundles.defaultStartLevel=4",
            "osgi.framework.extensions=org.eclipse.osgi.compatibility.state"));
  }

  private static Attributes manifest(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile(), false)) {
      return file.getManifest() == null ? new Attributes() : file.getManifest().getMainAttributes();
    }
  }

  void run(String application, String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + home,
                "-jar",
                launcher.toString(),
                "-nosplash",
                "-consoleLog",
                "-data",
                home.resolve("data").toString(),
                "-application",
                "org.eclipse.equinox.p2." + application));
    command.addAll(List.of(arguments));
    Path log = home.resolve(application + ".log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (!process.waitFor(5, TimeUnit.MINUTES) || process.exitValue() != 0) {
      process.destroyForcibly();
      throw new IOException(application + " failed:\n" + Files.readString(log));
    }
  }
}
