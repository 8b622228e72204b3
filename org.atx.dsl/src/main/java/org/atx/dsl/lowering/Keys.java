package org.atx.dsl.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Terms;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.Parameter;
import org.atx.dsl.atx.RawLiteral;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.atx.Where;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.lowering.Environment.Closure;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.eclipse.emf.ecore.EObject;

/**
 * Finds the types of the keys after {@code per}. That comes before the lowering, since a transition
 * may use a key that only another one carries.
 */
final class Keys {
  private final List<String> names;
  private final boolean readsC;
  private final Expansion expansion;
  private final Map<String, Kind> kinds = new HashMap<>();

  private Keys(List<String> names, boolean readsC, Expansion expansion) {
    this.readsC = readsC;
    this.names = names;
    this.expansion = expansion;
  }

  /** The keys of a transducer, in the order in which it names them. */
  static Map<String, Kind> of(
      TransducerDeclaration declaration, Environment environment, Expansion expansion) {
    if (declaration.getKeys().isEmpty()) {
      return Map.of();
    } else if (declaration.getInput().equals("text")) {
      throw new Refusal(
          Code.MISPLACED,
          Ranges.of(declaration.getKeys().get(0)),
          "a key is carried by the fields of events, but this transducer reads text");
    }
    Keys keys =
        new Keys(
            declaration.getKeys().stream().map(Parameter::getName).toList(),
            declaration.getInput().equals("c"),
            expansion);
    declaration.getStates().stream()
        .flatMap(state -> state.getTransitions().stream())
        .filter(transition -> transition.getPattern() != null)
        .forEach(
            transition -> {
              expansion.startWord();
              keys.visit(transition.getPattern(), environment);
            });
    Map<String, Kind> ordered = new LinkedHashMap<>();
    for (Parameter key : declaration.getKeys()) {
      Kind kind = keys.kinds.get(key.getName());
      if (kind == null) {
        throw new Refusal(
            Code.UNBOUND_PARAMETER,
            Ranges.of(key),
            "no event in a pattern carries the key $%s, so no run would ever start"
                .formatted(key.getName()));
      }
      ordered.put(key.getName(), kind);
    }
    return ordered;
  }

  /** A letter, of a type that no spec can declare, with the keys in its fields. */
  static Letter binder(Map<String, Kind> keys) {
    List<EventType.Field> fields = new ArrayList<>();
    keys.forEach((name, kind) -> fields.add(new EventType.Field(name, kind.type())));
    return Letter.of(
        new EventType("<keys>", fields), keys.keySet().stream().map(Terms::parameter).toList());
  }

  private void visit(EObject element, Environment environment) {
    if (element instanceof Expression expression) {
      Closure closure = ValueLowering.resolve(expression, environment);
      expansion.nested(element, () -> resolved(closure.expression(), closure.environment()));
    } else {
      element.eContents().forEach(part -> visit(part, environment));
    }
  }

  private Keys resolved(Expression expression, Environment environment) {
    if (expression instanceof Call call && call.getTarget() instanceof WordDeclaration word) {
      expansion.call(
          call,
          environment,
          inner -> {
            visit(word.getBody(), inner);
            return this;
          });
    } else if (expression instanceof Call call
        && call.getTarget() instanceof EventDeclaration event) {
      expansion.requireSound(event);
      carryInFields(call, environment);
    } else if (readsC
        && (expression instanceof RawLiteral
            || (expression instanceof Call call && CLowering.kind(call).isPresent()))) {
      carryInHoles(expression, environment);
    } else if (expression instanceof Where where) {
      visit(where.getOperand(), environment);
    } else {
      expression.eContents().forEach(part -> visit(part, environment));
    }
    return this;
  }

  private void carryInFields(Call call, Environment environment) {
    for (int i = 0; i < call.getArguments().size(); i++) {
      Argument argument = call.getArguments().get(i);
      Closure value = ValueLowering.resolve(argument.getValue(), environment);
      if (value.expression() instanceof Variable variable
          && value.environment().ownerOfVariables() == Environment.TOP
          && names.contains(variable.getName())) {
        Field field = Elements.fieldOf(call, i);
        Kind kind = Kind.of(Events.type(field));
        Kind before = kinds.putIfAbsent(variable.getName(), kind);
        if (before != null && before != kind) {
          throw new Refusal(
              Code.TYPE_MISMATCH,
              Ranges.of(variable),
              "the key $%s is %s already, but field '%s' holds %s"
                  .formatted(variable.getName(), before, field.getName(), kind));
        }
      }
    }
  }

  private void carryInHoles(Expression operation, Environment environment) {
    Set<String> carried = new HashSet<>();
    for (Variables.Use hole : CLowering.variables(operation, environment)) {
      if (hole.environment().ownerOfVariables() == Environment.TOP && names.contains(hole.name())) {
        kinds.put(hole.name(), Kind.STRING);
        carried.add(hole.name());
      }
    }
    requireWholeKey(carried, operation);
  }

  private void requireWholeKey(Set<String> carried, Expression letter) {
    Optional<String> missing = names.stream().filter(name -> !carried.contains(name)).findFirst();
    if (!carried.isEmpty() && missing.isPresent()) {
      throw new Refusal(
          Code.PARTLY_BOUND_PARAMETER,
          Ranges.of(letter),
          "this operation lacks $%s: in C, it must carry all of the key, or none"
              .formatted(missing.get()));
    }
  }
}
