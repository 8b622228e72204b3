package org.atx.dsl.validation;

import static org.atx.dsl.atx.AtxPackage.Literals.ARGUMENT__FIELD;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.atx.core.tooling.Wording;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.Group;
import org.atx.dsl.atx.NumberLiteral;
import org.atx.dsl.atx.StatePair;
import org.atx.dsl.atx.StateSet;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.scoping.Role;
import org.atx.dsl.syntax.Ranges;

/** Checks the number and the form of the arguments of calls. */
final class CallChecks {
  private final Findings findings;

  CallChecks(Findings findings) {
    this.findings = findings;
  }

  void check(Call call) {
    if (call.getTarget().eIsProxy()) {
      return;
    }
    if (call.getTarget() instanceof EventDeclaration event) {
      checkFields(call, event);
    } else {
      checkCount(call);
    }
    for (Argument argument : call.getArguments()) {
      if (argument.getField() != null && !(call.getTarget() instanceof EventDeclaration)) {
        findings.add(
            argument,
            Code.MISPLACED,
            Ranges.of(argument, ARGUMENT__FIELD),
            "only the fields of an event are given by name");
      }
      Role role = Role.of(argument.getValue());
      if (!fits(argument.getValue(), role)) {
        findings.add(
            argument, Code.TYPE_MISMATCH, Ranges.of(argument), "expected " + example(role));
      }
    }
  }

  private void checkCount(Call call) {
    Optional<Predefined> predefined = Predefined.of(call.getTarget());
    int declared =
        call.getTarget() instanceof Declaration declaration
            ? declaration.getParameters().size()
            : 0;
    int fewest = predefined.map(Predefined::fewestArguments).orElse(declared);
    int most = predefined.map(Predefined::mostArguments).orElse(declared);
    int given = call.getArguments().size();
    if (given >= fewest && given <= most) {
      return;
    }
    String name = call.getTarget().getName();
    String bound = fewest == most ? "" : given < fewest ? "at least " : "at most ";
    String hint = predefined.map(each -> ": " + each.signature()).orElse("");
    if (most == 0 && call.getTarget() instanceof WordDeclaration) {
      hint = "; if the brackets are meant to follow it, write " + name + "() before them";
    }
    String message =
        "'%s' takes %s%s, not %d%s"
            .formatted(
                name,
                bound,
                Wording.count(given < fewest ? fewest : most, "argument"),
                given,
                hint);
    findings.add(call, Code.ARITY, Ranges.of(call), message);
  }

  private void checkFields(Call call, EventDeclaration event) {
    List<Argument> arguments = call.getArguments();
    if (arguments.size() > event.getFields().size()) {
      String message =
          "'%s' has %s, not %d"
              .formatted(
                  event.getName(),
                  Wording.count(event.getFields().size(), "field"),
                  arguments.size());
      findings.add(call, Code.ARITY, Ranges.of(call), message);
      return;
    }
    Set<Field> given = new HashSet<>();
    boolean byName = false;
    for (int i = 0; i < arguments.size(); i++) {
      Argument argument = arguments.get(i);
      Field field = Elements.fieldOf(call, i);
      if (byName && argument.getField() == null) {
        findings.add(
            argument,
            Code.MISPLACED,
            Ranges.of(argument),
            "after a field given by name, the others need their names too");
      } else if (!given.add(field)) {
        findings.add(
            argument,
            Code.DUPLICATE_NAME,
            Ranges.of(argument),
            "field '%s' is given twice".formatted(field.getName()));
      }
      byName |= argument.getField() != null;
    }
  }

  private static boolean fits(Expression value, Role role) {
    if (value instanceof Group group) {
      return fits(group.getOperand(), role);
    }
    return switch (role) {
      case WORD -> !(value instanceof StateSet || value instanceof StatePair);
      case NUMBER -> value instanceof NumberLiteral || value instanceof Variable;
      case STATES -> value instanceof StateSet;
      case SELECTOR -> value instanceof StateSet || value instanceof StatePair;
      case TRANSDUCER, CLOSURE, PRECISION, EVENT, FIELD -> value instanceof Call;
    };
  }

  private static String example(Role role) {
    return switch (role) {
      case WORD -> "a word or a value";
      case NUMBER -> "a number";
      case STATES -> "a set of states, such as {p, q}";
      case SELECTOR -> "a set of states, such as {p, q}, or a pair, such as p -> q";
      case TRANSDUCER -> "a transducer";
      case CLOSURE -> "'regular' or 'joining'";
      case PRECISION -> "a precision, such as top or lookahead(1)";
      case EVENT -> "the name of an event";
      case FIELD -> "the name of a field";
    };
  }
}
