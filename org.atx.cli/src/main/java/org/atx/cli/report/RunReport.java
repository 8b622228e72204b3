package org.atx.cli.report;

import java.io.IOException;
import org.atx.cli.io.Places;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transition;
import org.atx.dsl.diagnostic.SourceRange;

/** One of the formats in which {@code atx run} writes what its runs do. */
public interface RunReport<W> {
  /** Adds the listeners that the format needs, before each run. */
  default Runner<W> prepare(Runner<W> runner) {
    return runner;
  }

  /** Takes a concern of the current run, and tells whether the format has a place for it. */
  default boolean concern(ConcernReport concern, Places.Place place) throws IOException {
    return false;
  }

  /** Takes the result of the current run. */
  void result(RunResult<W> result) throws IOException;

  /** Takes the line end that followed the last run's input, where each line has its own run. */
  default void endOfLine(String lineEnd) throws IOException {}

  /** A concern in one line of text. */
  static String describe(ConcernReport concern, Places.Place place) {
    String at =
        concern
            .letter()
            .map(Letter::toString)
            .orElse(concern.position() == 0 ? "the start" : "the end");
    return "%s: concern %s%s in state %s, at %s%s"
        .formatted(
            place.describe(concern.position()),
            concern.concern(),
            forKey(concern.key()),
            concern.state(),
            at,
            concern.transition().map(RunReport::by).orElse(""));
  }

  private static String by(Transition<?> transition) {
    return ", by "
        + transition
        + (transition.origin() instanceof SourceRange range ? " (" + range + ")" : "");
  }

  /** As in " for $fd = 3"; nothing without a key. */
  static String forKey(Bindings key) {
    return key.values().isEmpty() ? "" : " for " + Wording.key(key);
  }
}
