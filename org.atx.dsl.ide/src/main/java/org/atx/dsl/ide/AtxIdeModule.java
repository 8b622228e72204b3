package org.atx.dsl.ide;

/** Binds the editor services of atx. */
public class AtxIdeModule extends AbstractAtxIdeModule {}
