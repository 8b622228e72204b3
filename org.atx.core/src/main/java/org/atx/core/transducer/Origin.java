package org.atx.core.transducer;

/** Where a state or transition came from, such as a place in a spec. Core only hands it on. */
public interface Origin {
  /** For what was made in code. */
  Origin NONE = new Origin() {};
}
