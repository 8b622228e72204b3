package org.atx.dsl.lowering;

import java.util.function.UnaryOperator;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Converter;
import org.atx.core.term.Converter.Operation;
import org.atx.core.term.Value;
import org.atx.core.tooling.Tables;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.lowering.ValueLowering.Typed;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Lowers the built-ins that convert one whole value, {@code apply}, and {@code $(…)}. */
final class Conversions {
  private static final int MOST_DIGITS = 64;

  private final Expansion expansion;
  private final Conditions arguments;
  private final Environment environment;

  Conversions(
      Expansion expansion, ValueLowering values, Environment environment, WordContext place) {
    this.expansion = expansion;
    this.arguments = new Conditions(expansion, values, environment, place);
    this.environment = environment;
  }

  /** Arithmetic as a value. */
  Typed arithmetic(Expression computed) {
    Typed number = arguments.lower(computed);
    require(number.kind().isNumber(), computed, "expected a number, but this is " + number.kind());
    Operation operation = number.kind() == Kind.INT ? Operation.INT : Operation.DECIMAL;
    return convert(new Converter(operation), number, number.kind(), computed);
  }

  Typed call(Call call) {
    Predefined name = Predefined.of(call.getTarget()).orElseThrow();
    Operation operation =
        name == Predefined.NUMBER_OF ? Operation.NUMBER : Operation.valueOf(name.name());
    boolean applies = operation == Operation.APPLY;
    Converter converter =
        applies
            ? new Converter(operation, 10, 1, function(argument(call, 0)))
            : new Converter(
                operation,
                constant(call, 1, 10, Character.MIN_RADIX, Character.MAX_RADIX),
                constant(call, 2, 1, 1, MOST_DIGITS),
                null);
    Expression operand = argument(call, applies ? 1 : 0);
    Typed value = arguments.lower(operand);
    Kind wanted = converter.takesNumber() ? Kind.INT : Kind.STRING;
    require(
        value.kind() == wanted,
        operand,
        "'%s' takes %s, but this is %s".formatted(name.spelling(), wanted, value.kind()));
    return convert(converter, value, converter.givesNumber() ? Kind.INT : Kind.STRING, call);
  }

  private Typed convert(Converter converter, Typed value, Kind result, Expression place) {
    try {
      Typed converted = new Typed(converter.of(value.term()), result);
      expansion.spend(
          converted.term() instanceof Value known ? known.spelled().length() : 0, place);
      return converted;
    } catch (LimitExceededException e) {
      throw new Refusal(Code.LIMIT, Ranges.of(place), String.valueOf(e.getMessage()));
    }
  }

  private UnaryOperator<String> function(Expression name) {
    Transducer<?> transducer = expansion.transducer(name, environment);
    return Tables.function(transducer)
        .orElseThrow(
            () ->
                new Refusal(
                    Code.TYPE_MISMATCH,
                    Ranges.of(name),
                    "'apply' takes a function from text to text that accepts every input, and %s is not proved to be one"
                        .formatted(transducer)));
  }

  private int constant(Call call, int index, int fallback, int least, int most) {
    if (call.getArguments().size() <= index) {
      return fallback;
    }
    if (arguments.lower(argument(call, index)).term() instanceof Value.Int number
        && number.value() >= least
        && number.value() <= most) {
      return (int) number.value();
    }
    throw new Refusal(
        Code.TYPE_MISMATCH,
        Ranges.of(argument(call, index)),
        "expected a whole number from %d to %d".formatted(least, most));
  }

  private static Expression argument(Call call, int index) {
    return call.getArguments().get(index).getValue();
  }

  private static void require(boolean holds, Expression place, String message) {
    if (!holds) {
      throw new Refusal(Code.TYPE_MISMATCH, Ranges.of(place), message);
    }
  }
}
