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
    private final List<Probe> probes = new ArrayList<>();

    /** The firings at code points that need no lookahead. It is made once the state proves busy. */
    private List<@Nullable Known<W>> cache = List.of();

    private int visits;

    Entry(State state) {
      this.state = state;
      this.table = machine.table(state);
      for (int i = 0; i < table.patterns().size(); i++) {
        boolean longest = table.measured().get(i);
        probes.add(
            (longest ? measuring : testing)
                .computeIfAbsent(
                    table.patterns().get(i), program -> Probe.of(program, window, longest)));
      }
    }

    @Nullable List<Firing<W>> firings() {
      Letter letter = window.get(window.start());
      boolean cached = letter.isCodePoint() && !cache.isEmpty();
      Known<W> known = cached ? cache.get(letter.codePoint() % CACHE_SLOTS) : null;
      if (known != null && known.codePoint == letter.codePoint()) {
        return known.firings;
      }
      BitSet matching = new BitSet();
      boolean oneLetter = true;
      for (int i = 0; i < probes.size(); i++) {
        Probe probe = probes.get(i);
        if (!probe.resolve()) {
          return null;
        }
        matching.set(i, probe.matched());
        oneLetter &= !probe.lookedAhead();
      }
      List<Firing<W>> firings = new ArrayList<>(1);
      for (Machine.Move<W> move : table.moves()) {
        if (move.fires(matching)) {
          firings.add(fire(move, probes.get(move.pattern())));
        }
      }
      if (cached && oneLetter) {
        cache.set(letter.codePoint() % CACHE_SLOTS, new Known<>(letter.codePoint(), firings));
      } else if (cache.isEmpty() && ++visits == CACHE_SLOTS / 16) {
        cache = new ArrayList<>(Collections.nCopies(CACHE_SLOTS, null));
      }
      return firings;
    }

    private Firing<W> fire(Machine.Move<W> move, Probe probe) {
      long start = window.start();
      long end = move.transition().isTake() ? probe.matchEnd() : start + 1;
      if (end > start + 1 && window.get(end - 1).equals(Program.END)) {
        end--;
      }
      W output = move.transition().output();
      if (!move.parameters().isEmpty()) {
        Map<String, Term> values = new HashMap<>();
        for (String name : move.parameters()) {
          values.put(
              name,
              name.equals(Term.IT.name())
                  ? Terms.captured(window.slice(start, end))
                  : probe.value(name));
        }
        output = machine.transducer().outputs().bind(output, new Bindings(values));
      }
      return new Firing<>(move, output, end - start);
    }
  }
}
