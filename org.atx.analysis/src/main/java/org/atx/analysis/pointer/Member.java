package org.atx.analysis.pointer;

/** A member of a struct, wherever in a block that struct lies. */
public record Member(String struct, String name) {
  /** Any part of a block. */
  public static final Member ANY = new Member("", "");

  /**
   * Only the members of one struct are sure to lie apart: a cast can lay two structs over each
   * other.
   */
  public boolean mayOverlap(Member other) {
    return !struct.equals(other.struct) || name.equals(other.name);
  }
}
