package org.atx.dsl.ide;

import com.google.inject.Injector;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.atx.dsl.AtxStandaloneSetup;
import org.atx.dsl.validation.CheckCache;
import org.atx.dsl.validation.IncrementalChecker;

/**
 * The files that an editor sees: the texts of its open buffers, and the disk for all others. It is
 * safe to share between threads.
 */
public final class Workspace {
  private static final Set<String> SKIPPED_FOLDERS = Set.of("node_modules", "target");
  private static final int DEEPEST_FOLDER = 20;

  private final Map<URI, String> buffers = new ConcurrentHashMap<>();
  private final Map<URI, IncrementalChecker> checkers = new ConcurrentHashMap<>();
  private final Set<File> folders = ConcurrentHashMap.newKeySet();

  /** Set up on first use, so that a server can answer its first request meanwhile. */
  private static final class Language {
    static final Injector INJECTOR = new AtxStandaloneSetup().createInjectorAndDoEMFRegistration();
  }

  static <T> T service(Class<T> type) {
    return Language.INJECTOR.getInstance(type);
  }

  /** The one spelling that this workspace gives to all spellings of a file's address. */
  public static URI canonical(URI uri) {
    return file(uri).map(file -> file.toURI().normalize()).orElse(uri);
  }

  /** The file on disk that an address names. An untitled buffer has none. */
  public static Optional<File> file(URI uri) {
    if (!"file".equals(uri.getScheme()) || uri.getPath() == null) {
      return Optional.empty();
    }
    String host = uri.getAuthority();
    boolean local = host == null || host.equalsIgnoreCase("localhost");
    return Optional.of(new File((local ? "" : "//" + host) + uri.getPath()));
  }

  /** Opens a buffer, or changes its text. */
  public void setText(URI uri, String text) {
    buffers.put(canonical(uri), text);
  }

  /** Closes a buffer, so that the disk counts again. */
  public void close(URI uri) {
    buffers.remove(canonical(uri));
    checkers.remove(canonical(uri));
  }

  IncrementalChecker checker(URI uri) {
    return buffers.containsKey(uri)
        ? checkers.computeIfAbsent(uri, key -> new IncrementalChecker())
        : new IncrementalChecker();
  }

  /** The text of an open buffer. */
  public Optional<String> buffer(URI uri) {
    return canonicalBuffer(canonical(uri));
  }

  Optional<String> canonicalBuffer(URI canonical) {
    return Optional.ofNullable(buffers.get(canonical));
  }

  /** The open buffers. */
  public List<URI> openFiles() {
    return buffers.keySet().stream().sorted().toList();
  }

  /** Adds a folder in which references and symbols are searched. */
  public void addFolder(File folder) {
    folders.add(folder);
  }

  public void removeFolder(File folder) {
    folders.remove(folder);
  }

  /**
   * Parses a file as it is now.
   *
   * @throws Unavailable if it is neither open nor readable
   */
  public Document read(URI uri) {
    return new Document(this, canonical(uri));
  }

  /** A copy in which some files have other texts, to try out a change. */
  public Workspace with(Map<URI, String> texts) {
    Workspace copy = new Workspace();
    copy.buffers.putAll(buffers);
    copy.folders.addAll(folders);
    texts.forEach(copy::setText);
    return copy;
  }

  /** A workspace without the unsaved texts. */
  public Workspace saved() {
    Workspace copy = new Workspace();
    copy.folders.addAll(folders);
    return copy;
  }

  /** The open buffers, the specs next to them, and the specs in the folders. */
  public List<URI> files() {
    Set<URI> files = new TreeSet<>(buffers.keySet());
    buffers.keySet().stream()
        .flatMap(uri -> file(uri).stream())
        .map(File::getParentFile)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(folder -> collect(folder, 0, files));
    folders.forEach(folder -> collect(folder, DEEPEST_FOLDER, files));
    return List.copyOf(files);
  }

  /** Whether a folder's name tells that it holds no specs of the user's own. */
  public static boolean isSkippedFolder(String name) {
    return name.startsWith(".") || SKIPPED_FOLDERS.contains(name);
  }

  private static void collect(File folder, int depth, Set<URI> files) {
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      String name = file.getName();
      if (name.endsWith(".atx") && file.isFile()) {
        files.add(canonical(file.toURI()));
      } else if (depth > 0
          && !isSkippedFolder(name)
          && file.isDirectory()
          && !Files.isSymbolicLink(file.toPath())) {
        collect(file, depth - 1, files);
      }
    }
  }

  /** The readable ones of the {@link #files}, each parsed when the stream gets to it. */
  public Stream<Document> documents() {
    return files().stream().flatMap(uri -> Unavailable.orEmpty(() -> read(uri)).stream());
  }

  /** The documents that import a file, directly or not. */
  public List<Document> importers(URI uri) {
    URI imported = canonical(uri);
    return documents()
        .filter(each -> !each.uri().equals(imported) && each.dependsOn(imported))
        .toList();
  }

  /** How many behaviour checks have been run in this process, as opposed to remembered. */
  public static long checksRun() {
    return service(CheckCache.class).checksRun();
  }
}
