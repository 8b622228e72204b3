package org.atx.analysis.graph;

/** A line of a source file. */
public record Position(String file, int line) implements Comparable<Position> {
  @Override
  public int compareTo(Position other) {
    return file.equals(other.file) ? Integer.compare(line, other.line) : file.compareTo(other.file);
  }

  @Override
  public String toString() {
    return file + ":" + line;
  }
}
