package org.atx.dsl.generator;

/** Where generated classes have the runtime. */
public enum RuntimeForm {
  /** Each class holds the parts that it needs, and so stands alone. */
  NESTED,
  /** A package has all of it once, in the class {@value #SHARED_CLASS}. */
  SHARED;

  /** The name of a shared runtime. */
  public static final String SHARED_CLASS = "AtxRuntime";
}
