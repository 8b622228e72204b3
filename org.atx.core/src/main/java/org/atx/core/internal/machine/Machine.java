package org.atx.core.internal.machine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.atx.core.domain.OutputDomain;
import org.atx.core.internal.match.PatternIndex;
import org.atx.core.internal.match.Program;
import org.atx.core.term.Bindings;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.Closure;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StatePatterns;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * A transducer in the form that runs and decisions step through: patterns compiled, and each
 * transition together with the closure of its target. States are compiled on first use.
 *
 * @param <W> the output words
 */
public final class Machine<W> {
  /**
   * The consuming transitions of a state.
   *
   * @param patterns every pattern that they test, once
   * @param measured the patterns of which a move needs the longest match, not just that there is
   *     one
   */
  public record Table<W>(List<Program> patterns, BitSet measured, List<Move<W>> moves) {}

  /**
   * A consuming transition.
   *
   * @param pattern the index of its pattern in the table
   * @param unless the indices of the patterns that must not match
   * @param parameters what its output and its target need from the match
   * @param silenced whether its output is {@code none}, so that it only ends the run that takes it
   * @param arrivals the states that are active after its last letter, with what that letter emits
   */
  public record Move<W>(
      Transition<W> transition,
      Program program,
      int pattern,
      Rivals unless,
      Set<String> parameters,
      boolean silenced,
      Map<State, W> arrivals) {

    /** Whether it fires where exactly these patterns of the table match. */
    public boolean fires(BitSet matching) {
      return matching.get(pattern) && !unless.intersects(matching);
    }

    /** Whether its output uses more of the match than the first letter. */
    public boolean bindsAhead() {
      return parameters.size()
          > (parameters.contains(Term.IT.name()) && !transition.isTake() ? 1 : 0);
    }

    /** Whether it is plain to see that both emit the same, and lead to the same states. */
    public boolean emitsLike(Move<W> other) {
      return equals(other)
          || (!bindsAhead()
              && transition.output().equals(other.transition.output())
              && arrivals.equals(other.arrivals));
    }

    /** The hidden state that a run is in between the letters of this {@code take}. */
    public Taking taking() {
      return new Taking(transition.source(), transition.trigger().pattern());
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Move<?> that && transition.equals(that.transition);
    }

    @Override
    public int hashCode() {
      return transition.hashCode();
    }
  }

  /** For a state with many transitions: finds its patterns, and has the moves of each. */
  public record Index(PatternIndex patterns, List<List<Integer>> moves) {}

  /** The hidden state of the {@code take} transitions with one source and one pattern. */
  public record Taking(State source, Word pattern) {}

  private final Transducer<W> transducer;
  private final Bindings unknownKey;
  private final Map<Word, Program> programs = new ConcurrentHashMap<>();
  private final Map<State, Table<W>> tables = new ConcurrentHashMap<>();
  private final Map<State, Index> indices = new ConcurrentHashMap<>();

  private volatile @Nullable List<Word> contexts;

  private Machine(Transducer<W> transducer) {
    this.transducer = transducer;
    this.unknownKey = transducer.keying().bind(transducer.keying().variables());
  }

  public static <W> Machine<W> of(Transducer<W> transducer) {
    return transducer.<Machine<W>>derived(Machine.class, Machine::new);
  }

  public Transducer<W> transducer() {
    return transducer;
  }

  /** An output with variables for the key, as they stand in the compiled patterns. */
  public W withUnknownKey(W output) {
    return transducer.keying().isKeyed() ? transducer.outputs().bind(output, unknownKey) : output;
  }

  public Table<W> table(State state) {
    Table<W> table = tables.get(state);
    return table != null ? table : tables.computeIfAbsent(state, this::compile);
  }

  /** The patterns that stand in some {@code behind} or {@code notBehind}. */
  public List<Word> contexts() {
    List<Word> known = contexts;
    if (known == null) {
      known =
          (transducer.alphabet().isText() ? transducer.states() : List.<State>of())
              .stream()
                  .flatMap(state -> table(state).patterns.stream())
                  .flatMap(program -> program.contexts().stream())
                  .distinct()
                  .toList();
      contexts = known;
    }
    return known;
  }

  public Index index(State state) {
    return indices.computeIfAbsent(
        state,
        same -> {
          Table<W> table = table(state);
          List<List<Integer>> moves = new ArrayList<>();
          table.patterns.forEach(pattern -> moves.add(new ArrayList<>(1)));
          for (int move = 0; move < table.moves.size(); move++) {
            moves.get(table.moves.get(move).pattern).add(move);
          }
          return new Index(new PatternIndex(table.patterns), moves);
        });
  }

  /** The transitions of a state that wait for the clock. They are in no table. */
  public List<Move<W>> deadlines(State state) {
    return transducer.transitions(state).stream()
        .filter(transition -> transition.deadline().isPresent())
        .map(transition -> move(transition, new PatternNumbering()))
        .toList();
  }

  private Move<W> move(Transition<W> transition, PatternNumbering numbers) {
    OutputDomain<W> outputs = transducer.outputs();
    Rivals unless = numbers.rivals(transition.trigger().unless());
    int pattern = numbers.of(transition.trigger().pattern());
    Set<String> parameters = new TreeSet<>(outputs.parameters(transition.output()));
    transition.arguments().forEach(argument -> parameters.addAll(Terms.parameters(argument)));
    transducer.keying().names().forEach(parameters::remove);
    transition.source().parameters().forEach(remembered -> parameters.remove(remembered.name()));
    return new Move<>(
        transition,
        program(transition.source(), transition.trigger().pattern()),
        pattern,
        unless,
        parameters,
        outputs.isBottom(transition.output()),
        arrivals(transition));
  }

  private Table<W> compile(State state) {
    PatternNumbering numbers = new PatternNumbering();
    BitSet measured = new BitSet();
    List<Move<W>> moves = new ArrayList<>();
    for (Transition<W> transition : transducer.transitions(state)) {
      if (!transition.isEpsilon() && transition.deadline().isEmpty()) {
        Move<W> move = move(transition, numbers);
        if (transition.isTake() || move.bindsAhead()) {
          measured.set(move.pattern);
        }
        moves.add(move);
      }
    }
    List<Program> patterns =
        numbers.patterns().stream().map(pattern -> program(state, pattern)).toList();
    return new Table<>(patterns, measured, List.copyOf(moves));
  }

  /** A pattern of a state, with variables for the key and then for the state's parameters. */
  public Program program(State state, Word pattern) {
    return program(StatePatterns.withVariables(pattern, state, transducer.keying()));
  }

  public Program program(Word pattern) {
    return programs.computeIfAbsent(
        pattern, key -> Program.of(Words.mapTerms(key, unknownKey::apply), transducer.alphabet()));
  }

  private Map<State, W> arrivals(Transition<W> transition) {
    OutputDomain<W> outputs = transducer.outputs();
    Map<State, W> closure = Closure.regular(transducer).of(transition.target());
    if (transition.lastOutput().equals(outputs.empty())) {
      return closure;
    }
    Map<State, W> arrivals = new LinkedHashMap<>();
    if (!outputs.isBottom(transition.lastOutput())) {
      closure.forEach(
          (state, output) -> arrivals.put(state, outputs.concat(transition.lastOutput(), output)));
    }
    return arrivals;
  }
}
