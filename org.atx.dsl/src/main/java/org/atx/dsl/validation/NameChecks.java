package org.atx.dsl.validation;

import static org.atx.dsl.atx.AtxPackage.Literals.ARGUMENT__FIELD;
import static org.atx.dsl.atx.AtxPackage.Literals.CALL__TARGET;
import static org.atx.dsl.atx.AtxPackage.Literals.STATE_REFERENCE__STATE;
import static org.atx.dsl.atx.AtxPackage.Literals.TEST__CONCERN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.core.tooling.Wording;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.atx.Test;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.scoping.AtxScopeProvider;
import org.atx.dsl.scoping.Role;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;

/** Checks that each name refers to exactly one thing. */
final class NameChecks {
  /** Suggesting a name looks at all of them, which is too slow to do without end. */
  private static final int MOST_SUGGESTIONS = 100;

  private final Symbols symbols;
  private final Findings findings;
  private int suggestions;

  NameChecks(AtxResource file, Findings findings) {
    this.symbols = Symbols.of(file);
    this.findings = findings;
  }

  void check(EObject element) {
    for (EReference reference : element.eClass().getEAllReferences()) {
      if (!reference.isContainment() && element.eGet(reference) instanceof EObject target) {
        if (target.eIsProxy()) {
          unknown(element, reference);
        } else if (target instanceof Declaration declaration) {
          checkUnambiguous(element, declaration);
        }
      }
    }
    if (element instanceof Declaration declaration) {
      checkUnique(declaration);
      checkUnique(declaration.getParameters(), parameter -> "parameter $" + parameter.getName());
    }
    if (element instanceof EventDeclaration event) {
      checkUnique(event.getFields(), field -> "field '" + field.getName() + "'");
    } else if (element instanceof TransducerDeclaration transducer) {
      checkUnique(transducer.getStates(), state -> "state '" + state.getName() + "'");
      checkUnique(transducer.getKeys(), key -> "key $" + key.getName());
    } else if (element instanceof ControlState state && !state.getParameters().isEmpty()) {
      TransducerDeclaration owner = (TransducerDeclaration) state.eContainer();
      checkUnique(
          Stream.of(owner.getParameters(), owner.getKeys(), state.getParameters())
              .flatMap(List::stream)
              .toList(),
          parameter -> "$" + parameter.getName());
    }
  }

  private void unknown(EObject element, EReference reference) {
    Call call = EcoreUtil2.getContainerOfType(element, Call.class);
    String missing = "there is no state";
    if (reference == CALL__TARGET) {
      if (isArgumentOfUnknown(element)) {
        return;
      }
      missing = "there is no " + Role.of(element).noun();
    } else if (reference == ARGUMENT__FIELD) {
      if (!(call.getTarget() instanceof EventDeclaration)) {
        return;
      }
      missing = "'" + call.getTarget().getName() + "' has no field";
    } else if (reference == TEST__CONCERN) {
      if (((Test) element).getSubject().getTarget().eIsProxy()) {
        return;
      }
      missing = "the transducer has no concern";
    } else if (reference == STATE_REFERENCE__STATE) {
      // An operation makes up states, so only the lowering knows which its operand has.
      return;
    }
    String name = Ranges.spelling(element, reference);
    String message = "%s '%s'%s".formatted(missing, name, suggestion(element, reference, name));
    findings.add(element, Code.UNKNOWN_NAME, Ranges.of(element, reference), message);
  }

  private static boolean isArgumentOfUnknown(EObject element) {
    Call outer = EcoreUtil2.getContainerOfType(element.eContainer(), Call.class);
    return outer != null && outer.getTarget().eIsProxy();
  }

  private String suggestion(EObject element, EReference reference, String name) {
    List<String> known = new ArrayList<>();
    if (suggestions++ < MOST_SUGGESTIONS) {
      new AtxScopeProvider()
          .getScope(element, reference)
          .getAllElements()
          .forEach(candidate -> known.add(candidate.getName().toString()));
    }
    return Wording.suggestion(name, known);
  }

  private void checkUnambiguous(EObject call, Declaration target) {
    if (target.eResource() == call.eResource()) {
      return;
    }
    for (Declaration other : symbols.namesakes(target)) {
      if (other.eResource() != target.eResource() && !areSameEvent(target, other)) {
        Diagnostic error =
            Diagnostic.of(
                Code.AMBIGUOUS_NAME,
                Ranges.of(call, CALL__TARGET),
                "two imported files declare '%s'".formatted(target.getName()));
        findings.add(
            call,
            error
                .withNote(Ranges.ofName(target), "this is one")
                .withNote(Ranges.ofName(other), "this is the other"));
        return;
      }
    }
  }

  private void checkUnique(Declaration declaration) {
    Declaration first = symbols.namesakes(declaration).get(0);
    if (first != declaration) {
      duplicate(declaration, first, "'" + declaration.getName() + "'");
    }
  }

  private <T extends EObject> void checkUnique(List<T> elements, Function<T, String> naming) {
    Map<String, T> seen = new HashMap<>();
    for (T element : elements) {
      T first = seen.putIfAbsent(naming.apply(element), element);
      if (first != null) {
        duplicate(element, first, naming.apply(element));
      }
    }
  }

  private void duplicate(EObject element, EObject first, String name) {
    Diagnostic error =
        Diagnostic.of(Code.DUPLICATE_NAME, Ranges.ofName(element), name + " is declared twice");
    findings.add(element, error.withNote(Ranges.ofName(first), "this is the first"));
  }

  /** Checks that the files agree on each event, since all their transducers read one alphabet. */
  void checkEventsAgree(Specification specification) {
    for (EventDeclaration event : symbols.events()) {
      for (Declaration other : symbols.namesakes(event)) {
        if (other instanceof EventDeclaration
            && other.eResource() != event.eResource()
            && !areSameEvent(event, other)) {
          boolean own = event.eContainer() == specification;
          EObject culprit = own ? event : specification.getImports().get(0);
          Diagnostic error =
              Diagnostic.of(
                  Code.DUPLICATE_NAME,
                  own ? Ranges.ofName(event) : Ranges.of(culprit),
                  "two files give event '%s' different fields".formatted(event.getName()));
          findings.add(
              culprit,
              (own ? error : error.withNote(Ranges.ofName(event), "this is one"))
                  .withNote(Ranges.ofName(other), "this is the other"));
        }
      }
    }
  }

  private static boolean areSameEvent(Declaration a, Declaration b) {
    return a instanceof EventDeclaration first
        && b instanceof EventDeclaration second
        && signature(first).equals(signature(second));
  }

  private static List<String> signature(EventDeclaration event) {
    return event.getFields().stream()
        .map(field -> field.getName() + ":" + field.getType())
        .toList();
  }
}
