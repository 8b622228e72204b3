package org.atx.io.follow;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.atx.core.LimitExceededException;
import org.atx.io.follow.LogFile.Entry;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/**
 * The files of one log: the live one, and those beside it that rotation has made of it, such as
 * {@code auth.log.1}, {@code auth.log-20260303.gz} or {@code auth.1.log}.
 */
final class Rotation {
  private static final int MOST_FILES = 10_000;
  private static final int MOST_ATTEMPTS = 1000;
  private static final String PACKED = "\\.(gz|xz|bz2|zst|lz4|zip)";
  private static final String STAMP = "[-._]([0-9][-._0-9T:]*|old)";

  private final Path live;
  private final String liveName;
  private final Pattern rotatedName;

  Rotation(Path live) {
    this.live = live;
    liveName = String.valueOf(live.getFileName());
    int dot = liveName.lastIndexOf('.') > 0 ? liveName.lastIndexOf('.') : liveName.length();
    rotatedName =
        Pattern.compile(
            "(%s%s|%s%2$s%s)(%s)?"
                .formatted(
                    Pattern.quote(liveName),
                    STAMP,
                    Pattern.quote(liveName.substring(0, dot)),
                    Pattern.quote(liveName.substring(dot)),
                    PACKED));
  }

  private interface Choice {
    @Nullable LogFile among(List<Entry> files) throws IOException;
  }

  /** Whether a file still has the log's name. False also where the system cannot tell. */
  boolean isLive(LogFile file) throws IOException {
    Entry now = Entry.of(live);
    return now != null && !now.key().isEmpty() && now.key().equals(file.entry.key());
  }

  /** The file that holds a mark, ready to go on behind it; else null. */
  @Nullable LogFile find(FileMark mark) throws IOException {
    return steadily(files -> find(mark, files));
  }

  /** The first file with content after the marked one, if there is one yet. */
  @Nullable LogFile after(FileMark mark) throws IOException {
    return steadily(
        files -> {
          List<Entry> later;
          try (LogFile own = find(mark, files)) {
            later = own == null ? newer(mark, files) : behind(own.entry.path(), files);
          }
          return later.isEmpty() ? null : LogFile.open(later.get(0));
        });
  }

  /** A choice counts only if no file got another name while it was made. */
  private @Nullable LogFile steadily(Choice choice) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        List<Entry> files = list();
        LogFile chosen = choice.among(files);
        if (identities(files).equals(identities(list()))) {
          return chosen;
        } else if (chosen != null) {
          chosen.close();
        }
        throw new NoSuchFileException(live.toString());
      } catch (NoSuchFileException renamed) {
        if (attempt == MOST_ATTEMPTS) {
          throw renamed;
        }
      }
    }
  }

  private static Set<String> identities(List<Entry> files) {
    return files.stream().map(file -> file.path() + file.key()).collect(Collectors.toSet());
  }

  private @Nullable LogFile find(FileMark mark, List<Entry> files) throws IOException {
    if (mark.head().isEmpty()) {
      return null;
    }
    // Each file may start with the same header, so the oldest that is not too old comes first.
    List<Entry> likeliestFirst = new ArrayList<>(files);
    likeliestFirst.sort(Comparator.comparingInt(file -> unlikeliness(file, mark)));
    for (Entry entry : likeliestFirst) {
      LogFile file = openIfReadable(entry);
      if (file != null && file.seek(mark)) {
        return file;
      } else if (file != null) {
        file.close();
      }
    }
    // What was written between copying and truncating may have been read, but is not in the copy.
    for (Entry entry : files) {
      boolean mayBeCopy = !entry.path().equals(live) && !entry.written().isBefore(mark.written());
      LogFile file = mayBeCopy ? openIfReadable(entry) : null;
      if (file != null && file.startsLike(mark) && file.skip(mark.length()) < mark.length()) {
        return file;
      } else if (file != null) {
        file.close();
      }
    }
    return null;
  }

  private static int unlikeliness(Entry file, FileMark mark) {
    int age = file.written().compareTo(mark.written());
    boolean hasKey = file.key().equals(mark.key());
    return age > 0 || (age == 0 && hasKey) ? 0 : age == 0 || hasKey ? 1 : 2;
  }

  private static @Nullable LogFile openIfReadable(Entry entry) throws IOException {
    try {
      return LogFile.open(entry);
    } catch (NoSuchFileException renamed) {
      throw renamed;
    } catch (UserException | IOException packedOtherwiseOrForbidden) {
      return null;
    }
  }

  /**
   * Only files that are named in the same way follow one, since worker-2.log may be another log.
   */
  private List<Entry> behind(Path own, List<Entry> files) {
    return files.stream()
        .dropWhile(file -> !file.path().equals(own))
        .skip(1)
        .filter(file -> file.path().equals(live) || shape(file.path()).equals(shape(own)))
        .toList();
  }

  private List<Entry> newer(FileMark mark, List<Entry> files) {
    return files.stream()
        .filter(
            file ->
                file.path().equals(live)
                    || (name(file.path()).startsWith(liveName)
                        && file.written().isAfter(mark.written())))
        .toList();
  }

  /** The files with content, from the oldest to the live one. */
  private List<Entry> list() throws IOException {
    List<Entry> files = new ArrayList<>();
    try (DirectoryStream<Path> folder =
        Files.newDirectoryStream(
            Objects.requireNonNullElse(live.getParent(), Path.of("")),
            path -> rotatedName.matcher(String.valueOf(path.getFileName())).matches())) {
      for (Path path : folder) {
        Entry entry = Entry.of(path);
        // While a file is being compressed, only the plain one is whole.
        boolean unfinished =
            !path.endsWith(name(path)) && Files.exists(path.resolveSibling(name(path)));
        if (entry != null && entry.size() > 0 && !unfinished) {
          files.add(entry);
        }
        if (files.size() > MOST_FILES) {
          throw new LimitExceededException(
              "%s has more than %,d rotated files".formatted(live, MOST_FILES));
        }
      }
    }
    files.sort(Comparator.comparing(Entry::written).thenComparing(this::byName));
    Entry current = Entry.of(live);
    if (current != null && current.size() > 0) {
      if (!files.isEmpty() && isCopy(files.get(files.size() - 1), current)) {
        files.remove(files.size() - 1);
      }
      files.add(current);
    }
    return files;
  }

  /** For files of one moment: small numbers count down to the live file, and dates up. */
  private int byName(Entry one, Entry other) {
    String first = name(one.path());
    String second = name(other.path());
    int order =
        first.length() != second.length()
            ? first.length() - second.length()
            : first.compareTo(second);
    return first.length() - liveName.length() <= ".999".length() ? -order : order;
  }

  /** Whether the live file has been copied, and is not truncated yet. */
  private static boolean isCopy(Entry newest, Entry current) throws IOException {
    try (LogFile copy = openIfReadable(newest);
        LogFile original = LogFile.open(current)) {
      return copy != null
          && !copy.isPacked()
          && !newest.key().equals(current.key())
          && original.seek(copy.markOfEnd());
    }
  }

  /** A file's name as it was before it was compressed. */
  private static String name(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst(PACKED + "$", "");
  }

  private static String shape(Path file) {
    return name(file).replaceAll("[0-9]+", "0");
  }
}
