package org.atx.cli.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.analysis.Result;
import org.atx.core.c.Yarn;
import org.atx.core.domain.Domains;
import org.atx.core.term.Value;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Turns what an analysis explored into a transducer, so that it can be drawn like one. */
public final class ExploredGraph {
  private final TransducerBuilder<Word, Word> builder =
      Transducer.builder("explored", Domains.input(Yarn.ALPHABET), Domains.textOutput());
  private final Map<Result.Spot, StateBuilder<Word, Word>> states = new HashMap<>();
  private final Set<String> runs = new HashSet<>();

  private ExploredGraph() {}

  /** There must be at least one step. */
  public static Transducer<Word> of(List<Result.Hop> hops) {
    ExploredGraph graph = new ExploredGraph();
    hops.forEach(graph::add);
    return graph.builder.build();
  }

  private void add(Result.Hop hop) {
    boolean first = !states.containsKey(hop.from());
    StateBuilder<Word, Word> source = state(hop.from());
    if (first) {
      builder.start(source, runs.add(hop.from().run()) ? Words.text(hop.from().run()) : Word.EMPTY);
    }
    source
        .on(Words.event(Yarn.STATEMENT, Value.of(hop.edge().position().line() + ": " + hop.edge())))
        .to(state(hop.to()));
  }

  private StateBuilder<Word, Word> state(Result.Spot spot) {
    StateBuilder<Word, Word> state = states.get(spot);
    if (state == null) {
      state =
          builder.state(
              "#" + (states.size() + 1) + spot.state().map(name -> " " + name).orElse(""));
      for (String concern : spot.concerns()) {
        state.accepting().concern(concern);
      }
      states.put(spot, state);
    }
    return state;
  }
}
