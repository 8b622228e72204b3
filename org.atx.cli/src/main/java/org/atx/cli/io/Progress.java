package org.atx.cli.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.atx.core.word.Alphabet;
import org.atx.io.events.Bookmark;
import org.atx.io.events.EventLabel;
import org.atx.io.events.EventPlace;
import org.atx.io.events.ReadOptions;
import org.atx.io.events.Timeline;
import org.atx.io.follow.FileMark;

/**
 * How far a run has come: the content of a {@link StateFile}. Users keep these, so a change of the
 * format needs a new version, and the old ones must still open.
 *
 * @param runs the snapshot of each transducer, by its name
 * @param file the file that was being read; empty for a pipe
 * @param output how far the output file had come; empty if the run stopped in good order
 */
public record Progress(
    Map<String, byte[]> runs,
    Timeline.Backlog backlog,
    Optional<FileMark> file,
    Bookmark bookmark,
    Optional<AppendedOutput.Extent> output) {
  private static final String FORMAT = "atx-state";
  private static final long VERSION = 1;

  Map<String, Object> toJson() {
    Map<String, String> snapshots = new LinkedHashMap<>();
    runs.forEach((name, bytes) -> snapshots.put(name, Base64.getEncoder().encodeToString(bytes)));
    return Json.object(
        "format", FORMAT,
        "version", VERSION,
        "file", file.map(Progress::json),
        "place", json(bookmark),
        "output",
            output.map(
                end -> Json.object("file", end.file(), "length", end.length(), "tail", end.tail())),
        "latest", backlog.latest().toString(),
        "watermark", backlog.watermark().toString(),
        "waiting", backlog.waiting().stream().map(Progress::json).toList(),
        "runs", snapshots);
  }

  private static Map<String, Object> json(FileMark mark) {
    return Json.object(
        "head",
        mark.head(),
        "length",
        mark.length(),
        "tail",
        mark.tail(),
        "key",
        mark.key(),
        "written",
        mark.written().toString());
  }

  private static Map<String, Object> json(Bookmark place) {
    return Json.object(
        "line",
        place.line(),
        "offset",
        place.offset(),
        "events",
        place.events(),
        "time",
        place.time().map(Instant::toString),
        "decimal",
        place.decimalMark().map(mark -> mark.name().toLowerCase(Locale.ROOT)));
  }

  private static Map<String, Object> json(Timeline.Waiting waiting) {
    return Json.object(
        "time",
        waiting.time().toString(),
        "event",
        waiting.event().toString(),
        "file",
        waiting.place().file(),
        "line",
        waiting.place().line());
  }

  /**
   * Undoes {@link #toJson}.
   *
   * @throws IllegalArgumentException with the cause, if that cannot be done
   */
  static Progress fromJson(Object json, Alphabet alphabet) {
    if (!(json instanceof Map<?, ?> members) || !FORMAT.equals(members.get("format"))) {
      throw new IllegalArgumentException("it is not a state of atx");
    }
    Members all = new Members(members);
    if (all.number("version") > VERSION) {
      throw new IllegalArgumentException(
          "it is in version " + all.number("version") + " of the format, which needs a newer atx");
    }
    Members snapshots = all.object("runs");
    Map<String, byte[]> runs = new LinkedHashMap<>();
    for (Object name : snapshots.all.keySet()) {
      runs.put((String) name, Base64.getDecoder().decode(snapshots.text((String) name)));
    }
    List<?> waiting = all.get("waiting", List.class);
    return new Progress(
        runs,
        new Timeline.Backlog(
            all.time("latest"),
            all.time("watermark"),
            waiting.stream()
                .map(
                    each ->
                        waiting(new Members(Map.of("waiting", each)).object("waiting"), alphabet))
                .toList()),
        all.has("file").map(all::object).map(Progress::mark),
        bookmark(all.object("place")),
        all.has("output")
            .map(all::object)
            .map(
                end ->
                    new AppendedOutput.Extent(
                        end.text("file"), end.number("length"), end.text("tail"))));
  }

  private static FileMark mark(Members file) {
    return new FileMark(
        file.text("head"),
        file.number("length"),
        file.text("tail"),
        file.text("key"),
        file.time("written"));
  }

  private static Bookmark bookmark(Members place) {
    return new Bookmark(
        place.number("line"),
        place.number("offset"),
        place.number("events"),
        place.has("time").map(place::time),
        place
            .has("decimal")
            .map(place::text)
            .map(mark -> ReadOptions.DecimalMark.valueOf(mark.toUpperCase(Locale.ROOT))));
  }

  private static Timeline.Waiting waiting(Members waiting, Alphabet alphabet) {
    try {
      return new Timeline.Waiting(
          waiting.time("time"),
          EventLabel.parse(waiting.text("event"), alphabet),
          new EventPlace(waiting.text("file"), waiting.number("line")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Members(Map<?, ?> all) {
    Optional<String> has(String name) {
      return Optional.of(name).filter(all::containsKey);
    }

    <T> T get(String name, Class<T> type) {
      Object value = all.get(name);
      if (value == null || !type.isInstance(value) || (value instanceof Long count && count < 0)) {
        throw damaged(name);
      }
      return type.cast(value);
    }

    Members object(String name) {
      return new Members(get(name, Map.class));
    }

    String text(String name) {
      return get(name, String.class);
    }

    long number(String name) {
      return get(name, Long.class);
    }

    Instant time(String name) {
      try {
        return Instant.parse(text(name));
      } catch (DateTimeException e) {
        throw damaged(name);
      }
    }

    private static IllegalArgumentException damaged(String name) {
      return new IllegalArgumentException("its member '" + name + "' is damaged");
    }
  }
}
