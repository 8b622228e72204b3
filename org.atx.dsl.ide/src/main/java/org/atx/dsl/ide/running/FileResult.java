package org.atx.dsl.ide.running;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.atx.dsl.ide.FileRange;

/**
 * What a transducer has made of a user's file.
 *
 * @param output a temporary file with what it emitted, if anything
 * @param comparable whether input and output are both text, and so make a diff
 */
public record FileResult(
    String summary, List<Problem> problems, Optional<Path> output, boolean comparable) {

  /** An editor's list of problems becomes useless long before this. */
  public static final int MOST_PROBLEMS = 1_000;

  /**
   * A line from 1, with a remark.
   *
   * @param column in UTF-16 units from 1; 0 stands for the whole line
   */
  public record Spot(Path file, long line, long column, String message) {}

  /** A step of a run: its position, and the key of the run as the playground writes it. */
  public record Moment(long position, String key) {}

  /**
   * A concern, a stuck run, or a doubt of the analysis.
   *
   * @param cause the transition or state in the spec
   * @param path in a C program, the way there
   * @param moment where the playground can show it
   */
  public record Problem(
      Spot spot, Optional<FileRange> cause, List<Spot> path, Optional<Moment> moment) {}
}
