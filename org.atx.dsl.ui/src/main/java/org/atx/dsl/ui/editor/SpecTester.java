package org.atx.dsl.ui.editor;

import org.atx.dsl.ui.Specs;
import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.IEditorInput;

/** Lets menus and commands ask whether an editor's input is a spec. */
public final class SpecTester extends PropertyTester {
  @Override
  public boolean test(Object receiver, String property, Object[] arguments, Object expected) {
    return receiver instanceof IEditorInput input && Specs.isSpec(input.getName());
  }
}
