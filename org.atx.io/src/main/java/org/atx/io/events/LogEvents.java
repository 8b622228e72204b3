package org.atx.io.events;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.tooling.EventSource;
import org.atx.io.stream.CodePoints;
import org.atx.io.stream.LetterReader;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** Finds events in plain lines, with the {@code from} expressions of their declarations. */
final class LogEvents implements LetterReader {
  private record Rule(EventType event, Pattern pattern) {}

  /**
   * The expressions, in the order of their declaration. atx reads them, so that they mean what they
   * do after {@code matches}, and RE2/J searches with them in linear time.
   */
  static final class Rules {
    private final List<Rule> rules = new ArrayList<>();

    Rules(List<EventSource> sources) {
      for (EventSource source : sources) {
        for (EventSource.Clause clause : source.clauses()) {
          if (clause instanceof EventSource.Line line) {
            rules.add(new Rule(source.event(), Pattern.compile(line.expression().forLineSearch())));
          }
        }
      }
    }

    boolean isEmpty() {
      return rules.isEmpty();
    }

    boolean findIn(String line) {
      return rules.stream().anyMatch(rule -> rule.pattern.matcher(line).find());
    }
  }

  private final CodePoints source;
  private final Rules rules;
  private final Cells cells;
  private long line;

  LogEvents(CodePoints source, Rules rules, Cells cells) {
    if (rules.isEmpty()) {
      throw new UserException(
          "no event of the spec has a 'from' expression, so a plain log cannot be read");
    }
    this.source = source;
    this.rules = rules;
    this.cells = cells;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public @Nullable Letter next() throws IOException {
    while (true) {
      line = source.line();
      Optional<String> text = source.readLine();
      if (text.isEmpty()) {
        return null;
      }
      for (Rule rule : rules.rules) {
        Matcher match = rule.pattern.matcher(text.get());
        if (match.find()) {
          Term[] values = new Term[rule.event.fields().size()];
          Arrays.setAll(
              values,
              field ->
                  cells.value(
                      rule.event,
                      field,
                      Objects.requireNonNullElse(
                          match.group(rule.event.fields().get(field).name()), ""),
                      line));
          return rule.event.with(values);
        }
      }
    }
  }
}
