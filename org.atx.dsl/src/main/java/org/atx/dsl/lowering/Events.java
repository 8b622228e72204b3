package org.atx.dsl.lowering;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.atx.Wildcard;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.lowering.Environment.Closure;
import org.atx.dsl.lowering.ValueLowering.Typed;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;

/** Lowers events: their declarations, and their uses in words. */
public final class Events {
  private static final Map<String, Type> TYPES =
      new TreeMap<>(
          Map.of(
              "int",
              Type.INT,
              "decimal",
              Type.DECIMAL,
              "string",
              Type.STRING,
              "bool",
              Type.BOOL,
              "time",
              Type.TIME));

  private final Variables variables;
  private final ValueLowering values;

  Events(Variables variables, ValueLowering values) {
    this.variables = variables;
    this.values = values;
  }

  /** The names that a field's type can have. */
  public static List<String> typeNames() {
    return List.copyOf(TYPES.keySet());
  }

  static EventType type(EventDeclaration event) {
    return new EventType(
        event.getName(),
        event.getFields().stream()
            .map(field -> new EventType.Field(field.getName(), type(field)))
            .toList());
  }

  static Type type(Field field) {
    return Objects.requireNonNull(TYPES.get(field.getType()));
  }

  Word lower(Call call, EventDeclaration event, Environment environment, WordContext place) {
    Term[] fields = new Term[event.getFields().size()];
    Arrays.fill(fields, Term.WILDCARD);
    for (int i = 0; i < call.getArguments().size(); i++) {
      Argument argument = call.getArguments().get(i);
      Field field = Elements.fieldOf(call, i);
      fields[event.getFields().indexOf(field)] =
          field(field, ValueLowering.resolve(argument.getValue(), environment), place);
    }
    return Words.event(type(event), fields);
  }

  private Term field(Field field, Closure argument, WordContext place) {
    Kind wanted = Kind.of(type(field));
    if (argument.expression() instanceof Wildcard) {
      return Term.WILDCARD;
    }
    if (argument.expression() instanceof Variable variable) {
      Variables.Use use = ValueLowering.use(variable, argument.environment());
      if (place.isPattern() || (place.binds() && !variables.isBound(use))) {
        variables.bind(use, wanted, false);
        return variables.parameter(use);
      }
    }
    Typed value =
        values
            .lower(argument.expression(), argument.environment(), place)
            .towards(wanted, argument.expression());
    if (wanted == Kind.STRING && value.kind() == Kind.EVENTS) {
      return Terms.concat(List.of(value.term()));
    }
    if (value.kind() != wanted && !(value.kind() == Kind.INT && wanted == Kind.DECIMAL)) {
      String hint =
          wanted == Kind.STRING && argument.expression() instanceof Variable variable
              ? "; write \"${" + variable.getName() + "}\" to spell it"
              : "";
      throw new Refusal(
          Code.TYPE_MISMATCH,
          Ranges.of(argument.expression()),
          "field '%s' takes %s, but this is %s%s"
              .formatted(field.getName(), wanted, value.kind(), hint));
    }
    if (place.isPattern() && !(value.term() instanceof Value)) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(argument.expression()),
          "in a pattern, a field is a constant, a $parameter or _; bind it, and compare it after 'where'");
    }
    return value.term();
  }
}
