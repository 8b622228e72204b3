package org.atx.dsl.scoping;

import java.util.List;
import java.util.stream.Stream;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.Concern;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.TransducerDeclaration;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/** Questions about the elements of a model that checks, lowering and editors share. */
public final class Elements {
  private Elements() {}

  /** The name that an element declares; null if it declares none, or is half typed. */
  public static @Nullable String nameOf(EObject element) {
    EStructuralFeature name = element.eClass().getEStructuralFeature("name");
    return name == null ? null : (String) element.eGet(name);
  }

  /** The field that an argument of an event stands for, by its name or else by its place. */
  public static Field fieldOf(Call call, int argument) {
    Field named = call.getArguments().get(argument).getField();
    return named != null ? named : ((EventDeclaration) call.getTarget()).getFields().get(argument);
  }

  /** The concerns of a state, and then those of its transitions. */
  public static Stream<Concern> concernsIn(ControlState state) {
    return Stream.concat(
        state.getConcerns().stream(),
        state.getTransitions().stream().flatMap(transition -> transition.getConcerns().stream()));
  }

  /** The transducers and templates that a test or an assertion names. */
  public static List<TransducerDeclaration> transducersIn(Claim claim) {
    return EcoreUtil2.getAllContentsOfType(claim, Call.class).stream()
        .map(Call::getTarget)
        .filter(TransducerDeclaration.class::isInstance)
        .map(TransducerDeclaration.class::cast)
        .toList();
  }
}
