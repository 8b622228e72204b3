package org.atx.dsl.lowering;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.domain.Precision;
import org.atx.core.term.EventType;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.NumberLiteral;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Lowers the precision with which a transducer is widened. */
record Precisions(Lowered<?> operand, Environment environment) {
  /** The precision that a call stands for, for the inputs or else for the outputs. */
  Precision of(Call precision, boolean ofInputs) {
    Predefined kind = Predefined.of(precision.getTarget()).orElseThrow();

    String domain =
        ofInputs ? operand.transducer().alphabet().domain() : operand.transducer().outputs().name();
    if (kind == (ofInputs ? Predefined.UNORDERED : Predefined.LOOKAHEAD)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(precision),
          "'%s' is a precision for %s"
              .formatted(
                  kind.spelling(),
                  ofInputs ? "outputs, not for inputs" : "inputs, not for outputs"));
    } else if (kind == Predefined.FIELDS && !domain.equals("events")) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(precision),
          "'fields' is a precision for events, but the %s here is %s"
              .formatted(ofInputs ? "input" : "output", domain));
    }
    return switch (kind) {
      case TOP -> Precision.TOP;
      case UNORDERED -> Precision.UNORDERED;
      case LOOKAHEAD -> lookahead(precision);
      case FIELDS -> fields(precision);
      case INCLUDING -> {
        Expression word = precision.getArguments().get(0).getValue();
        yield ofInputs
            ? Precision.including(operand.pattern(word, environment))
            : Precision.including(operand.output(word, environment));
      }
      default -> throw new IllegalStateException(kind + " is no precision");
    };
  }

  private Precision lookahead(Call precision) {
    Expression letters = ValueLowering.arguments(precision, 0, environment).get(0);
    if (letters instanceof NumberLiteral number
        && !number.isNegative()
        && number.getDigits().matches("[0-9]{1,9}")) {
      return new Precision.Lookahead(Integer.parseInt(number.getDigits()));
    }
    throw new Refusal(
        Code.TYPE_MISMATCH,
        Ranges.of(letters),
        "a lookahead is a whole number of letters, from 0 to 999999999");
  }

  private Precision fields(Call precision) {
    Call event = (Call) ValueLowering.arguments(precision, 0, environment).get(0);
    if (!event.getArguments().isEmpty()) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(event),
          "only the event's name stands here, and the names of its fields after it");
    }
    EventType type = Events.type((EventDeclaration) event.getTarget());
    Stream<String> names =
        precision.getArguments().size() == 1
            ? type.fields().stream().map(EventType.Field::name)
            : ValueLowering.arguments(precision, 1, environment).stream()
                .map(field -> ((Call) field).getTarget().getName());
    return new Precision.Fields(type, names.collect(Collectors.toSet()));
  }
}
