package org.atx.io.events;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.tooling.EventSource;
import org.atx.io.stream.ByteLines;
import org.atx.io.stream.Needle;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** Finds events in plain lines, with the {@code from} expressions of their declarations. */
final class LogEvents implements EventReader {
  /** Fewer bytes than this fit by chance, and make no near miss. */
  static final int LEAST_PROGRESS = 4;

  /** Searching a buffer for more texts than this costs more than trying the expression. */
  private static final int MOST_NEEDLES = 8;

  /** One expression of an event, with the number of each field's group. */
  static final class Rule {
    private final EventSource source;
    private final LineExpression expression;
    private final int[] groups;
    private final Needle[] needles;

    private Rule(EventSource source, EventSource.Line clause) {
      this.source = source;
      expression = new LineExpression(clause.expression());
      groups =
          source.event().fields().stream()
              .mapToInt(field -> expression.groupOf(field.name()))
              .toArray();
      List<String> texts = expression.requiredTexts();
      needles =
          texts.stream()
              .filter(text -> texts.size() <= MOST_NEEDLES)
              .map(Needle::new)
              .toArray(Needle[]::new);
    }

    boolean isFoundIn(String line) {
      return expression.find(line);
    }

    private boolean mayFit(ByteLines line) {
      for (Needle needle : needles) {
        if (line.mayHold(needle)) {
          return true;
        }
      }
      return needles.length == 0;
    }

    private boolean fits(ByteLines line) {
      return expression.find(line.bytes(), line.start(), line.end(), line.hasEscapes());
    }
  }

  private final ByteLines lines;
  private final Rule[] rules;
  private final Cells cells;
  private final Skips skips;

  LogEvents(ByteLines lines, List<Rule> rules, Cells cells, Skips skips) {
    if (rules.isEmpty()) {
      throw new UserException(
          "no event of the spec has a 'from' expression, so a plain log cannot be read");
    }
    this.lines = lines;
    this.rules = rules.toArray(Rule[]::new);
    this.cells = cells;
    this.skips = skips;
  }

  /** The rules in the order of their declaration. */
  static List<Rule> rules(Vocabulary vocabulary) {
    List<Rule> rules = new ArrayList<>();
    for (EventSource source : vocabulary.sources()) {
      for (EventSource.Clause clause : source.clauses()) {
        if (clause instanceof EventSource.Line line) {
          rules.add(new Rule(source, line));
        }
      }
    }
    return rules;
  }

  @Override
  public long line() {
    return lines.number();
  }

  @Override
  public @Nullable Letter next() throws IOException {
    while (lines.next()) {
      for (Rule rule : rules) {
        if (rule.mayFit(lines) && rule.fits(lines)) {
          return event(rule);
        }
      }
      skips.unselected(skips.wantsReasons() ? nearestMiss() : "");
    }
    return null;
  }

  private Letter event(Rule rule) {
    Term[] values = new Term[rule.groups.length];
    for (int field = 0; field < values.length; field++) {
      String text = rule.groups[field] < 0 ? "" : rule.expression.group(rule.groups[field]);
      values[field] = cells.value(rule.source, field, text, lines.number());
    }
    return rule.source.event().with(values);
  }

  private String nearestMiss() {
    Rule nearest = rules[0];
    for (Rule rule : rules) {
      boolean missed = !rule.fits(lines);
      nearest =
          missed && rule.expression.progress() > nearest.expression.progress() ? rule : nearest;
    }
    return nearest.expression.progress() < LEAST_PROGRESS
        ? "no expression is found"
        : "no expression is found; that of %s %s"
            .formatted(nearest.source.event().name(), nearest.expression.describeProgress());
  }
}
