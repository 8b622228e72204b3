package org.atx.core.term;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.atx.core.Internal;
import org.atx.core.internal.embedded.Values;

/**
 * Writes names, strings, terms and letters as a spec would.
 *
 * @hidden
 */
@Internal
public final class Syntax {
  /** The words that are names only after a {@code ^}. */
  public static final Set<String> KEYWORDS =
      Collections.unmodifiableSet(
          new TreeSet<>(
              List.of(
                  ("_ accepting accepts and any as assert bottom concern deterministic else emit emits end eps equiv"
                          + " event false from gives import it matches none not on ordered per reaches refines rejects"
                          + " sameresult start state stuttering take test then transducer trap true where word")
                      .split(" "))));

  private static final int DISJUNCTION = 0;
  private static final int CONJUNCTION = 1;
  private static final int COMPARISON = 2;
  private static final int SUM = 3;
  private static final int PRODUCT = 4;
  private static final int OPERAND = 5;

  private Syntax() {}

  /** The name, with a {@code ^} before it if it is a keyword. */
  public static String name(String name) {
    return KEYWORDS.contains(name) ? "^" + name : name;
  }

  /** The string in double quotes, with escapes for what would be misread or cannot be seen. */
  public static String quote(String string) {
    return '"' + Values.escape(string) + '"';
  }

  /** A letter: {@code "a"}, {@code open(3, "a")}, or the bare name of an event without fields. */
  public static String print(Letter letter) {
    if (letter.type().equals(EventType.CODE_POINT)) {
      return print(letter.fields().get(0));
    }
    Notation notation = Notation.of(letter.type());
    if (notation != null) {
      return notation.printer().apply(letter);
    }
    StringJoiner fields = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (Term field : letter.fields()) {
      fields.add(field instanceof Value.Decimal decimal ? decimal.spelled() : print(field));
    }
    return name(letter.type().name()) + fields;
  }

  /** A term. A variable, which no spec can write, is shown as {@code $_} and its number. */
  public static String print(Term term) {
    return print(term, DISJUNCTION);
  }

  private static String print(Term term, int context) {
    if (term instanceof Term.Some some) {
      return infix(some.conditions(), " || ", DISJUNCTION, context);
    } else if (term instanceof Term.All all) {
      return infix(all.conditions(), " && ", CONJUNCTION, context);
    } else if (term instanceof Term.Compare compare) {
      return infix(
          Terms.operands(term), " " + compare.relation().symbol() + " ", COMPARISON, context);
    } else if (term instanceof Term.Matches matches) {
      return matches(matches.string(), matches.regex().source(), context);
    } else if (term instanceof Term.InClass in) {
      return matches(in.string(), in.set().toString().replace("&", "\\&"), context);
    } else if (term instanceof Term.Arithmetic a) {
      int level =
          a.operator() == Term.Operator.PLUS || a.operator() == Term.Operator.MINUS ? SUM : PRODUCT;
      return group(
          print(a.left(), level) + " " + a.operator().symbol() + " " + print(a.right(), level + 1),
          level,
          context);
    } else if (term instanceof Term.Not not) {
      return "!" + print(not.condition(), OPERAND);
    }
    return operand(term);
  }

  private static String operand(Term term) {
    if (term instanceof Value.Text text) {
      return quote(text.value());
    } else if (term instanceof Value.Time time) {
      return quote(time.spelled());
    } else if (term instanceof Value.Decimal decimal) {
      // Without the point, a division by it would be read back as one of integers.
      return decimal.spelled() + (decimal.value().scale() <= 0 ? ".0" : "");
    } else if (term instanceof Value value) {
      return value.spelled();
    } else if (term instanceof Term.Parameter parameter) {
      return parameter.equals(Term.IT) ? "it" : "$" + parameter.name();
    } else if (term instanceof Term.Variable variable) {
      return "$_" + variable.id();
    } else if (term instanceof Term.Concat concat) {
      return template(concat.parts());
    } else if (term instanceof Term.Conversion conversion) {
      // Outside of a condition, arithmetic needs its brackets.
      String argument = print(conversion.argument());
      boolean bare =
          conversion.argument() instanceof Term.Arithmetic
              && conversion.function().operation().compareTo(Converter.Operation.INT) < 0;
      return conversion.function().print(bare ? "$(" + argument + ")" : argument);
    } else if (term instanceof Term.Call call) {
      String argument = print(call.argument());
      return call.function() instanceof Builtin.Hex hex
          ? "hex(" + argument + ", " + hex.width() + ")"
          : (call.function() instanceof Builtin.Upper ? "upper(" : "lower(") + argument + ")";
    } else if (term instanceof Term.Sequence sequence) {
      StringJoiner letters = new StringJoiner(" ").setEmptyValue("\"\"");
      sequence.letters().forEach(letter -> letters.add(print(letter)));
      return letters.toString();
    }
    return "_";
  }

  private static String template(List<Term> parts) {
    StringBuilder text = new StringBuilder("\"");
    for (Term part : parts) {
      if (part instanceof Value value) {
        text.append(Values.escape(value.spelled()));
      } else if (part instanceof Term.Parameter parameter && !part.equals(Term.IT)) {
        text.append("${").append(parameter.name()).append('}');
      } else {
        return (parts.size() == 1 ? "\"\" " : "") + infix(parts, " ", PRODUCT, PRODUCT);
      }
    }
    return text.append('"').toString();
  }

  private static String matches(Term string, String regex, int context) {
    // A raw literal cannot hold a backtick or a line end.
    StringBuilder raw = new StringBuilder();
    boolean escaped = false;
    for (int i = 0; i < regex.length(); i++) {
      char next = regex.charAt(i);
      int index = "`\n\r".indexOf(next);
      raw.append(
          index < 0
              ? String.valueOf(next)
              : (escaped ? "" : "\\") + List.of("x60", "n", "r").get(index));
      escaped = next == '\\' && !escaped;
    }
    return group(print(string, SUM) + " matches `" + raw + "`", COMPARISON, context);
  }

  private static String infix(List<Term> operands, String operator, int level, int context) {
    return group(
        operands.stream()
            .map(operand -> print(operand, level + 1))
            .collect(Collectors.joining(operator)),
        level,
        context);
  }

  private static String group(String text, int level, int context) {
    return level < context ? "(" + text + ")" : text;
  }
}
