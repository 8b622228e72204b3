package org.atx.io.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.EventSource;
import org.jspecify.annotations.Nullable;

/**
 * Makes events of records, be they JSON objects or rows under a header. A reader fills a {@link
 * Slot} for each member that the spec reads, and the first {@link Rule} that fits gives the event.
 */
final class Records {
  private static final int MOST_MISSES_SHOWN = 3;

  private record Check(EventSource.Test test, int path, @Nullable LineExpression expression) {}

  /** One way to find an event: by one {@code from}, or else by its name. */
  static final class Rule {
    final EventSource source;
    private final int order;
    private final Check[] checks;

    /** For each field, the index of its path. */
    private final int[] paths;

    /** For each field, the expression whose group gives it, if one does. */
    private final @Nullable LineExpression[] expressions;

    private Rule(EventSource source, int order, List<EventSource.Test> tests, Vocabulary names) {
      this.source = source;
      this.order = order;
      checks =
          tests.stream()
              .map(
                  test ->
                      new Check(
                          test,
                          names.indexOf(test.path()),
                          test instanceof EventSource.Search search
                              ? new LineExpression(search.expression())
                              : null))
              .toArray(Check[]::new);
      paths = new int[source.fields().size()];
      Arrays.setAll(paths, field -> names.indexOf(Vocabulary.pathOf(source, field)));
      expressions = new LineExpression[paths.length];
      for (Check check : checks) {
        for (int field = 0; field < paths.length && check.expression != null; field++) {
          if (check.expression.groupOf(nameOf(field)) >= 0) {
            expressions[field] = check.expression;
          }
        }
      }
    }

    private String nameOf(int field) {
      return source.event().fields().get(field).name();
    }

    /** The fields that need a member, since they have neither a group nor a default. */
    IntStream fieldsOfMembers() {
      return IntStream.range(0, paths.length)
          .filter(field -> expressions[field] == null)
          .filter(field -> source.fields().get(field).fallback().isEmpty());
    }
  }

  private final Vocabulary vocabulary;
  private final Cells cells;
  private final Skips skips;
  private final Slot[] slots;
  private final Rule[] selections;
  private final Map<String, Rule> byName = new HashMap<>();

  /** Takes the value of a member that loses against one with the exact name. */
  private final Slot discarded = new Slot();

  private final Slot absent = new Slot();
  private long record;

  /** Of the current record, a value that is nearly that of a test; else empty. */
  private String nearMiss = "";

  Records(Vocabulary vocabulary, Cells cells, Skips skips) {
    this.vocabulary = vocabulary;
    this.cells = cells;
    this.skips = skips;
    slots = Stream.generate(Slot::new).limit(vocabulary.paths().size()).toArray(Slot[]::new);
    List<Rule> selecting = new ArrayList<>();
    int order = 0;
    for (EventSource source : vocabulary.sources()) {
      for (EventSource.Selection clause : Vocabulary.selections(source)) {
        selecting.add(new Rule(source, order++, clause.tests(), vocabulary));
      }
      if (Vocabulary.selections(source).isEmpty()) {
        byName.put(source.event().name(), new Rule(source, order++, List.of(), vocabulary));
      }
    }
    selections = selecting.toArray(Rule[]::new);
  }

  /** Whether records are selected, so that one need not name its event. */
  boolean selects() {
    return selections.length > 0;
  }

  /** The rule for records that give this name. An event that selects its records has none. */
  @Nullable Rule named(String name) {
    EventSource source = vocabulary.event(name);
    return source == null ? null : byName.get(source.event().name());
  }

  /** Starts on the next record. */
  void begin() {
    record++;
    nearMiss = "";
  }

  /** The slot to fill for a member. */
  Slot slotFor(int path, boolean isExact) {
    Slot slot = slots[path];
    boolean taken = slot.record == record;
    if (taken && slot.isExact && !isExact) {
      return discarded;
    }
    slot.isRepeated = taken && slot.isExact == isExact;
    slot.record = record;
    slot.isExact = isExact;
    return slot;
  }

  /** What the current record has for a path. */
  Slot at(int path) {
    return slots[path].record == record ? slots[path] : absent;
  }

  /**
   * The first rule that fits the current record; if there is none, the record counts as skipped.
   */
  @Nullable Rule select(@Nullable Rule named, long line) {
    for (Rule rule : selections) {
      if (named != null && named.order < rule.order) {
        break;
      } else if (passed(rule, line) == rule.checks.length) {
        return rule;
      }
    }
    if (named == null && selects()) {
      if (!nearMiss.isEmpty()) {
        skips.doubt(nearMiss);
      }
      skips.unselected(skips.wantsReasons() ? misses(line) : "");
    } else if (named == null) {
      skips.undeclared(at(Vocabulary.EVENT_FIELD).text);
    }
    return named;
  }

  /** How many checks of a rule pass before the first that fails. */
  private int passed(Rule rule, long line) {
    int count = 0;
    while (count < rule.checks.length && passes(rule.checks[count], line)) {
      count++;
    }
    return count;
  }

  private boolean passes(Check check, long line) {
    Slot slot = at(check.path);
    if (slot.isRepeated) {
      throw new BadRecord(line, "member '%s' is given twice".formatted(check.test.path()));
    }
    for (String text : check.expression != null ? slot.searchedTexts() : slot.texts()) {
      if (check.expression != null
          ? check.expression.find(text)
          : cells.denotes(text, ((EventSource.Equal) check.test).value(), line)) {
        return true;
      } else if (check.test instanceof EventSource.Equal equal
          && equal.value() instanceof Value.Text wanted
          && text.strip().equalsIgnoreCase(wanted.value())
          && !skips.hasDoubted()) {
        nearMiss =
            "skipped a record whose %s is %s, not %s; case and spaces count, except in an expression with (?i)"
                .formatted(
                    Syntax.quote(equal.path()),
                    BadRecord.quote(text),
                    BadRecord.quote(wanted.value()));
      }
    }
    return false;
  }

  /** Why the rules that got furthest do not fit. */
  private String misses(long line) {
    int best = Stream.of(selections).mapToInt(rule -> progress(rule, line)).max().orElseThrow();
    StringJoiner reasons = new StringJoiner("; ");
    Stream.of(selections)
        .filter(rule -> progress(rule, line) == best)
        .limit(MOST_MISSES_SHOWN)
        .map(
            rule ->
                "for " + rule.source.event().name() + ", " + miss(rule.checks[passed(rule, line)]))
        .forEach(reasons::add);
    return reasons.toString();
  }

  /** A member with another value is nearer than a missing one. */
  private int progress(Rule rule, long line) {
    int passed = passed(rule, line);
    return 2 * passed + (at(rule.checks[passed].path).shape == Slot.Shape.ABSENT ? 0 : 1);
  }

  private String miss(Check check) {
    Slot slot = at(check.path);
    String path = Syntax.quote(check.test.path());
    if (slot.texts().isEmpty()) {
      return path + (slot.shape == Slot.Shape.ABSENT ? " is missing" : " holds no value");
    } else if (check.expression == null) {
      return "%s is %s, not %s"
          .formatted(
              path,
              BadRecord.quote(String.join(", ", slot.texts())),
              Syntax.print(((EventSource.Equal) check.test).value()));
    }
    return check.expression.progress() < LogEvents.LEAST_PROGRESS
        ? "the expression is not found in " + path
        : "the expression for " + path + " " + check.expression.describeProgress();
  }

  /** The event of the current record, by the rule that has just been selected. */
  Letter event(Rule rule, long line) {
    // Most events are small, and spare the array and its copy.
    if (rule.paths.length == 1) {
      return Letter.of(rule.source.event(), List.of(value(rule, 0, line)));
    } else if (rule.paths.length == 2) {
      return Letter.of(rule.source.event(), List.of(value(rule, 0, line), value(rule, 1, line)));
    }
    Term[] values = new Term[rule.paths.length];
    Arrays.setAll(values, field -> value(rule, field, line));
    return rule.source.event().with(values);
  }

  private Term value(Rule rule, int field, long line) {
    LineExpression expression = rule.expressions[field];
    EventSource source = rule.source;
    if (expression != null) {
      return cells.value(
          source, field, expression.group(expression.groupOf(rule.nameOf(field))), line);
    }
    Slot slot = at(rule.paths[field]);
    if (slot.isRepeated) {
      throw BadRecord.inField(line, source.event(), field, "it is given twice");
    } else if (slot.shape == Slot.Shape.TEXT) {
      return cells.value(source, field, slot.text, line);
    } else if (slot.shape == Slot.Shape.NUMBER) {
      return source.event().fields().get(field).type() == Type.INT
          ? Value.of(slot.number)
          : cells.value(source, field, Long.toString(slot.number), line);
    } else if (slot.shape != Slot.Shape.ABSENT) {
      throw BadRecord.inField(
          line, source.event(), field, "it is an object or an array, not one value");
    }
    EventSource.Field declared = source.fields().get(field);
    String where = declared.path().map(path -> " at " + Syntax.quote(path)).orElse("");
    return declared
        .fallback()
        .orElseThrow(
            () ->
                BadRecord.inField(
                    line,
                    source.event(),
                    field,
                    "it has no value" + where + Cells.HINT_OF_DEFAULT));
  }
}
