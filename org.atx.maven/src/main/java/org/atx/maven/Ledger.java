package org.atx.maven;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a goal has read and written for each spec, so that it can pass over a spec while all of
 * those files stay the same. A ledger that is lost or damaged only costs time.
 */
final class Ledger {
  private static final String SEPARATOR = "\0";

  private final Path file;
  private final String settings;
  private final Properties before = new Properties();
  private final Properties now = new Properties();

  /** {@code settings} is all else that the outputs depend on. */
  Ledger(Path file, String settings) {
    this.file = file;
    this.settings = settings;
    try (Reader in = Files.newBufferedReader(file)) {
      before.load(in);
    } catch (IOException | IllegalArgumentException absentOrDamaged) {
      before.clear();
    }
  }

  /** Whether a spec needs no work. If so, its entry is kept. */
  boolean keepsIfCurrent(String spec) throws IOException {
    Map<Path, byte[]> files = new TreeMap<>();
    for (Path each :
        Stream.of("in ", "out ").flatMap(side -> paths(before, side + spec)).toList()) {
      if (!Files.isRegularFile(each)) {
        return false;
      }
      files.put(each, Files.readAllBytes(each));
    }
    if (!digest(files).equals(before.getProperty("digest " + spec))) {
      return false;
    }
    Stream.of("in ", "out ", "digest ")
        .forEach(part -> now.put(part + spec, before.getProperty(part + spec, "")));
    return true;
  }

  /** Notes the files that a spec was read from, with their content at the time, and its outputs. */
  void enter(String spec, Map<Path, byte[]> inputs, Collection<Path> outputs) throws IOException {
    Map<Path, byte[]> files = new TreeMap<>(inputs);
    for (Path output : outputs) {
      files.put(output, Files.readAllBytes(output));
    }
    now.put("in " + spec, joined(inputs.keySet()));
    now.put("out " + spec, joined(outputs));
    now.put("digest " + spec, digest(files));
  }

  /** Notes a spec that has to be done again, and the outputs that it has meanwhile. */
  void enterFailed(String spec, Collection<Path> outputs) {
    now.put("out " + spec, joined(outputs));
  }

  /** The outputs that a spec had after the last build. */
  List<Path> outputs(String spec) {
    return paths(before, "out " + spec).toList();
  }

  /** The outputs of the last build that no spec has now. */
  List<Path> stale() {
    Set<Path> current = allOutputs(now).collect(Collectors.toSet());
    return allOutputs(before).filter(path -> !current.contains(path)).distinct().toList();
  }

  void save() throws IOException {
    if (!now.equals(before)) {
      Files.createDirectories(file.getParent());
      try (Writer out = Files.newBufferedWriter(file)) {
        now.store(out, null);
      }
    }
  }

  private static Stream<Path> allOutputs(Properties entries) {
    return entries.stringPropertyNames().stream()
        .filter(key -> key.startsWith("out "))
        .flatMap(key -> paths(entries, key));
  }

  private static Stream<Path> paths(Properties entries, String key) {
    return Stream.of(entries.getProperty(key, "").split(SEPARATOR))
        .filter(path -> !path.isEmpty())
        .map(Path::of);
  }

  private static String joined(Collection<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(SEPARATOR));
  }

  private String digest(Map<Path, byte[]> files) {
    Hasher hasher = Hashing.sha256().newHasher().putString(settings, StandardCharsets.UTF_8);
    files.values().forEach(content -> hasher.putInt(content.length).putBytes(content));
    return hasher.hash().toString();
  }
}
