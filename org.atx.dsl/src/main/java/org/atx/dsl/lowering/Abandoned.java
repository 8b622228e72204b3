package org.atx.dsl.lowering;

/** Ends a lowering that has met an element whose error is reported already. */
public final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Abandoned() {
    super(null, null, false, false);
  }
}
