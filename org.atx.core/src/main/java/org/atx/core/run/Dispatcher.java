package org.atx.core.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.match.Probe;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Window;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.State;
import org.jspecify.annotations.Nullable;

/** Finds the transitions that fire at the start of a window. */
final class Dispatcher<W> {
  private static final int CACHE_SLOTS = 256;

  /** Up to so many patterns, testing each is faster than asking an index. */
  private static final int FEW_PATTERNS = 12;

  private record Known<W>(int codePoint, List<Firing<W>> firings) {}

  private final Machine<W> machine;
  private final Window window;
  private final Map<Program, Probe> measuring = new HashMap<>();
  private final Map<Program, Probe> testing = new HashMap<>();
  private final Map<State, Entry> entries = new HashMap<>();
  private @Nullable Entry latest;

  Dispatcher(Machine<W> machine, Window window) {
    this.machine = machine;
    this.window = window;
    window.remember(machine.contexts());
  }

  /** What fires from a state, with {@code none} outputs too; null if that takes more letters. */
  @Nullable List<Firing<W>> firings(State state) {
    if (latest == null || !latest.state.equals(state)) {
      latest = entries.computeIfAbsent(state, Entry::new);
    }
    return latest.firings();
  }

  private final class Entry {
    private final State state;
    private final Machine.Table<W> table;
    private final @Nullable Probe[] probes;
    private final Machine.@Nullable Index index;
    private final BitSet matching = new BitSet();

    /** Whether the latest firings depend on more than the first letter. */
    private boolean lookedAhead;

    /** The firings at code points that need no lookahead. It is made once the state proves busy. */
    private List<@Nullable Known<W>> cache = List.of();

    private int visits;

    Entry(State state) {
      this.state = state;
      this.table = machine.table(state);
      this.probes = new Probe[table.patterns().size()];
      this.index = probes.length > FEW_PATTERNS ? machine.index(state) : null;
    }

    private Probe probe(int pattern) {
      Probe probe = probes[pattern];
      if (probe == null) {
        boolean longest = table.measured().get(pattern);
        probe =
            (longest ? measuring : testing)
                .computeIfAbsent(
                    table.patterns().get(pattern), program -> Probe.of(program, window, longest));
        probes[pattern] = probe;
      }
      return probe;
    }

    @Nullable List<Firing<W>> firings() {
      Letter letter = window.get(window.start());
      boolean cached = letter.isCodePoint() && !cache.isEmpty();
      Known<W> known = cached ? cache.get(letter.codePoint() % CACHE_SLOTS) : null;
      if (known != null && known.codePoint == letter.codePoint()) {
        return known.firings;
      }
      matching.clear();
      lookedAhead = false;
      List<Firing<W>> firings = index == null ? testAll() : testCandidates(index);
      if (firings == null) {
        return null;
      } else if (cached && !lookedAhead) {
        cache.set(letter.codePoint() % CACHE_SLOTS, new Known<>(letter.codePoint(), firings));
      } else if (cache.isEmpty() && ++visits == CACHE_SLOTS / 16) {
        cache = new ArrayList<>(Collections.nCopies(CACHE_SLOTS, null));
      }
      return firings;
    }

    /** False if that takes more letters. */
    private boolean test(int pattern) {
      Probe probe = probe(pattern);
      if (!probe.resolve()) {
        return false;
      }
      matching.set(pattern, probe.matched());
      lookedAhead |= probe.lookedAhead();
      return true;
    }

    private @Nullable List<Firing<W>> testAll() {
      for (int pattern = 0; pattern < probes.length; pattern++) {
        if (!test(pattern)) {
          return null;
        }
      }
      return fire(table.moves());
    }

    private @Nullable List<Firing<W>> testCandidates(Machine.Index lookup) {
      List<Integer> candidates = new ArrayList<>();
      int read = lookup.patterns().candidates(window, candidates);
      if (read < 0 || !candidates.stream().allMatch(this::test)) {
        return null;
      }
      lookedAhead |= read > 1;
      List<Integer> moves = new ArrayList<>();
      candidates.forEach(pattern -> moves.addAll(lookup.moves().get(pattern)));
      return fire(moves.stream().sorted().map(table.moves()::get).toList());
    }

    private List<Firing<W>> fire(List<Machine.Move<W>> moves) {
      List<Firing<W>> firings = new ArrayList<>(1);
      for (Machine.Move<W> move : moves) {
        if (move.fires(matching)) {
          firings.add(fire(move, probe(move.pattern())));
        }
      }
      return firings;
    }

    private Firing<W> fire(Machine.Move<W> move, Probe probe) {
      long end = endOf(move, probe, window);
      W output = move.transition().output();
      if (!move.parameters().isEmpty()) {
        Map<String, Term> values = new HashMap<>();
        bind(move, probe, window, end, values);
        output = machine.transducer().outputs().bind(output, new Bindings(values));
      }
      return new Firing<>(move, output, end - window.start());
    }
  }

  /** The position after the last letter that a move consumes. */
  static long endOf(Machine.Move<?> move, Probe probe, Window window) {
    long end = move.transition().isTake() ? probe.matchEnd() : window.start() + 1;
    return end > window.start() + 1 && window.get(end - 1).equals(Program.END) ? end - 1 : end;
  }

  /** Adds the values that a move needs from its match. */
  static void bind(
      Machine.Move<?> move, Probe probe, Window window, long end, Map<String, Term> values) {
    for (String name : move.parameters()) {
      values.put(
          name,
          name.equals(Term.IT.name())
              ? Terms.captured(window.slice(window.start(), end))
              : probe.value(name));
    }
  }
}
