package org.atx.dsl;

/** Sets up the language outside Eclipse. Users of {@link Spec} do not need it. */
public class AtxStandaloneSetup extends AtxStandaloneSetupGenerated {}
