package org.atx.analysis.pointer;

/** The same part of each of some blocks. */
public record Region(Blocks blocks, Member member) {
  /** All of some blocks. */
  public static Region of(Blocks blocks) {
    return new Region(blocks, Member.ANY);
  }

  public boolean mayOverlap(Region other) {
    return blocks.meets(other.blocks) && member.mayOverlap(other.member);
  }
}
