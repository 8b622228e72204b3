package org.atx.dsl.scoping;

import java.util.Arrays;
import java.util.List;
import org.atx.dsl.atx.AtxFactory;
import org.atx.dsl.atx.Builtin;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Modifier;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;

/**
 * The model elements that predefined names refer to. They have no source, belong to no resource
 * set, and never change, so that all specs can share them.
 */
public final class Prelude {
  public static final ControlState TRAP = state(Modifier.TRAP);
  public static final ControlState BOTTOM = state(Modifier.BOTTOM);

  private static final List<Builtin> BUILTINS =
      Arrays.stream(Predefined.values()).map(Prelude::builtin).toList();

  static {
    Resource resource = new ResourceImpl(URI.createURI("atx:/prelude"));
    resource.getContents().addAll(List.of(TRAP, BOTTOM));
    resource.getContents().addAll(BUILTINS);
  }

  private Prelude() {}

  static List<Builtin> builtins(Role role) {
    return BUILTINS.stream()
        .filter(each -> Predefined.of(each).orElseThrow().role() == role)
        .toList();
  }

  private static ControlState state(Modifier kind) {
    ControlState state = AtxFactory.eINSTANCE.createControlState();
    state.setName(kind.getLiteral());
    state.getModifiers().add(kind);
    return state;
  }

  private static Builtin builtin(Predefined predefined) {
    Builtin builtin = AtxFactory.eINSTANCE.createBuiltin();
    builtin.setName(predefined.spelling());
    return builtin;
  }
}
