package org.atx.dsl.tests.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** A seeded monitor, as plain data and as the text of a spec. */
final class RandomMonitor {
  static final String EVENTS =
      """
      event a(p: int, q: int, at: time)
      event b(p: int, q: int, at: time)
      event c(p: int, q: int, at: time)
      event d(p: int, q: int)
      event out(x: int, y: int, z: int, n: int)
      """;
  static final List<String> KEYS = List.of("$x", "$y", "$z");

  /** An event, and for each of its two numbers the part of the key that stands there, or -1. */
  record Shape(char event, int first, int second) {
    String text() {
      return "%c(%s, %s%s)"
          .formatted(event, field(first), field(second), event == 'd' ? "" : ", $t");
    }

    private static String field(int part) {
      return part < 0 ? "_" : KEYS.get(part);
    }
  }

  /**
   * A transition. A state with values has a counter {@code $n}, and a time {@code $s}.
   *
   * @param shapes its alternatives; none for a deadline or the end
   * @param seconds the length of a deadline, or 0
   * @param guard the value that the counter must not have, or -1
   */
  record Rule(
      List<Shape> shapes, int seconds, int guard, boolean emits, boolean reports, int target) {
    boolean takesTime() {
      return !shapes.isEmpty() && shapes.stream().noneMatch(shape -> shape.event == 'd');
    }
  }

  record Place(boolean hasValues, boolean hasConcern, List<Rule> rules) {}

  final String name;
  final int parts;
  final boolean ordered;
  final boolean stutters;
  final List<Place> states = new ArrayList<>();

  private final Random random;
  private final boolean remembers;
  private final boolean viaEpsilon;
  private final List<Shape> shapes = new ArrayList<>();

  RandomMonitor(int seed) {
    this(seed, true);
  }

  /** Without memory, it has only keys and their parts. */
  RandomMonitor(int seed, boolean remembers) {
    this.remembers = remembers;
    random = new Random(seed * 7919L);
    name = "M" + seed;
    parts = List.of(0, 1, 2, 2, 2, 3).get(seed % 6);
    ordered = random.nextInt(5) > 0;
    stutters = random.nextInt(8) > 0;
    viaEpsilon = random.nextInt(5) == 0;
    for (int i = 0; i < 5; i++) {
      int first = parts == 0 || random.nextInt(6) == 0 ? -1 : i % parts;
      int second = parts < 2 || first < 0 || random.nextBoolean() ? -1 : (first + 1) % parts;
      shapes.add(new Shape((char) ('a' + (i < 3 ? i : random.nextInt(4))), first, second));
    }
    int size = 3 + random.nextInt(3);
    for (int i = 0; i < size; i++) {
      states.add(
          new Place(
              random.nextInt(i == 0 ? 5 : 2) == 0 && remembers,
              i == size - 1 && random.nextBoolean(),
              new ArrayList<>()));
    }
    // Most monitors are quiet in their first states, so that not every key needs a run.
    int firstLoud = random.nextInt(4) == 0 ? 0 : size - 2;
    for (int i = 0; i < size; i++) {
      addRules(i, i >= firstLoud, firstLoud > 0);
    }
  }

  private void addRules(int index, boolean loud, boolean chained) {
    Place state = states.get(index);
    int next = (index + 1) % states.size();
    for (int i = random.nextInt(index == 0 ? 2 : 3); i >= 0; i--) {
      List<Shape> own =
          new ArrayList<>(List.of(shapes.get(i == 0 ? index : random.nextInt(shapes.size()))));
      if (random.nextInt(8) == 0) {
        own.add(shapes.get(random.nextInt(shapes.size())));
      }
      state.rules.add(
          rule(
              state,
              own,
              0,
              loud,
              i == 0 ? next : random.nextInt(chained && !loud ? index + 1 : states.size())));
    }
    for (int i = state.hasValues && index > 0 ? random.nextInt(3) : 0; i > 0; i--) {
      state.rules.add(
          rule(state, List.of(), 2 + random.nextInt(4), loud, random.nextInt(index + 1)));
    }
    if (loud && random.nextInt(3) == 0) {
      state.rules.add(rule(state, List.of(), 0, true, index));
    }
  }

  private Rule rule(Place state, List<Shape> own, int seconds, boolean loud, int target) {
    int guard = state.hasValues && random.nextInt(3) == 0 ? random.nextInt(3) : -1;
    return new Rule(
        own,
        seconds,
        guard,
        loud && ordered && random.nextBoolean(),
        loud && random.nextBoolean() && remembers,
        target);
  }

  /** The shapes that some pattern has. */
  List<Shape> used() {
    return states.stream()
        .flatMap(state -> state.rules.stream())
        .flatMap(rule -> rule.shapes.stream())
        .toList();
  }

  boolean carriesAllParts() {
    return used().stream()
            .flatMap(shape -> List.of(shape.first, shape.second).stream())
            .filter(part -> part >= 0)
            .distinct()
            .count()
        == parts;
  }

  String text() {
    StringBuilder text = new StringBuilder(stutters ? "stuttering " : "");
    text.append(
        "transducer %s : events -> events %s {\n"
            .formatted(name, parts == 0 ? "" : "per " + String.join(", ", KEYS.subList(0, parts))));
    text.append(states.get(0).hasValues ? "start -> s0(0, 0)\n" : "");
    for (int i = 0; i < states.size(); i++) {
      Place state = states.get(i);
      String values = state.hasValues ? "($n, $s)" : "";
      text.append(
          "%s%sstate s%d%s%s {\n"
              .formatted(
                  state.hasConcern ? "accepting " : "",
                  ordered ? "ordered " : "",
                  i,
                  values,
                  state.hasConcern ? " concern Entered" : ""));
      state.rules.forEach(rule -> text.append(text(rule, state)).append('\n'));
      text.append("}\n");
      if (viaEpsilon && targets(i)) {
        text.append("state via%1$d%2$s { eps -> s%1$d%2$s }\n".formatted(i, values));
      }
    }
    return text + typing() + "}\n";
  }

  /** A state that nothing leads to, and that makes each {@code $s} a time. */
  private String typing() {
    StringBuilder text = new StringBuilder("state unused {");
    for (int i = 0; i < states.size(); i++) {
      text.append(states.get(i).hasValues ? " on a(_, _, $t) -> s%d(0, $t)".formatted(i) : "");
      text.append(
          states.get(i).hasValues && viaEpsilon && targets(i)
              ? " on a(_, _, $t) -> via%d(0, $t)".formatted(i)
              : "");
    }
    return text + " }\n";
  }

  private boolean targets(int index) {
    return states.stream()
        .flatMap(state -> state.rules.stream())
        .anyMatch(rule -> rule.target == index);
  }

  private String text(Rule rule, Place state) {
    String trigger =
        rule.seconds > 0
            ? "after($s, %ds)".formatted(rule.seconds)
            : rule.shapes.isEmpty()
                ? "end"
                : rule.shapes.stream().map(Shape::text).collect(Collectors.joining(" | "));
    List<String> fields = new ArrayList<>(List.of("0", "0", "0", state.hasValues ? "$n" : "0"));
    for (int part = 0; part < parts; part++) {
      fields.set(part, KEYS.get(part));
    }
    String time =
        rule.takesTime() ? "$t" : state.hasValues ? "$s + %ds".formatted(rule.seconds) : "0";
    return "on %s%s%s%s -> %s%d%s"
        .formatted(
            trigger,
            rule.guard < 0 ? "" : " where $n != " + rule.guard,
            rule.emits ? " emit out(" + String.join(", ", fields) + ")" : "",
            rule.reports ? " concern Fired" : "",
            viaEpsilon ? "via" : "s",
            rule.target,
            states.get(rule.target).hasValues
                ? "(%s, %s)".formatted(state.hasValues ? "($n + 1) % 3" : "0", time)
                : "");
  }
}
