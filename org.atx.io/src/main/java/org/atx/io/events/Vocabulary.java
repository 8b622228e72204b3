package org.atx.io.events;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.core.term.EventType;
import org.atx.core.tooling.Wording;
import org.atx.core.word.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * The declared events, found by the names that files give them, and a count of the names that are
 * not.
 */
final class Vocabulary {
  private static final int MOST_NAMES_SHOWN = 5;

  final String eventField;
  private final Map<String, EventType> exact = new LinkedHashMap<>();
  private final Map<String, Optional<EventType>> folded = new HashMap<>();
  private final Set<String> foldedFields = new HashSet<>();
  private final Set<String> undeclaredNames = new LinkedHashSet<>();
  private long undeclared;

  Vocabulary(Alphabet alphabet, String eventField) {
    this.eventField = eventField;
    for (EventType type : alphabet.types()) {
      exact.put(type.name(), type);
      folded.merge(fold(type.name()), Optional.of(type), (one, other) -> Optional.empty());
      type.fields().forEach(field -> foldedFields.add(fold(field.name())));
    }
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

  Collection<EventType> types() {
    return exact.values();
  }

  /** The event of that name, or else the only one that it folds to. */
  @Nullable EventType type(String name) {
    EventType type = exact.get(name);
    return type != null ? type : folded.getOrDefault(fold(name), Optional.empty()).orElse(null);
  }

  /** As {@link #type}, but a name that finds none counts as a skipped event. */
  @Nullable EventType typeOrSkip(String name) {
    EventType type = type(name);
    if (type == null) {
      skip(name);
    }
    return type;
  }

  /** Counts an event that is not declared. */
  void skip(String name) {
    undeclared++;
    if (undeclaredNames.size() <= MOST_NAMES_SHOWN) {
      undeclaredNames.add(name);
    }
  }

  boolean isField(String name) {
    return foldedFields.contains(fold(name));
  }

  boolean isEventField(String name) {
    return fold(name).equals(fold(eventField));
  }

  /** What to tell of the events that were skipped. */
  Optional<String> skipped() {
    String names =
        undeclaredNames.stream()
            .limit(MOST_NAMES_SHOWN)
            .map(BadRecord::quote)
            .collect(Collectors.joining(", "));
    String hint =
        undeclaredNames.stream()
            .map(name -> Wording.suggestion(name, exact.keySet()))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return undeclared == 0
        ? Optional.empty()
        : Optional.of(
            "skipped %s (%s%s)%s"
                .formatted(
                    Wording.count(undeclared, "undeclared event"),
                    names,
                    undeclaredNames.size() > MOST_NAMES_SHOWN ? ", ..." : "",
                    hint));
  }
}
