package org.atx.dsl.lowering;

import java.util.List;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Call;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Gives the operations of derived transducers their meaning. */
final class Operations {
  private Operations() {}

  /**
   * The result of an operation. The number and the forms of its arguments have been checked, but
   * not whether the states that it names exist.
   *
   * @param operands the arguments that are transducers, in order
   */
  @SuppressWarnings("DoNotCallSuggester") // It throws only while no operation has a meaning.
  static Lowered<?> apply(Predefined operation, Call call, List<Lowered<?>> operands) {
    throw new Refusal(
        Code.UNSUPPORTED,
        Ranges.of(call, AtxPackage.Literals.CALL__TARGET),
        "the operation '%s' is not supported yet".formatted(operation.spelling()));
  }
}
