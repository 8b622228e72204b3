package org.atx.dsl.scoping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.Test;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.syntax.AtxResource;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.impl.MapBasedScope;
import org.jspecify.annotations.Nullable;

/** The candidates for each cross-reference. The context may be half typed. */
public class AtxScopeProvider extends AbstractAtxScopeProvider {
  @Override
  public IScope getScope(EObject context, EReference reference) {
    if (reference == AtxPackage.Literals.CALL__TARGET) {
      return callees(context);
    }
    Call call = EcoreUtil2.getContainerOfType(context, Call.class);
    if (reference == AtxPackage.Literals.ARGUMENT__FIELD) {
      return scope(fieldsOf(call));
    }
    if (reference == AtxPackage.Literals.STATE_REFERENCE__STATE) {
      return states(statesBehind(firstArgument(call)));
    }
    if (reference == AtxPackage.Literals.TEST__CONCERN) {
      List<ControlState> states =
          statesBehind(context instanceof Test test ? test.getSubject() : null);
      return scope(states.stream().flatMap(Elements::concernsIn).toList());
    }
    TransducerDeclaration owner =
        EcoreUtil2.getContainerOfType(context, TransducerDeclaration.class);
    return owner == null
        ? IScope.NULLSCOPE
        : cached(context, owner, () -> states(owner.getStates()));
  }

  private static IScope callees(EObject context) {
    Role role = context instanceof Claim ? Role.TRANSDUCER : Role.of(context);
    if (role == Role.FIELD) {
      return scope(
          fieldsOf(firstArgument(EcoreUtil2.getContainerOfType(context.eContainer(), Call.class))));
    }
    return cached(
        context,
        role,
        () -> {
          Symbols symbols = Symbols.of(AtxResource.of(context));
          List<EObject> candidates = new ArrayList<>();
          switch (role) {
            case WORD -> candidates.addAll(symbols.wordsAndEvents());
            case TRANSDUCER -> candidates.addAll(symbols.transducers());
            case EVENT -> candidates.addAll(symbols.events());
            default -> {}
          }
          candidates.addAll(Prelude.builtins(role));
          return scope(candidates);
        });
  }

  private static IScope cached(EObject context, Object key, Supplier<IScope> compute) {
    return AtxResource.of(context).cached(List.of(AtxScopeProvider.class, key), compute);
  }

  private static @Nullable Expression firstArgument(@Nullable Call call) {
    return call == null
        ? null
        : call.getArguments().stream().findFirst().map(Argument::getValue).orElse(null);
  }

  private static List<Field> fieldsOf(@Nullable Expression expression) {
    return expression instanceof Call call && call.getTarget() instanceof EventDeclaration event
        ? event.getFields()
        : List.of();
  }

  private static List<ControlState> statesBehind(@Nullable Expression transducer) {
    return Stream.ofNullable(transducer)
        .flatMap(expression -> Symbols.bodiesBehind(expression).stream())
        .flatMap(body -> body.getStates().stream())
        .toList();
  }

  private static IScope states(List<ControlState> declared) {
    return scope(
        Stream.concat(declared.stream(), Stream.of(Prelude.TRAP, Prelude.BOTTOM)).toList());
  }

  /** Of several candidates with one name, the first wins. */
  private static IScope scope(List<? extends EObject> candidates) {
    List<IEObjectDescription> descriptions = new ArrayList<>();
    for (EObject candidate : candidates) {
      String name = Elements.nameOf(candidate);
      if (name != null) {
        descriptions.add(EObjectDescription.create(name, candidate));
      }
    }
    return MapBasedScope.createScope(IScope.NULLSCOPE, descriptions);
  }
}
