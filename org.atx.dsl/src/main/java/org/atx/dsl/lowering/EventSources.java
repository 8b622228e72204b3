package org.atx.dsl.lowering;

import static org.atx.dsl.atx.AtxPackage.Literals.FIELD__FALLBACK;
import static org.atx.dsl.atx.AtxPackage.Literals.FIELD__PATH;
import static org.atx.dsl.atx.AtxPackage.Literals.FROM_CLAUSE__REGEX;
import static org.atx.dsl.atx.AtxPackage.Literals.MEMBER_TEST__PATH;
import static org.atx.dsl.atx.AtxPackage.Literals.MEMBER_TEST__REGEX;
import static org.atx.dsl.atx.AtxPackage.Literals.MEMBER_TEST__VALUE;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.core.term.Regex;
import org.atx.core.term.Times;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.EventSource;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.FromClause;
import org.atx.dsl.atx.MemberTest;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Lowers what event declarations say about logs. A fault gets a {@link Refusal}. */
public final class EventSources {
  private EventSources() {}

  /** Those of all events that a file without errors sees, in the order in which they are tried. */
  public static List<EventSource> of(AtxResource file) {
    return Symbols.of(file).events().stream().map(EventSources::of).toList();
  }

  private static EventSource of(EventDeclaration event) {
    return new EventSource(
        Events.type(event),
        event.getFields().stream().map(EventSources::field).toList(),
        event.getSources().stream().map(EventSources::clause).toList());
  }

  /** Lowers a field whose type is known. */
  public static EventSource.Field field(Field field) {
    return new EventSource.Field(
        Optional.ofNullable(field.getPath()).map(given -> path(Ranges.of(field, FIELD__PATH))),
        Optional.ofNullable(field.getFallback()).map(given -> fallback(field)));
  }

  public static EventSource.Clause clause(FromClause clause) {
    if (clause.getRegex() != null) {
      return line(clause);
    } else if (clause.getTests().size() > Limits.MEMBER_TESTS) {
      throw new Refusal(
          Code.LIMIT,
          Ranges.of(clause.getTests().get(Limits.MEMBER_TESTS)),
          "a 'from' tests at most " + Limits.MEMBER_TESTS + " members");
    }
    Set<String> groups = new HashSet<>();
    return new EventSource.Selection(
        clause.getTests().stream().map(test -> test(test, groups)).toList());
  }

  private static EventSource.Line line(FromClause clause) {
    SourceRange literal = Ranges.of(clause, FROM_CLAUSE__REGEX);
    Regex expression = Literals.regex(literal);
    for (Field field : ((EventDeclaration) clause.eContainer()).getFields()) {
      if (field.getFallback() == null && !expression.groupNames().contains(field.getName())) {
        throw new Refusal(
            Code.UNBOUND_PARAMETER,
            literal,
            "field '%1$s' gets no value from a log; add a group (?<%1$s>...), or a default with ="
                .formatted(field.getName()));
      }
    }
    return new EventSource.Line(expression);
  }

  private static EventSource.Test test(MemberTest test, Set<String> groups) {
    String path = path(Ranges.of(test, MEMBER_TEST__PATH));
    if (test.getRegex() == null) {
      return new EventSource.Equal(
          path, constant(test.getValue(), Ranges.of(test, MEMBER_TEST__VALUE)));
    }
    SourceRange literal = Ranges.of(test, MEMBER_TEST__REGEX);
    Regex expression = Literals.regex(literal);
    for (String group : expression.groupNames()) {
      if (!groups.add(group)) {
        throw new Refusal(
            Code.DUPLICATE_NAME, literal, "this 'from' already has a group named " + group);
      }
    }
    return new EventSource.Search(path, expression);
  }

  private static String path(SourceRange literal) {
    String path = Literals.string(literal);
    if (path.isEmpty()) {
      throw new Refusal(Code.BAD_LITERAL, literal, "expected the name of a member or a column");
    } else if (path.length() > Limits.PATH_LETTERS) {
      throw new Refusal(
          Code.LIMIT, literal, "a path has at most " + Limits.PATH_LETTERS + " letters");
    }
    return path;
  }

  private static Value fallback(Field field) {
    SourceRange literal = Ranges.of(field, FIELD__FALLBACK);
    Value value = constant(field.getFallback(), literal);
    Type wanted = Events.type(field);
    if (value.type() == wanted) {
      return value;
    } else if (wanted == Type.DECIMAL && value instanceof Value.Int whole) {
      return Value.of(BigDecimal.valueOf(whole.value()));
    } else if (wanted != Type.TIME || value.type() == Type.BOOL) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          literal,
          "field '%s' takes %s, but this is %s"
              .formatted(field.getName(), Kind.of(wanted), Kind.of(value.type())));
    }
    try {
      return Times.parse(value.spelled());
    } catch (IllegalArgumentException e) {
      throw new Refusal(Code.BAD_LITERAL, literal, String.valueOf(e.getMessage()));
    }
  }

  private static Value constant(String written, SourceRange literal) {
    if (written.startsWith("\"")) {
      return Value.of(Literals.string(literal));
    } else if (written.equals("true") || written.equals("false")) {
      return Value.of(written.equals("true"));
    }
    return Literals.number(written.replace("-", "").strip(), written.startsWith("-"), literal);
  }
}
