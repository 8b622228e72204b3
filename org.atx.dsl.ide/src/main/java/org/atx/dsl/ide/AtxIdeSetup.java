package org.atx.dsl.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.atx.dsl.AtxRuntimeModule;
import org.atx.dsl.AtxStandaloneSetup;
import org.eclipse.xtext.util.Modules2;

/** Sets up the language together with its editor services. */
public class AtxIdeSetup extends AtxStandaloneSetup {
  @Override
  public Injector createInjector() {
    return Guice.createInjector(Modules2.mixin(new AtxRuntimeModule(), new AtxIdeModule()));
  }
}
