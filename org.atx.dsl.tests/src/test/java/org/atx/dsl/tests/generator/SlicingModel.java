package org.atx.dsl.tests.generator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.dsl.tests.generator.RandomMonitor.Place;
import org.atx.dsl.tests.generator.RandomMonitor.Rule;
import org.atx.dsl.tests.generator.RandomMonitor.Shape;

/** The definition of slices and of the clock, followed word for word for one key at a time. */
final class SlicingModel {
  static final int VALUES = 3;

  /** An event; that of the type d has no time. */
  record Input(char event, int first, int second, long time) {}

  private record Active(int state, int counter, long since) {}

  private final RandomMonitor monitor;
  private final int[] key;
  private final List<List<String>> lines;
  private Set<Active> active = Set.of();
  private boolean begun;

  /** The parts of the key that its slice has carried. Once that is all of them, it has a run. */
  private int seen;

  private int position;

  private SlicingModel(RandomMonitor monitor, int[] key, List<List<String>> lines) {
    this.monitor = monitor;
    this.key = key;
    this.lines = lines;
  }

  /** What is emitted and reported at each event and at the end, in alphabetical order. */
  static List<List<String>> run(RandomMonitor monitor, List<Input> input) {
    List<List<String>> lines = new ArrayList<>();
    for (int i = 0; i <= input.size(); i++) {
      lines.add(new ArrayList<>());
    }
    for (int code = 0; code < Math.pow(VALUES, monitor.parts); code++) {
      int[] key = {code % VALUES, code / VALUES % VALUES, code / VALUES / VALUES};
      new SlicingModel(monitor, key, lines).follow(input);
    }
    lines.forEach(each -> each.sort(null));
    return lines;
  }

  private void follow(List<Input> input) {
    long clock = Long.MIN_VALUE;
    if (monitor.parts == 0) {
      begin();
    }
    for (Input event : input) {
      position++;
      clock = event.event == 'd' ? clock : Math.max(clock, event.time);
      expire(clock);
      List<Shape> sites =
          monitor.used().stream()
              .filter(shape -> shape.event() == event.event && shape.first() >= 0)
              .toList();
      for (Shape site : sites) {
        if (fits(site, event)) {
          seen |= 1 << site.first() | (site.second() < 0 ? 0 : 1 << site.second());
          begin();
        }
      }
      if (sites.isEmpty() || sites.stream().anyMatch(site -> fits(site, event))) {
        step(Optional.of(event));
      }
      expire(clock);
    }
    position++;
    step(Optional.empty());
  }

  private void begin() {
    active = begun ? active : Set.of(new Active(0, 0, 0));
    begun = true;
  }

  private boolean fits(Shape shape, Input event) {
    return shape.event() == event.event
        && (shape.first() < 0 || key[shape.first()] == event.first)
        && (shape.second() < 0 || key[shape.second()] == event.second);
  }

  private List<Rule> enabled(Active from) {
    return monitor.states.get(from.state).rules().stream()
        .filter(rule -> rule.guard() != from.counter)
        .toList();
  }

  private void step(Optional<Input> event) {
    Set<Active> next = new HashSet<>();
    for (Active from : active) {
      List<Rule> firing =
          enabled(from).stream()
              .filter(
                  rule ->
                      event.isEmpty()
                          ? rule.shapes().isEmpty() && rule.seconds() == 0
                          : rule.shapes().stream().anyMatch(shape -> fits(shape, event.get())))
              .limit(monitor.ordered ? 1 : Integer.MAX_VALUE)
              .toList();
      firing.forEach(rule -> fire(from, rule, event.map(Input::time).orElse(0L), next));
      if (firing.isEmpty() && (monitor.stutters || event.isEmpty())) {
        next.add(from);
      }
    }
    if (next.isEmpty() && !active.isEmpty()) {
      say("stuck at " + position);
    }
    active = next;
  }

  private Optional<Rule> deadline(Active from) {
    return enabled(from).stream()
        .filter(rule -> rule.seconds() > 0)
        .min(Comparator.comparingInt(Rule::seconds));
  }

  private long due(Active from) {
    return deadline(from).map(rule -> from.since + rule.seconds()).orElse(Long.MAX_VALUE);
  }

  private void expire(long clock) {
    while (active.stream().anyMatch(from -> due(from) < clock)) {
      long first = active.stream().mapToLong(this::due).min().orElseThrow();
      Set<Active> next = new HashSet<>();
      for (Active from : active) {
        if (due(from) == first) {
          fire(from, deadline(from).orElseThrow(), 0, next);
        } else {
          next.add(from);
        }
      }
      active = next;
    }
  }

  private void fire(Active from, Rule rule, long time, Set<Active> next) {
    boolean hasValues = monitor.states.get(from.state).hasValues();
    Place target = monitor.states.get(rule.target());
    Active entered =
        target.hasValues()
            ? new Active(
                rule.target(),
                hasValues ? (from.counter + 1) % 3 : 0,
                rule.takesTime() ? time : from.since + rule.seconds())
            : new Active(rule.target(), 0, 0);
    if (rule.emits()) {
      say("out(" + Arrays.toString(key).replaceAll("[\\[\\]]", "") + ", " + from.counter + ")");
    }
    if (rule.reports()) {
      say("concern Fired at " + position);
    }
    if (next.add(entered) && !active.contains(entered) && target.hasConcern()) {
      say("concern Entered at " + position);
    }
  }

  private void say(String line) {
    if (seen == (1 << monitor.parts) - 1) {
      lines.get(position - 1).add(line);
    }
  }
}
