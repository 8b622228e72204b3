package org.atx.core.internal.embedded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns the runs of a deterministic transducer into the content of a snapshot, and back. */
final class SavedRuns {
  private SavedRuns() {}

  /** {@code fields} gives an event's name, and then its values. */
  static SavedState save(Runs machine, Function<Object, List<Object>> fields) {
    List<List<?>> runs = new ArrayList<>();
    for (Runs.Run run : machine.all()) {
      List<?> waiting =
          run.waiting.subList(run.consumed, run.waiting.size()).stream()
              .map(each -> List.of(each.position(), fields.apply(each.letter())))
              .toList();
      String state = run.state == Runs.STUCK ? "" : machine.states[run.state][0];
      runs.add(
          SavedState.run(
              List.of(run.key, run.started, state, waiting), List.of(run.values), run.lineage()));
    }
    List<List<?>> held = new ArrayList<>();
    for (InputOrder.Held<Object> each : machine.order.held()) {
      Object output =
          each.output() instanceof List<?> events
              ? events.stream().map(fields).toList()
              : each.output();
      held.add(List.of(each.position(), each.run(), output));
    }
    return new SavedState(
        machine.position, machine.started, machine.finished, runs, held, false, machine.clock);
  }

  /** Fills a machine that has not begun. {@code events} undoes {@code fields}. */
  static void restore(SavedState saved, Runs machine, Function<List<?>, Object> events) {
    if (saved.ambiguous() || saved.held().stream().anyMatch(held -> held.get(2) instanceof Long)) {
      throw SavedState.lacking("output that is not one word");
    }
    machine.position = saved.position();
    machine.started = saved.started();
    machine.finished = saved.finished();
    machine.clock = saved.clock();
    List<Runs.Run> runs = new ArrayList<>();
    Map<Object, Integer> numbers = new HashMap<>(Map.of("", Runs.STUCK));
    IntStream.range(0, machine.states.length)
        .forEach(state -> numbers.put(machine.states[state][0], state));
    for (List<?> stored : saved.runs()) {
      Integer state = numbers.get(stored.get(2));
      if (state == null) {
        throw SavedState.lacking(
            stored.get(2) instanceof String name
                ? "a run in state " + name
                : "a run in several states at once");
      }
      Runs.Run run =
          machine.create(stored.get(0), (Long) stored.get(1), SavedState.lineage(stored));
      run.state = state;
      run.values = SavedState.values(stored).toArray();
      run.waiting = new ArrayList<>(0);
      for (List<?> waiting : SavedState.lists(stored.get(3))) {
        Object event = events.apply((List<?>) waiting.get(1));
        run.waiting.add(new Runs.Waiting(event, (Long) waiting.get(0)));
      }
      if (!machine.looksAhead && run.available() > 0) {
        throw SavedState.lacking("events that wait for lookahead");
      }
      runs.add(run);
    }
    machine.adopt(runs);
    for (List<?> held : saved.held()) {
      Object output =
          held.get(2) instanceof String text
              ? text
              : SavedState.lists(held.get(2)).stream().map(events).toList();
      machine.order.hold((Long) held.get(0), (Long) held.get(1), output);
    }
  }
}
