package org.atx.core.internal.match;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What remains of a pattern after some letters: the strands that may still give the match, best
 * first. Unfinished strands come before finished ones, since the longest match wins.
 */
public final class Residual {
  private static final int CACHE_SLOTS = 128;

  private final Program program;
  private final List<Strand> strands;
  private final boolean fresh;
  private final int hash;

  // Written without locks: a transit is immutable, and a lost race only repeats a step.
  private final @Nullable Transit @Nullable [] cache;

  Residual(Program program, List<Strand> strands, boolean fresh, boolean caching) {
    this.program = program;
    this.strands = strands;
    this.fresh = fresh;
    this.hash = strands.hashCode();
    this.cache = caching ? new Transit[CACHE_SLOTS] : null;
  }

  /**
   * One step of matching.
   *
   * @param origins for each strand of {@code next}, where it came from
   */
  public record Transit(Letter letter, Residual next, List<Origin> origins) {}

  /** The strand that another came from, and what it noted on the way. */
  public record Origin(int strand, List<Mark> marks) {}

  /** Reads a code point, and remembers the step. */
  public Transit step(Letter letter) {
    if (cache == null) {
      return step(letter, Oracle.CONCRETE);
    }
    int slot = letter.codePoint() % CACHE_SLOTS;
    Transit transit = cache[slot];
    if (transit == null || transit.letter.codePoint() != letter.codePoint()) {
      Transit made = step(letter, Oracle.CONCRETE);
      transit = new Transit(letter, program.share(made.next), made.origins);
      cache[slot] = transit;
    }
    return transit;
  }

  /** Reads a letter whose fields may be variables, or {@link Program#END}. */
  public Transit step(Letter letter, Oracle oracle) {
    return new Stepper(program, letter, oracle).step(this, Map.of());
  }

  /** Whether the pattern cannot match any more. */
  public boolean hasFailed() {
    return strands.isEmpty();
  }

  /** Whether the pattern has matched, though a longer match may follow. */
  public boolean hasMatched() {
    return !strands.isEmpty()
        && strands.get(strands.size() - 1).isCertain()
        && !(program.hasRivals() && strands.stream().anyMatch(strand -> strand.node().rival));
  }

  /** Whether the match is known, or that there is none. A match is then that of strand 0. */
  public boolean isSettled() {
    return strands.isEmpty() || strands.get(0).isCertain();
  }

  /** The number of strands. */
  public int size() {
    return strands.size();
  }

  /** What a step has to go through: its strands, and all that they remember. */
  public long weight() {
    return strands.stream().mapToLong(Strand::weight).sum();
  }

  /** Whether a strand has read all of its match. */
  public boolean isFinished(int strand) {
    return strands.get(strand).isFinished();
  }

  /** The strands that have not read all of their match. */
  public Residual unfinished() {
    return with(strands.stream().filter(strand -> !strand.isFinished()).toList());
  }

  /** The strands that have read all of their match. */
  public Residual finished() {
    return with(strands.stream().filter(Strand::isFinished).toList());
  }

  /** One strand. */
  public Residual only(int strand) {
    return with(List.of(strands.get(strand)));
  }

  /** The first so many strands. */
  public Residual best(int count) {
    return count == strands.size() ? this : with(List.copyOf(strands.subList(0, count)));
  }

  /** The residual with each term replaced. */
  public Residual map(UnaryOperator<Term> image) {
    return with(strands.stream().map(strand -> strand.map(image)).toList());
  }

  private Residual with(List<Strand> others) {
    return new Residual(program, others, fresh, false);
  }

  Residual caching() {
    return new Residual(program, strands, fresh, true);
  }

  Program program() {
    return program;
  }

  List<Strand> strands() {
    return strands;
  }

  /** Whether no letter has been read. */
  boolean isFresh() {
    return fresh;
  }

  /** Whether a strand remembers a value, so that there may be no end of different residuals. */
  boolean holdsValues() {
    for (Strand strand : strands) {
      if (!strand.values().isEmpty()
          || strand.open().stream().anyMatch(progress -> progress.capture().compared())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Residual that
            && hash == that.hash
            && program == that.program
            && fresh == that.fresh
            && strands.equals(that.strands));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
