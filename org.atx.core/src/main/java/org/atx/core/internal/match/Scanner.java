package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.word.Patterns;

/**
 * Matches one pattern at ever later positions of a stream, in linear time overall.
 *
 * <p>A scan that comes to the same residual at the same position as an earlier scan would go on as
 * that one did, so it takes over the earlier result. Without that, {@code "a"* "b"} would read a
 * run of a's once for each of its letters.
 *
 * <p>This is the memoization of Reps's linear-time maximal munch.
 */
public final class Scanner implements Probe {
  /** Scans that remember values seldom meet, and there may be one for each position. */
  private static final int MOST_SCANS_WITH_VALUES = 8;

  private final Program program;
  private final Window window;
  private final boolean longest;
  private final List<Scan> earlier = new ArrayList<>();
  private Scan scan;

  /**
   * Without {@code longest}, it only finds out whether there is a match, and stops at the first.
   */
  Scanner(Program program, Window window, boolean longest) {
    this.program = program;
    this.window = window;
    this.longest = longest;
    this.scan = new Scan(-1);
  }

  /**
   * What the longest match at the start of a whole input binds, with the match itself as {@code
   * it}.
   */
  public static Optional<Bindings> matchStart(Program program, List<Letter> input) {
    Window window = new Window();
    Stream.concat(input.stream(), Stream.of(Program.END))
        .forEach(letter -> window.add(letter, window.end() + 1, null));
    Scanner scanner = new Scanner(program, window, true);
    if (!scanner.resolve() || !scanner.matched()) {
      return Optional.empty();
    }
    Map<String, Term> values = new HashMap<>();
    Patterns.bound(program.pattern()).forEach(name -> values.put(name, scanner.value(name)));
    values.put(Term.IT.name(), Terms.captured(window.slice(0, scanner.matchEnd())));
    return Optional.of(new Bindings(values));
  }

  @Override
  public boolean resolve() {
    if (scan.start != window.start()) {
      begin();
    }
    while (!scan.resolved && scan.end() < window.end()) {
      Residual from = scan.trail.size() == 0 ? program.start() : scan.residualAt(scan.end() - 1);
      Letter letter = window.get(scan.end());
      Residual.Transit transit =
          letter.isCodePoint() && (scan.trail.size() > 0 || program.contexts().isEmpty())
              ? from.step(letter)
              : from.step(letter, window);
      scan.trail.add(transit);
      Residual next = transit.next();
      if (isConclusive(next)) {
        scan.conclude(next.hasMatched(), 0, List.of());
      } else {
        joinEarlier(next, scan.end() - 1);
      }
    }
    return scan.resolved;
  }

  private void begin() {
    long start = window.start();
    if (!program.isBounded()) {
      earlier.removeIf(old -> old.end() <= start);
      if (scan.resolved && scan.end() > start) {
        if (earlier.size() >= MOST_SCANS_WITH_VALUES && scan.residualAt(start).holdsValues()) {
          earlier.remove(earlier.size() - 1);
        }
        earlier.add(scan);
      }
    }
    scan = new Scan(start);
  }

  private void joinEarlier(Residual residual, long position) {
    for (Scan old : earlier) {
      if (position < old.end() && old.residualAt(position).equals(residual)) {
        int winner = old.matched && longest ? old.winners[(int) (position - old.start)] : 0;
        scan.conclude(
            old.matched,
            winner,
            old.marks.stream().filter(mark -> mark.position > position).toList());
        return;
      }
    }
  }

  @Override
  public boolean matched() {
    return scan.matched;
  }

  @Override
  public boolean lookedAhead() {
    return !isConclusive(scan.trail.get(0).next()) || !program.contexts().isEmpty();
  }

  private boolean isConclusive(Residual residual) {
    return longest ? residual.isSettled() : residual.hasFailed() || residual.hasMatched();
  }

  @Override
  public long matchEnd() {
    return find(Mark.Kind.FINISH, Term.IT.name()).orElseThrow().boundary();
  }

  @Override
  public Term value(String name) {
    Optional<Placed> field = find(Mark.Kind.FIELD, name);
    if (field.isPresent()) {
      return window.get(field.get().position).fields().get(field.get().mark.place());
    }
    long from = find(Mark.Kind.OPEN, name).orElseThrow().boundary();
    return Terms.captured(window.slice(from, find(Mark.Kind.CLOSE, name).orElseThrow().boundary()));
  }

  private Optional<Placed> find(Mark.Kind kind, String name) {
    for (Placed placed : scan.marks) {
      if (placed.mark.kind() == kind && placed.mark.name().equals(name)) {
        return Optional.of(placed);
      }
    }
    return Optional.empty();
  }

  private record Placed(Mark mark, long position) {
    long boundary() {
      return position + mark.place();
    }
  }

  private final class Scan {
    private static final int[] NO_WINNERS = {};

    private final long start;
    private final Transits trail = new Transits();
    private boolean resolved;
    private boolean matched;

    /** For each step, the strand that the match went through. */
    private int[] winners = NO_WINNERS;

    /** The first mark of each kind and name that the match made. */
    private List<Placed> marks = List.of();

    Scan(long start) {
      this.start = start;
    }

    long end() {
      return start + trail.size();
    }

    Residual residualAt(long position) {
      return trail.get((int) (position - start)).next();
    }

    void conclude(boolean found, int winner, List<Placed> laterMarks) {
      resolved = true;
      matched = found;
      if (!found || !longest) {
        return;
      }
      winners = new int[trail.size()];
      marks = new ArrayList<>(laterMarks);
      int strand = winner;
      for (int i = trail.size() - 1; i >= 0; i--) {
        winners[i] = strand;
        Residual.Origin origin = trail.get(i).origins().get(strand);
        for (int m = origin.marks().size() - 1; m >= 0; m--) {
          Mark mark = origin.marks().get(m);
          marks.removeIf(
              later -> later.mark.kind() == mark.kind() && later.mark.name().equals(mark.name()));
          marks.add(new Placed(mark, start + i));
        }
        strand = origin.strand();
      }
    }
  }
}
