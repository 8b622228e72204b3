package org.atx.core.transducer;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.Internal;
import org.atx.core.domain.InputDomain;
import org.atx.core.domain.OutputDomain;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * An abstract transducer. It is immutable, and safe to share between threads.
 *
 * <p>Its states are numbered from 0. It has a state named {@code bottom} whenever a closure can
 * need one, and a state named {@code trap} only if something leads there.
 *
 * @param <W> the output words
 */
public final class Transducer<W> {
  /** The name of the predeclared trap state. */
  public static final String TRAP = "trap";

  /** The name of the predeclared bottom state. */
  public static final String BOTTOM = "bottom";

  /** An initial state, with the output that comes before the first letter. */
  public record Start<W>(State state, W output, Origin origin) {
    /** A term for each parameter of the state. */
    public List<Term> arguments() {
      return state.values();
    }
  }

  private final String name;
  private final Alphabet alphabet;
  private final OutputDomain<W> outputs;
  private final Keying keying;
  private final List<State> states;
  private final List<Start<W>> starts;
  private final List<List<Transition<W>>> outgoing;
  private final List<W> entryOutputs;
  private final List<Transducer<Word>> earlierStages;
  private final @Nullable Transducer<W> lastStage;
  private final boolean parameters;
  private final boolean deadlines;
  private final boolean transitionConcerns;
  private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

  Transducer(
      String name,
      Alphabet alphabet,
      OutputDomain<W> outputs,
      Keying keying,
      List<State> states,
      List<Start<W>> starts,
      List<List<Transition<W>>> outgoing,
      List<W> entryOutputs) {
    this(name, alphabet, outputs, keying, states, starts, outgoing, entryOutputs, List.of(), null);
  }

  private Transducer(
      String name,
      Alphabet alphabet,
      OutputDomain<W> outputs,
      Keying keying,
      List<State> states,
      List<Start<W>> starts,
      List<List<Transition<W>>> outgoing,
      List<W> entryOutputs,
      List<Transducer<Word>> earlierStages,
      @Nullable Transducer<W> lastStage) {
    this.earlierStages = earlierStages;
    this.lastStage = lastStage;
    this.name = name;
    this.alphabet = alphabet;
    this.outputs = outputs;
    this.keying = keying;
    this.states = List.copyOf(states);
    this.starts = List.copyOf(starts);
    this.outgoing = List.copyOf(outgoing);
    this.entryOutputs = List.copyOf(entryOutputs);
    this.parameters = states.stream().anyMatch(state -> !state.parameters().isEmpty());
    boolean timed = false;
    boolean reporting = false;
    for (List<Transition<W>> own : outgoing) {
      for (Transition<W> transition : own) {
        timed |= transition.deadline().isPresent();
        reporting |= !transition.concerns().isEmpty();
      }
    }
    this.deadlines = timed;
    this.transitionConcerns = reporting;
  }

  /** Begins a transducer from one domain to another. */
  public static <I, W> TransducerBuilder<I, W> builder(
      String name, InputDomain<I> inputs, OutputDomain<W> outputs) {
    return new TransducerBuilder<>(name, inputs, outputs);
  }

  /** Whether a name is that of the predeclared trap or bottom state. */
  public static boolean isPredeclared(String stateName) {
    // A switch reads only the hash, which spares a cache miss for each of many states.
    return switch (stateName) {
      case TRAP, BOTTOM -> true;
      default -> false;
    };
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** The same transducer under another name. */
  public Transducer<W> named(String newName) {
    return new Transducer<>(
        newName,
        alphabet,
        outputs,
        keying,
        states,
        starts,
        outgoing,
        entryOutputs,
        earlierStages,
        lastStage);
  }

  /**
   * The composition in which this reads what a function emits. Nothing is checked.
   *
   * @hidden
   */
  @Internal
  public Transducer<W> after(Transducer<Word> first) {
    List<Transducer<Word>> before =
        Stream.of(first.earlierStages, List.of(first.lastStage()), earlierStages)
            .flatMap(List::stream)
            .toList();
    return new Transducer<>(
        name,
        first.alphabet,
        outputs,
        Keying.NONE,
        states,
        starts,
        outgoing,
        entryOutputs,
        before,
        lastStage());
  }

  /**
   * Whether it is a chain of {@link #stages}. Its states and transitions are then those of the
   * last.
   */
  public boolean isComposition() {
    return lastStage != null;
  }

  /** The stages of a composition, of which each reads what the one before emits; or just this. */
  public List<Transducer<?>> stages() {
    return Stream.<Transducer<?>>concat(earlierStages.stream(), Stream.of(lastStage())).toList();
  }

  /**
   * All stages but the last.
   *
   * @hidden
   */
  @Internal
  public List<Transducer<Word>> earlierStages() {
    return earlierStages;
  }

  /**
   * The last of the stages.
   *
   * @hidden
   */
  @Internal
  public Transducer<W> lastStage() {
    return lastStage != null ? lastStage : this;
  }

  /** The transducer without keys that is the run of one key. It is meant for that key's slice. */
  public Transducer<W> forKey(List<? extends Term> key) {
    if (key.contains(Term.WILDCARD)) {
      throw new IllegalArgumentException(name + " needs all parts of its key here");
    }
    Bindings values = keying.bind(key);
    return mapped(
        alphabet,
        Keying.NONE,
        pattern -> Words.mapTerms(pattern, values::apply),
        output -> outputs.bind(output, values),
        values::apply);
  }

  Transducer<W> mapped(
      Alphabet letters,
      Keying keys,
      UnaryOperator<Word> patterns,
      UnaryOperator<W> words,
      UnaryOperator<Term> terms) {
    UnaryOperator<Transition<W>> image =
        old ->
            new Transition<>(
                old.source(),
                new Trigger(
                    old.trigger().kind(),
                    patterns.apply(old.trigger().pattern()),
                    old.trigger().unless().stream().map(patterns).toList()),
                words.apply(old.output()),
                words.apply(old.lastOutput()),
                old.target(),
                old.origin(),
                old.isImplied(),
                old.extras.map(terms));
    return new Transducer<>(
        name,
        letters,
        outputs,
        keys,
        states,
        starts.stream()
            .map(
                start ->
                    new Start<>(
                        start.state.with(start.arguments().stream().map(terms).toList()),
                        words.apply(start.output),
                        start.origin))
            .toList(),
        outgoing.stream().map(own -> own.stream().map(image).toList()).toList(),
        entryOutputs.stream().map(words).toList());
  }

  Transducer<W> over(Alphabet largerAlphabet, OutputDomain<W> largerOutputs) {
    if (largerAlphabet.equals(alphabet) && largerOutputs.equals(outputs)) {
      return this;
    }
    return new Transducer<>(
        name,
        largerAlphabet,
        largerOutputs,
        keying,
        states,
        starts,
        outgoing,
        entryOutputs,
        earlierStages,
        lastStage);
  }

  /**
   * This transducer over its own letters and those of another.
   *
   * @throws IllegalArgumentException if their domains differ in more than the events that they know
   */
  public Transducer<W> alongside(Transducer<?> other) {
    return CommonDomains.extend(this, other);
  }

  /** The letters that it reads. */
  public Alphabet alphabet() {
    return alphabet;
  }

  /** The domain of what it emits. */
  public OutputDomain<W> outputs() {
    return outputs;
  }

  /** How it slices its input into runs. */
  public Keying keying() {
    return keying;
  }

  /** Whether some state has parameters. */
  public boolean hasParameters() {
    return parameters;
  }

  /** Whether some transition waits for the clock. */
  public boolean hasDeadlines() {
    return deadlines;
  }

  /**
   * What it has that an algorithm over control states and letters would overlook, as a phrase for a
   * refusal.
   *
   * @hidden
   */
  @Internal
  public Optional<String> extension() {
    if (isComposition()) {
      return Optional.of("stages");
    }
    return parameters
        ? Optional.of("states with parameters")
        : deadlines
            ? Optional.of("deadlines")
            : transitionConcerns ? Optional.of("concerns on transitions") : Optional.empty();
  }

  /** Its states, in the order of their declaration. */
  public List<State> states() {
    return states;
  }

  /** The state of that name. */
  public Optional<State> state(String stateName) {
    return states.stream().filter(state -> state.name().equals(stateName)).findFirst();
  }

  /** Its initial states, before their closure is taken. */
  public List<Start<W>> starts() {
    return starts;
  }

  /** The transitions that leave a state, in the order of their declaration. */
  public List<Transition<W>> transitions(State state) {
    return outgoing.get(state.index());
  }

  /** All transitions, state by state. */
  public List<Transition<W>> transitions() {
    return outgoing.stream().flatMap(List::stream).toList();
  }

  /** A state's Moore output, which is appended whenever the state is entered. */
  public W entryOutput(State state) {
    return entryOutputs.get(state.index());
  }

  /** The most letters after the consumed one that any transition reads. Empty if unbounded. */
  public OptionalInt lookahead() {
    int most = 0;
    for (Transition<W> transition : transitions()) {
      OptionalInt own = transition.trigger().lookahead();
      if (own.isEmpty()) {
        return own;
      }
      most = Math.max(most, own.getAsInt());
    }
    return OptionalInt.of(most);
  }

  /** Whether each output, taken alone, is one finite word, and no epsilon loop repeats any. */
  public boolean hasPlainOutputs() {
    Closure<W> closure = Closure.regular(this);
    Stream<W> written =
        Stream.concat(
            starts.stream().map(Start::output),
            transitions().stream()
                .flatMap(transition -> Stream.of(transition.output(), transition.lastOutput())));
    Stream<W> closed = states.stream().flatMap(state -> closure.of(state).values().stream());
    return Stream.concat(written, closed)
        .allMatch(word -> outputs.isPlain(word) || outputs.isBottom(word));
  }

  /**
   * Remembers something that is computed from the transducer alone, such as its compiled form, for
   * as long as the transducer lives. The value must be safe to share between threads.
   *
   * @hidden
   */
  @Internal
  public <T> T derived(Class<? super T> kind, Function<Transducer<W>, T> compute) {
    Object known = derived.get(kind);
    if (known == null) {
      // Not computeIfAbsent, since one derived value may ask for another.
      derived.putIfAbsent(kind, compute.apply(this));
      known = Objects.requireNonNull(derived.get(kind));
    }
    @SuppressWarnings("unchecked") // Each kind is stored only by the code that owns it.
    T value = (T) known;
    return value;
  }

  @Override
  public String toString() {
    return name;
  }
}
