package org.atx.dsl.generator;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Builtin;
import org.atx.core.term.Converter;
import org.atx.core.term.Regex;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.Reachability;
import org.atx.core.tooling.Tables;
import org.atx.core.transducer.Deadline;

/** Writes terms as Java that needs only the JDK. */
final class Expressions {
  private static final int MOST_REGEX_STATES = 5_000;
  private static final Map<Term.Operator, String> EXACT =
      Map.of(
          Term.Operator.PLUS,
          "addExact",
          Term.Operator.MINUS,
          "subtractExact",
          Term.Operator.TIMES,
          "multiplyExact");

  /** An expression, and the type of its value where Java knows that too. */
  record Expression(String java, Optional<Type> type) {
    static Expression of(String java, Type type) {
      return new Expression(java, Optional.of(type));
    }

    static Expression untyped(String java) {
      return new Expression(java, Optional.empty());
    }

    boolean is(Type wanted) {
      return type.equals(Optional.of(wanted));
    }
  }

  private final Map<String, Expression> parameters;
  private final Constants constants;

  Expressions(Map<String, Expression> parameters, Constants constants) {
    this.parameters = parameters;
    this.constants = constants;
  }

  /** A term as a value of a type. */
  String as(Term term, Type type) {
    Expression expression = of(term);
    if (expression.is(type)) {
      return expression.java;
    }
    return switch (type) {
      case INT -> "(Long) " + expression.java;
      case DECIMAL -> "Values.decimal(" + expression.java + ")";
      case TIME -> "(Instant) " + expression.java;
      case BOOL -> "(Boolean) " + expression.java;
      case STRING, CODE_POINT -> "Values.spell(" + expression.java + ")";
    };
  }

  /** A term as what a state's parameter holds: equal values must be equal objects. */
  String stored(Term term, Type type) {
    if (term instanceof Term.Arithmetic arithmetic
        && of(arithmetic.left()).is(Type.INT)
        && of(arithmetic.right()).is(Type.INT)
        && type == Type.INT
        && EXACT.containsKey(arithmetic.operator())) {
      return "Math.%s(%s, %s)"
          .formatted(
              EXACT.get(arithmetic.operator()),
              of(arithmetic.left()).java,
              of(arithmetic.right()).java);
    } else if (type == Type.DECIMAL || term instanceof Term.Arithmetic) {
      return "Fraction.of(%s).%s()"
          .formatted(
              of(term).java,
              type == Type.INT ? "toLong" : type == Type.TIME ? "toInstant" : "toDecimal");
    }
    return as(term, type);
  }

  /** When a deadline is due. */
  String due(Deadline deadline) {
    String due =
        "Deadlines.after(%s, %s)"
            .formatted(stored(deadline.since(), Type.TIME), of(deadline.secondsAsInt()).java);
    return deadline.condition().equals(Value.TRUE)
        ? due
        : "(%s ? %s : Deadlines.NEVER)".formatted(as(deadline.condition(), Type.BOOL), due);
  }

  Expression of(Term term) {
    List<Term> operands = Terms.operands(term);
    if (term instanceof Value value) {
      return Expression.of(constant(value), value.type());
    } else if (term instanceof Term.Parameter parameter) {
      return Objects.requireNonNull(parameters.get(parameter.name()));
    } else if (term instanceof Term.Arithmetic arithmetic) {
      return Expression.untyped(
          "Fraction.of(%s).apply('%s', Fraction.of(%s))"
              .formatted(
                  of(arithmetic.left()).java,
                  arithmetic.operator().symbol(),
                  of(arithmetic.right()).java));
    } else if (term instanceof Term.Concat) {
      return Expression.of(joined(operands, Type.STRING, " + "), Type.STRING);
    } else if (term instanceof Term.Call call) {
      String image =
          call.function() instanceof Builtin.Hex hex
              ? "codePoint -> Values.hex(codePoint, " + hex.width() + ")"
              : call.function() instanceof Builtin.Upper ? "Values::upper" : "Values::lower";
      return Expression.of(
          "Values.map(" + as(call.argument(), Type.STRING) + ", " + image + ")", Type.STRING);
    }
    return term instanceof Term.Conversion conversion
        ? conversion(conversion.function(), conversion.argument())
        : Expression.of(condition(term, operands), Type.BOOL);
  }

  private Expression conversion(Converter function, Term argument) {
    Converter.Operation operation = function.operation();
    UnaryOperator<String> applied = function.applied();
    if (applied != null) {
      String table =
          constants.of(
              "TextTable",
              "APPLIED",
              "new TextTable(" + JavaText.numbers(Tables.numbers(applied)) + ")");
      return Expression.of(table + ".transform(" + as(argument, Type.STRING) + ")", Type.STRING);
    } else if (operation == Converter.Operation.INT || operation == Converter.Operation.DECIMAL) {
      Type type = Type.valueOf(operation.name());
      return Expression.of(stored(argument, type), type);
    }
    String result =
        "Computation.convert(Computation.Kind.%s, %s, %s, %s)"
            .formatted(
                operation,
                function.base(),
                function.width(),
                function.takesNumber()
                    ? "BigInteger.valueOf(" + stored(argument, Type.INT) + ")"
                    : as(argument, Type.STRING));
    return function.givesNumber()
        ? Expression.of("((BigInteger) " + result + ").longValue()", Type.INT)
        : Expression.of("((String) " + result + ")", Type.STRING);
  }

  private String condition(Term term, List<Term> operands) {
    if (term instanceof Term.Compare compare) {
      return compare(
          of(compare.left()),
          compare.relation(),
          of(compare.right()),
          operands.stream().anyMatch(Term.Arithmetic.class::isInstance));
    } else if (term instanceof Term.Matches matches) {
      return matches(matches.string(), matches.regex());
    } else if (term instanceof Term.InClass test) {
      // In a regular expression, && in a class would be an operator.
      return matches(test.string(), Regex.parse(test.set().toString().replace("&", "\\&")));
    } else if (term instanceof Term.Not not) {
      return "!(" + as(not.condition(), Type.BOOL) + ")";
    } else if (term instanceof Term.All || term instanceof Term.Some) {
      return joined(operands, Type.BOOL, term instanceof Term.All ? " && " : " || ");
    }
    throw new LimitExceededException(Syntax.print(term) + " needs the general engine");
  }

  private String matches(Term string, Regex regex) {
    return "Values.matches(%s, %s)"
        .formatted(
            as(string, Type.STRING),
            constants.of("int[]", "REGEX", JavaText.numbers(automaton(regex))));
  }

  private String joined(List<Term> operands, Type type, String operator) {
    return operands.stream()
        .map(operand -> as(operand, type))
        .collect(Collectors.joining(operator, "(", ")"));
  }

  static String equal(Expression left, Expression right) {
    return compare(left, Term.Relation.EQUAL, right, false);
  }

  private static String compare(
      Expression left, Term.Relation relation, Expression right, boolean arithmetic) {
    String negation = relation == Term.Relation.NOT_EQUAL ? "!" : "";
    if ((left.is(Type.INT) && right.is(Type.INT)) || (left.is(Type.BOOL) && right.is(Type.BOOL))) {
      return "(" + left.java + " " + relation.symbol() + " " + right.java + ")";
    } else if (arithmetic || (negation.isEmpty() && relation != Term.Relation.EQUAL)) {
      return "Fraction.of(%s).holds(\"%s\", Fraction.of(%s))"
          .formatted(left.java, relation.symbol(), right.java);
    }
    return negation
        + (left.is(Type.STRING) ? left.java + ".equals(" : "Values.same(" + left.java + ", ")
        + right.java
        + ")";
  }

  static String constant(Value value) {
    return switch (value.type()) {
      case INT -> value.spelled() + "L";
      case DECIMAL -> "new BigDecimal(\"" + value.spelled() + "\")";
      case BOOL -> value.spelled();
      case TIME -> "Instant.parse(\"" + value.spelled() + "\")";
      case STRING, CODE_POINT -> JavaText.string(value.spelled());
    };
  }

  /**
   * In the form that {@code Values.matches} reads. Java's own regular expressions can take
   * exponential time.
   */
  private static int[] automaton(Regex regex) {
    Budget budget = Budget.of(Long.MAX_VALUE, MOST_REGEX_STATES);
    Map<Regex.State, Map<Integer, Regex.State>> ranges = new LinkedHashMap<>();
    Reachability.from(
        List.of(regex.start()),
        (Regex.State state) -> {
          Map<Integer, Regex.State> own = new TreeMap<>();
          state
              .moves()
              .forEach(
                  move ->
                      IntStream.range(0, move.on().rangeCount())
                          .forEach(range -> own.put(move.on().start(range), move.target())));
          ranges.put(state, own);
          budget.hold(ranges.size());
          return own.values();
        });
    Map<Regex.State, Integer> offsets = new HashMap<>();
    int size = 0;
    for (Map.Entry<Regex.State, Map<Integer, Regex.State>> entry : ranges.entrySet()) {
      offsets.put(entry.getKey(), size);
      size += 2 + 2 * entry.getValue().size();
    }
    IntStream.Builder numbers = IntStream.builder();
    ranges.forEach(
        (state, own) -> {
          numbers.add(state.accepts() ? 1 : 0).add(own.size());
          own.keySet().forEach(numbers::add);
          own.values().forEach(target -> numbers.add(Objects.requireNonNull(offsets.get(target))));
        });
    return numbers.build().toArray();
  }
}
