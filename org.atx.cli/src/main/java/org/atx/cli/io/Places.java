package org.atx.cli.io;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Remembers on which lines the letters stand that a run has not consumed yet. */
public final class Places {
  /**
   * Where a letter stands.
   *
   * @param column empty for events
   */
  public record Place(String file, long line, OptionalLong column) {
    /** As in "a.txt:2:5: letter 17". */
    public String describe(long position) {
      return file
          + ":"
          + line
          + (column.isPresent() ? ":" + column.getAsLong() + ": letter " : ": event ")
          + position;
    }
  }

  private String file;
  private final boolean text;

  /** The lines, by the position of their first letter. */
  private final TreeMap<Long, Long> lines = new TreeMap<>();

  private long lastLine;
  private long letters;

  public Places(String file, boolean text, long firstLine) {
    this.file = file;
    this.text = text;
    lastLine = firstLine;
    lines.put(1L, firstLine);
  }

  /** Notes the line of one more letter, and forgets the lines before the last consumed one. */
  public void add(long line, long consumed) {
    letters++;
    if (line != lastLine) {
      lastLine = line;
      lines.put(letters, line);
      while (lines.size() > 1 && lines.higherKey(lines.firstKey()) <= consumed) {
        lines.pollFirstEntry();
      }
    }
  }

  /** Notes the line of an event, which is the place of the end until another comes. */
  public void reach(String name, long line) {
    file = name;
    lastLine = line;
  }

  /** The place of a letter, by its position from 1. */
  public Place of(long position) {
    if (!text) {
      return new Place(file, lastLine, OptionalLong.empty());
    }
    long letter = Math.max(1, position);
    Map.Entry<Long, Long> line = Objects.requireNonNull(lines.floorEntry(letter));
    return new Place(file, line.getValue(), OptionalLong.of(letter - line.getKey() + 1));
  }
}
