package org.atx.dsl.lowering;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.term.Regex;
import org.atx.core.tooling.EventSource;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.AtxResource;

/** Lowers what event declarations say about logs. */
public final class EventSources {
  private EventSources() {}

  /** Those of all events that a file without errors sees, in the order in which they are tried. */
  public static List<EventSource> of(AtxResource file) {
    return Symbols.of(file).events().stream().map(EventSources::of).toList();
  }

  private static EventSource of(EventDeclaration event) {
    return new EventSource(
        Events.type(event),
        event.getFields().stream()
            .map(field -> new EventSource.Field(Optional.empty(), Optional.empty()))
            .toList(),
        Stream.ofNullable(event.getRegex())
            .<EventSource.Clause>map(
                raw -> new EventSource.Line(Regex.parse(raw.substring(1, raw.length() - 1))))
            .toList());
  }
}
