package org.atx.core.transducer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.LimitExceededException;
import org.atx.core.domain.InputDomain;
import org.atx.core.domain.OutputDomain;
import org.atx.core.term.Term;

/**
 * Builds a transducer the way a spec describes one.
 *
 * <pre>{@code
 * var builder = Transducer.builder("Escape", Domains.textInput(), Domains.textOutput());
 * var copy = builder.state("copy").accepting();
 * copy.on(Words.text("%")).emit(Words.text("%25"));
 * copy.otherwise().emit(Words.insert(Term.IT));
 * Transducer<Word> escape = builder.build();
 * }</pre>
 *
 * @param <I> the input words
 * @param <W> the output words
 */
public final class TransducerBuilder<I, W> {
  /** An initial state, as it was given. */
  record Start<I, W>(StateBuilder<I, W> state, W output, Origin origin, List<Term> arguments) {}

  final String name;
  final InputDomain<I> inputs;
  final OutputDomain<W> outputs;
  final Map<String, StateBuilder<I, W>> states = new LinkedHashMap<>();
  final List<Start<I, W>> starts = new ArrayList<>();
  boolean stuttering;
  List<String> keys = List.of();
  Set<Keying.Site> knownSites = Set.of();

  TransducerBuilder(String name, InputDomain<I> inputs, OutputDomain<W> outputs) {
    this.name = name;
    this.inputs = inputs;
    this.outputs = outputs;
  }

  /**
   * The state of that name, which is added on first use. {@code trap} and {@code bottom} have their
   * roles.
   */
  public StateBuilder<I, W> state(String stateName) {
    return states.computeIfAbsent(stateName, key -> new StateBuilder<>(this, key, states.size()));
  }

  /** The predeclared trap state. */
  public StateBuilder<I, W> trap() {
    return state(Transducer.TRAP);
  }

  /** The predeclared bottom state. */
  public StateBuilder<I, W> bottom() {
    return state(Transducer.BOTTOM);
  }

  /** Adds an initial state. Without any, the first state is initial. */
  public TransducerBuilder<I, W> start(StateBuilder<I, W> state) {
    return start(state, outputs.empty());
  }

  /** Adds an initial state with an initial output. */
  public TransducerBuilder<I, W> start(StateBuilder<I, W> state, W output) {
    return start(state, output, Origin.NONE);
  }

  /** Adds an initial state with an initial output, and says where that came from. */
  public TransducerBuilder<I, W> start(StateBuilder<I, W> state, W output, Origin origin) {
    return start(state, List.of(), output, origin);
  }

  /** Adds an initial state with a term for each of its parameters. They may use the key. */
  public TransducerBuilder<I, W> start(
      StateBuilder<I, W> state, List<? extends Term> arguments, W output, Origin origin) {
    starts.add(new Start<>(own(state), output, origin, List.copyOf(arguments)));
    return this;
  }

  /**
   * Gives an {@code else} to each ordinary state that has neither an {@code else} nor an epsilon
   * move.
   */
  public TransducerBuilder<I, W> stuttering() {
    stuttering = true;
    return this;
  }

  /** Keeps one run for each value of these parameters. Every pattern and output may use them. */
  public TransducerBuilder<I, W> per(List<String> parameters) {
    keys = List.copyOf(new LinkedHashSet<>(parameters));
    return this;
  }

  /** Slices the input as another transducer does, even where no pattern of this one has the key. */
  public TransducerBuilder<I, W> per(Keying keying) {
    knownSites = keying.sites();
    return per(keying.names());
  }

  /**
   * The transducer as it is described now.
   *
   * @throws InvalidTransducerException if a part has no meaning, such as an output with a parameter
   *     that its pattern does not bind
   * @throws LimitExceededException if a pattern is too large
   */
  public Transducer<W> build() {
    return new Assembly<>(this).transducer();
  }

  StateBuilder<I, W> own(StateBuilder<I, W> state) {
    if (state.owner != this) {
      throw new IllegalArgumentException("state " + state.name + " belongs to another builder");
    }
    return state;
  }
}
