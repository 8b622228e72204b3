package org.atx.analysis.c;

import org.atx.core.c.Expr;

/**
 * Where a value goes.
 *
 * @param code the C before the value, which may declare the place
 */
record Target(Expr place, String code) {
  static final Target NONE = new Target(Expr.ABSENT, "");

  static Target of(Expr place) {
    return new Target(place, place + " = ");
  }

  /** A new variable with the type of its value. */
  static Target declaring(Expr name) {
    return new Target(name, "__auto_type " + name + " = ");
  }

  /** The statement that stores a value. */
  String storing(Expr value) {
    // The comma makes a bit-field a plain value, which __auto_type insists on.
    boolean field = code.startsWith("__auto_type") && value.form() == Expr.Form.MEMBER;
    return code + (field ? "((void) 0, " + value + ")" : value) + ";";
  }
}
