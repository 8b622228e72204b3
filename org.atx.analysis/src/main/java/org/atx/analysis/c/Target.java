package org.atx.analysis.c;

import org.atx.core.c.Expr;

/**
 * Where a value goes.
 *
 * @param code the C before the value, which may declare the place
 * @param declares whether the place has had no value before
 */
record Target(Expr place, String code, boolean declares) {
  static final Target NONE = new Target(Expr.ABSENT, "", true);

  static Target of(Expr place) {
    return new Target(place, place + " = ", false);
  }

  /** A variable that has just been declared. */
  static Target first(Expr name) {
    return new Target(name, name + " = ", true);
  }

  /** A new variable with the type of its value. */
  static Target declaring(Expr name) {
    return new Target(name, "__auto_type " + name + " = ", true);
  }

  /** The statement that stores a value. */
  String storing(Expr value) {
    // The comma makes a bit-field a plain value, which __auto_type insists on.
    boolean field = code.startsWith("__auto_type") && value.form() == Expr.Form.MEMBER;
    return code + (field ? "((void) 0, " + value + ")" : value) + ";";
  }
}
