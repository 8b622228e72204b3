package org.atx.dsl.validation;

import static org.atx.dsl.atx.AtxPackage.Literals.ALLOW__CODES;
import static org.atx.dsl.atx.AtxPackage.Literals.CONTROL_STATE__MODIFIERS;
import static org.atx.dsl.atx.AtxPackage.Literals.FIELD__TYPE;
import static org.atx.dsl.atx.AtxPackage.Literals.TRANSDUCER_DECLARATION__INPUT;
import static org.atx.dsl.atx.AtxPackage.Literals.TRANSDUCER_DECLARATION__OUTPUT;
import static org.atx.dsl.atx.AtxPackage.Literals.TRANSDUCER_DECLARATION__STUTTERING;
import static org.atx.dsl.atx.AtxPackage.Literals.TRANSITION__KIND;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.atx.core.tooling.Wording;
import org.atx.dsl.atx.Allow;
import org.atx.dsl.atx.CharacterClass;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.FromClause;
import org.atx.dsl.atx.Modifier;
import org.atx.dsl.atx.Quantifier;
import org.atx.dsl.atx.Repetition;
import org.atx.dsl.atx.Start;
import org.atx.dsl.atx.StringLiteral;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.Transition;
import org.atx.dsl.atx.TransitionKind;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Severity;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.lowering.EventSources;
import org.atx.dsl.lowering.Events;
import org.atx.dsl.lowering.Lowering;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Checks what the grammar lets pass for the sake of a better message. */
final class FormChecks {
  private final Findings findings;

  FormChecks(Findings findings) {
    this.findings = findings;
  }

  void check(EObject element) {
    if (element instanceof StringLiteral string) {
      findings.attempt(element, () -> Literals.template(string));
    } else if (element instanceof CharacterClass) {
      findings.attempt(element, () -> Literals.characterClass(Ranges.of(element)));
    } else if (element instanceof Quantifier quantifier) {
      findings.attempt(element, () -> Literals.bounds(quantifier));
    } else if (element instanceof Repetition repetition
        && repetition.getQuantifiers().size() > Limits.QUANTIFIERS) {
      findings.add(
          element,
          Code.LIMIT,
          Ranges.of(repetition.getQuantifiers().get(Limits.QUANTIFIERS)),
          "at most " + Limits.QUANTIFIERS + " repeat signs stand in a row");
    } else if (element instanceof Repetition repetition) {
      checkGreed(repetition);
    } else if (element instanceof FromClause clause) {
      findings.attempt(element, () -> EventSources.clause(clause));
    } else if (element instanceof Field field) {
      checkChoice(field, Ranges.of(field, FIELD__TYPE), "a type", Events.typeNames());
      if (Events.typeNames().contains(field.getType())) {
        findings.attempt(element, () -> EventSources.field(field));
      }
    } else if (element instanceof Allow allow) {
      check(allow);
    } else if (element instanceof TransducerDeclaration transducer) {
      check(transducer);
    } else if (element instanceof ControlState state) {
      check(state);
    } else if (element instanceof Transition transition) {
      check(transition);
      checkValues(transition, transition.getTarget(), transition.getArguments());
    } else if (element instanceof Start start) {
      checkValues(start, start.getTarget(), start.getArguments());
    }
  }

  private void checkValues(
      EObject element, @Nullable ControlState target, List<Expression> values) {
    if (target != null && !target.eIsProxy() && target.getParameters().size() != values.size()) {
      findings.add(
          element,
          Code.ARITY,
          Ranges.of(element, element.eClass().getEStructuralFeature("target")),
          "state '%s' takes %s, not %d"
              .formatted(
                  target.getName(),
                  Wording.count(target.getParameters().size(), "value"),
                  values.size()));
    }
  }

  private void checkGreed(Repetition repetition) {
    String signs =
        repetition.getQuantifiers().stream()
            .map(Quantifier::getSymbol)
            .map(String::valueOf)
            .collect(Collectors.joining());
    if (signs.equals("*?") || signs.equals("+?")) {
      findings.add(
          repetition,
          Code.GREEDY_REPEAT,
          Ranges.of(repetition),
          "'%s' is not lazy: it is '%s' and then '?', and takes the longest match; to stop at the first match of P, write until(P)"
              .formatted(signs, signs.charAt(0)));
    }
  }

  private void checkChoice(EObject element, SourceRange name, String what, List<String> choices) {
    if (!choices.contains(name.text())) {
      findings.add(
          element,
          Code.UNKNOWN_NAME,
          name,
          "expected %s (%s), but found '%s'".formatted(what, Wording.oneOf(choices), name.text()));
    }
  }

  private void check(Allow allow) {
    for (int i = 0; i < allow.getCodes().size(); i++) {
      String id = allow.getCodes().get(i);
      SourceRange range = Ranges.of(allow, ALLOW__CODES, i);
      Optional<Code> code = Code.withId(id);
      if (code.isEmpty()) {
        List<String> ids = Arrays.stream(Code.values()).map(Code::id).toList();
        findings.add(
            allow,
            Code.UNKNOWN_NAME,
            range,
            "there is no diagnostic '%s'%s".formatted(id, Wording.suggestion(id, ids)));
      } else if (code.get().severity() == Severity.ERROR) {
        findings.add(
            allow,
            Code.MISPLACED,
            range,
            "'%s' is an error, and errors cannot be allowed".formatted(id));
      }
    }
  }

  private void check(TransducerDeclaration transducer) {
    if (transducer.getDerivation() != null) {
      if (transducer.isStuttering()) {
        misplaced(
            transducer,
            Ranges.of(transducer, TRANSDUCER_DECLARATION__STUTTERING),
            "'stuttering' stands only on a transducer that has a body");
      }
      return;
    }
    checkChoice(
        transducer,
        Ranges.of(transducer, TRANSDUCER_DECLARATION__INPUT),
        "an input domain",
        Lowering.INPUT_DOMAINS);
    checkChoice(
        transducer,
        Ranges.of(transducer, TRANSDUCER_DECLARATION__OUTPUT),
        "an output domain",
        Lowering.OUTPUT_DOMAINS);
    if (transducer.getStates().isEmpty() && transducer.getStarts().isEmpty()) {
      misplaced(transducer, Ranges.ofName(transducer), "a transducer needs at least one state");
    }
  }

  private void check(ControlState state) {
    List<Modifier> modifiers = state.getModifiers();
    for (int i = 0; i < modifiers.size(); i++) {
      if (modifiers.indexOf(modifiers.get(i)) < i) {
        misplaced(state, Ranges.of(state, CONTROL_STATE__MODIFIERS, i), "this is said twice");
        break;
      }
    }
    if (modifiers.contains(Modifier.LONGEST) && modifiers.contains(Modifier.ORDERED)) {
      misplaced(state, Ranges.ofName(state), "a state is 'ordered' or 'longest', not both");
    }
    boolean trap = modifiers.contains(Modifier.TRAP);
    boolean bottom = modifiers.contains(Modifier.BOTTOM);
    if (bottom && (trap || modifiers.contains(Modifier.ACCEPTING))) {
      misplaced(
          state,
          Ranges.of(state, CONTROL_STATE__MODIFIERS, modifiers.indexOf(Modifier.BOTTOM)),
          "a bottom state is no trap, and does not accept");
    }
    if ((trap || bottom) && !state.getTransitions().isEmpty()) {
      misplaced(
          state,
          Ranges.of(state.getTransitions().get(0)),
          "a %s state has no transitions of its own".formatted(trap ? "trap" : "bottom"));
    }
    if (!state.getConcerns().isEmpty() && !modifiers.contains(Modifier.ACCEPTING)) {
      misplaced(
          state,
          Ranges.of(state.getConcerns().get(0)),
          "a concern needs an accepting state; write 'accepting' before 'state'");
    }
    if (List.of("trap", "bottom").contains(state.getName())) {
      findings.add(
          state,
          Code.DUPLICATE_NAME,
          Ranges.ofName(state),
          "every transducer has a state '%s' already".formatted(state.getName()));
    }
  }

  private void check(Transition transition) {
    if (transition.getKind() == TransitionKind.EPS && transition.getTarget() == null) {
      misplaced(
          transition,
          Ranges.of(transition, TRANSITION__KIND),
          "'eps' needs a target: add -> and a state");
    }
    if (transition.getKind() != TransitionKind.TAKE && transition.getLastOutput() != null) {
      misplaced(
          transition,
          Ranges.of(transition.getLastOutput()),
          "an output after 'then' stands only in 'take'");
    }
  }

  private void misplaced(EObject element, SourceRange range, String message) {
    findings.add(element, Code.MISPLACED, range, message);
  }
}
