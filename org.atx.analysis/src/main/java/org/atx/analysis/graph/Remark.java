package org.atx.analysis.graph;

/** Something to say about a place, such as why the analysis cannot follow it. */
public record Remark(Position position, String message) {
  @Override
  public String toString() {
    return position + ": " + message;
  }
}
