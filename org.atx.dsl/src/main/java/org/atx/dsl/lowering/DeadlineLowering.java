package org.atx.dsl.lowering;

import java.util.List;
import java.util.Optional;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.transducer.Deadline;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Where;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Lowers {@code after($t, 5m)}, which may have conditions, and may be the body of a word. */
final class DeadlineLowering {
  private final Expansion expansion;
  private final ValueLowering values;
  private final WordContext place;

  DeadlineLowering(Expansion expansion, ValueLowering values, Kind letters) {
    this.expansion = expansion;
    this.values = values;
    this.place = WordContext.output(letters, Optional.empty());
  }

  static boolean isDeadline(Expression pattern, Environment environment) {
    Environment.Closure closure = ValueLowering.resolve(pattern, environment);
    for (int depth = 0; depth < Limits.EXPANDED_DEPTH; depth++) {
      if (closure.expression() instanceof Where where) {
        closure = ValueLowering.resolve(where.getOperand(), closure.environment());
      } else if (closure.expression() instanceof Call call
          && call.getTarget() instanceof WordDeclaration word
          && word.getParameters().size() == call.getArguments().size()) {
        closure = ValueLowering.resolve(word.getBody(), closure.environment().enter(call));
      } else {
        break;
      }
    }
    return closure.expression() instanceof Call call
        && Predefined.of(call.getTarget()).equals(Optional.of(Predefined.AFTER));
  }

  /** Lowers a pattern that {@link #isDeadline}. */
  Deadline lower(Expression pattern, Environment outer) {
    Environment.Closure closure = ValueLowering.resolve(pattern, outer);
    Environment environment = closure.environment();
    if (closure.expression() instanceof Where where) {
      Deadline inner = lower(where.getOperand(), environment);
      Term condition =
          new Conditions(expansion, values, environment, place).condition(where.getCondition());
      return new Deadline(
          inner.since(), inner.seconds(), Terms.all(List.of(inner.condition(), condition)));
    }
    Call call = (Call) closure.expression();
    if (call.getTarget() instanceof WordDeclaration word) {
      return expansion.call(call, environment, inner -> lower(word.getBody(), inner));
    }
    return new Deadline(
        argument(call, 0, Kind.TIME, environment),
        argument(call, 1, Kind.DECIMAL, environment),
        Value.TRUE);
  }

  private Term argument(Call call, int index, Kind wanted, Environment environment) {
    Expression written = call.getArguments().get(index).getValue();
    ValueLowering.Typed value = values.lower(written, environment, place).towards(wanted, written);
    if (!value.kind().comparesWith(wanted)) {
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(written),
          "expected %s, but this is %s"
              .formatted(
                  wanted == Kind.TIME
                      ? "a time, from a field of the type time"
                      : "a duration, such as 5m",
                  value.kind()));
    }
    return value.term();
  }
}
