package org.atx.dsl.print;

import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.atx.core.term.EventType;
import org.atx.core.term.Syntax;
import org.atx.core.tooling.EventSource;

/** Writes the declaration of an event. */
final class EventPrinter {
  private EventPrinter() {}

  static String print(EventType event, Optional<EventSource> source, UnaryOperator<String> names) {
    StringJoiner fields = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (int i = 0; i < event.fields().size(); i++) {
      EventType.Field field = event.fields().get(i);
      fields.add(
          names.apply(field.name())
              + ": "
              + field.type().name().toLowerCase(Locale.ROOT)
              + (source.isPresent() ? print(source.get().fields().get(i)) : ""));
    }
    StringBuilder text = new StringBuilder("event " + names.apply(event.name()) + fields);
    source.ifPresent(
        found -> found.clauses().forEach(clause -> text.append(" from ").append(print(clause))));
    return text.toString();
  }

  private static String print(EventSource.Field field) {
    return field.path().map(path -> " from " + Syntax.quote(path)).orElse("")
        + field.fallback().map(value -> " = " + Syntax.print(value)).orElse("");
  }

  private static String print(EventSource.Clause clause) {
    if (clause instanceof EventSource.Line line) {
      return "`" + line.expression() + "`";
    }
    StringJoiner tests = new StringJoiner(", ", "{ ", " }").setEmptyValue("{}");
    for (EventSource.Test test : ((EventSource.Selection) clause).tests()) {
      tests.add(
          Syntax.quote(test.path())
              + ": "
              + (test instanceof EventSource.Equal equal
                  ? Syntax.print(equal.value())
                  : "`" + ((EventSource.Search) test).expression() + "`"));
    }
    return tests.toString();
  }
}
