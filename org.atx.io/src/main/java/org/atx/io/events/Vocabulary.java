package org.atx.io.events;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.atx.core.term.EventType;
import org.atx.core.tooling.EventSource;
import org.atx.core.word.Alphabet;
import org.jspecify.annotations.Nullable;

/** The declared events and the members that they read, by the names that files give them. */
final class Vocabulary {
  /** The index in {@link #paths} of the member that names an event. */
  static final int EVENT_FIELD = 0;

  final String eventField;
  private final Map<String, EventSource> exact = new LinkedHashMap<>();
  private final Map<String, Optional<EventSource>> folded = new HashMap<>();
  private final List<String> paths = new ArrayList<>();
  private final Map<String, Integer> exactPaths = new HashMap<>();
  private final Map<String, Integer> foldedPaths = new HashMap<>();

  Vocabulary(Alphabet alphabet, List<EventSource> sources, String eventField) {
    this.eventField = eventField;
    // Runs compare types at each event, which is quickest if they are the very same objects.
    Map<EventType, EventType> own = new HashMap<>();
    alphabet.types().forEach(type -> own.put(type, type));
    for (EventSource source : sources) {
      EventType type = own.get(source.event());
      if (type != null) {
        exact.put(type.name(), new EventSource(type, source.fields(), source.clauses()));
      }
    }
    alphabet.types().forEach(type -> exact.putIfAbsent(type.name(), plain(type)));
    addPath(eventField);
    for (EventSource source : exact.values()) {
      folded.merge(
          fold(source.event().name()), Optional.of(source), (one, other) -> Optional.empty());
      IntStream.range(0, source.fields().size()).forEach(field -> addPath(pathOf(source, field)));
      selections(source).forEach(clause -> clause.tests().forEach(test -> addPath(test.path())));
    }
  }

  private static EventSource plain(EventType type) {
    EventSource.Field byName = new EventSource.Field(Optional.empty(), Optional.empty());
    return new EventSource(type, Collections.nCopies(type.fields().size(), byName), List.of());
  }

  private void addPath(String path) {
    if (exactPaths.putIfAbsent(path, paths.size()) == null) {
      foldedPaths.putIfAbsent(fold(path), paths.size());
      paths.add(path);
    }
  }

  static String pathOf(EventSource source, int field) {
    return source.fields().get(field).path().orElse(source.event().fields().get(field).name());
  }

  static List<EventSource.Selection> selections(EventSource source) {
    return source.clauses().stream()
        .filter(EventSource.Selection.class::isInstance)
        .map(EventSource.Selection.class::cast)
        .toList();
  }

  /** A name without what people vary: letter case, and the signs between its words. */
  static String fold(String name) {
    StringBuilder letters = new StringBuilder(name.length());
    name.codePoints()
        .filter(
            c ->
                c != '_'
                    && c != '-'
                    && !Character.isSpaceChar(c)
                    && !Character.isWhitespace(c)
                    && c != '\uFEFF')
        .forEach(letters::appendCodePoint);
    return letters.toString().toLowerCase(Locale.ROOT);
  }

  /** The events, in the order in which they are tried. */
  Collection<EventSource> sources() {
    return exact.values();
  }

  Collection<String> names() {
    return exact.keySet();
  }

  /** Whether some event selects records with a {@code from}. */
  boolean selects() {
    return sources().stream().anyMatch(source -> !selections(source).isEmpty());
  }

  /** The event of that name, or else the only one that it folds to. */
  @Nullable EventSource event(String name) {
    EventSource event = exact.get(name);
    return event != null ? event : folded.getOrDefault(fold(name), Optional.empty()).orElse(null);
  }

  /** The paths of all members that are read. */
  List<String> paths() {
    return paths;
  }

  /** The index of the path that a member has, or else of one that it folds to; else -1. */
  int indexOf(String member) {
    Integer index = exactPaths.get(member);
    return index != null ? index : foldedPaths.getOrDefault(fold(member), -1);
  }

  /** Whether some path leads through a member. */
  boolean leadsInto(String member) {
    String start = fold(member) + ".";
    return foldedPaths.keySet().stream().anyMatch(path -> path.startsWith(start));
  }

  boolean isField(String name) {
    return indexOf(name) > EVENT_FIELD;
  }

  boolean isEventField(String name) {
    return fold(name).equals(fold(eventField));
  }
}
