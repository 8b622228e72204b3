package org.atx.dsl.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.atx.core.term.EventType;
import org.atx.core.term.Times;
import org.atx.core.tooling.Dispatch;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;

/** The statements that move the clock, and hand each event to its runs. */
final class RoutingCode {
  /** For an {@code event}; empty if each letter just goes to the only run. */
  final Map<JavaEvent, List<String>> routes = new LinkedHashMap<>();

  private final Transducer<?> transducer;
  private final Dispatch<?> dispatch;
  private final Constants constants;
  private boolean broadcasts;

  RoutingCode(Unit unit, Dispatch<?> dispatch, Constants constants) {
    this.transducer = unit.transducer;
    this.dispatch = dispatch;
    this.constants = constants;
    for (JavaEvent event :
        transducer.keying().isKeyed() || transducer.hasDeadlines()
            ? unit.inputEvents()
            : List.<JavaEvent>of()) {
      int clock = transducer.hasDeadlines() ? Times.clockField(event.type()) : -1;
      String route = route(event, routes.size());
      routes.put(
          event,
          clock < 0 ? List.of(route) : List.of("advanceTo(" + field(event, clock) + ");", route));
    }
  }

  /** The part of the runtime that files the runs. */
  String superclass() {
    return transducer.keying().isPartial()
        ? "SlicedRuns"
        : transducer.hasDeadlines() ? "TimedRuns" : "Runs";
  }

  /** The last arguments of its constructor. */
  String arguments() {
    return broadcasts
        + (transducer.keying().isPartial()
            ? ", " + table(dispatch::carried) + ", " + table(dispatch::reacting)
            : "");
  }

  private String table(Function<EventType, int[]> row) {
    return transducer.alphabet().types().stream()
        .map(row)
        .map(JavaText::numbers)
        .collect(Collectors.joining(", ", "new int[][] {", "}"));
  }

  private static String field(JavaEvent event, int index) {
    return index < 0 ? "UNKNOWN" : "event." + event.fields().get(index).name() + "()";
  }

  private String route(JavaEvent event, int number) {
    Keying keying = transducer.keying();
    List<String> keys = new ArrayList<>();
    for (Keying.Site site : keying.sitesOf(event.type())) {
      String parts =
          site.fields().stream()
              .map(index -> field(event, index))
              .collect(Collectors.joining(", "));
      keys.add(site.fields().size() == 1 ? parts : "List.of(" + parts + ")");
    }
    if (!keying.isKeyed()) {
      return "toOnly(event);";
    } else if (keys.isEmpty()) {
      int[] reacting = dispatch.reacting(event.type());
      broadcasts |= reacting.length > 0;
      return "toAll(event, " + constants.of("int[]", "REACTING", JavaText.numbers(reacting)) + ");";
    }
    return keying.isPartial()
        ? "toParts(event, %d, List.of(%s));".formatted(number, String.join(", ", keys))
        : (keys.size() == 1 ? "toKey(event, " : "toKeys(event, ") + String.join(", ", keys) + ");";
  }
}
