package org.atx.dsl.ui.editor;

import org.atx.dsl.ui.Specs;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextActivation;
import org.eclipse.ui.contexts.IContextService;
import org.jspecify.annotations.Nullable;

/** All languages share the Generic Editor's key context, so specs add one of their own. */
final class SpecKeys {
  private @Nullable IContextActivation activation;

  private SpecKeys() {}

  static void whileFocused(Control widget) {
    SpecKeys keys = new SpecKeys();
    widget.addListener(SWT.FocusIn, event -> keys.set(true));
    widget.addListener(SWT.FocusOut, event -> keys.set(false));
    widget.addListener(SWT.Dispose, event -> keys.set(false));
  }

  private void set(boolean active) {
    IContextService contexts = PlatformUI.getWorkbench().getService(IContextService.class);
    if (activation != null) {
      contexts.deactivateContext(activation);
    }
    activation = active ? contexts.activateContext(Specs.PLUGIN + ".editing") : null;
  }
}
