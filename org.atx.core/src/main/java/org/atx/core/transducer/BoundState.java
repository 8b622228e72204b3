package org.atx.core.transducer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;

/** A state with a value for each of its parameters: what a run is in. */
public record BoundState(State state, List<Term> values) {
  public BoundState {
    values = List.copyOf(values);
  }

  /** The state's parameters, with these values. */
  public Bindings bindings() {
    Map<String, Term> bound = new HashMap<>();
    IntStream.range(0, values.size())
        .forEach(i -> bound.put(state.parameters().get(i).name(), values.get(i)));
    return new Bindings(bound);
  }

  /** As in {@code held("ann")}. */
  @Override
  public String toString() {
    return state + Transition.listed(values);
  }
}
