package org.atx.core.internal.embedded.general;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.domain.Artifacts;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.embedded.SavedState;
import org.atx.core.internal.embedded.terms.PlainValues;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Checkpoint;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Turns a checkpoint of the general engine into the content of a snapshot, and back.
 *
 * <p>A branch is a state's name and the pieces of its output, and last its values if it has any. In
 * the middle of a {@code take}, the name of the target follows, which of the takes to that target
 * it is, and the letters that are left. A piece is a string or a list of events. A generated class
 * refuses all other output alike, so of that, a number keeps only which pieces are the same.
 *
 * @param <W> the output words
 */
final class SavedCoreRuns<W> {
  private final CoreRuns<W> machine;
  private final Transducer<W> transducer;
  private final OutputDomain<W> outputs;
  private final Map<Object, State> states = new HashMap<>();
  private final Map<W, Long> languages = new HashMap<>();

  SavedCoreRuns(CoreRuns<W> machine) {
    this.machine = machine;
    this.transducer = machine.transducer;
    this.outputs = transducer.outputs();
    transducer.states().forEach(state -> states.put(state.signature(), state));
  }

  SavedState save() {
    return save(machine.checkpoint());
  }

  SavedState save(Checkpoint<W> checkpoint) {
    List<List<?>> held = new ArrayList<>();
    for (Checkpoint.Held<W> each : checkpoint.held()) {
      pieces(each.output())
          .forEach(piece -> held.add(List.of(each.position(), each.slice(), piece)));
    }
    boolean stuck = !transducer.keying().isKeyed() && checkpoint.runs().get(0).branches().isEmpty();
    return new SavedState(
        checkpoint.position(),
        checkpoint.started(),
        checkpoint.finished() || stuck,
        checkpoint.runs().stream().<List<?>>map(this::save).toList(),
        held,
        machine.ambiguous,
        checkpoint.clock());
  }

  private List<?> save(Checkpoint.Slice<W> slice) {
    List<List<?>> branches = slice.branches().stream().<List<?>>map(this::save).toList();
    Object state = branches.isEmpty() ? "" : branches;
    List<Object> values = List.of();
    if (branches.size() == 1
        && branches.get(0).get(1).equals(List.of())
        && slice.branches().get(0).active().taking().isEmpty()) {
      state = branches.get(0).get(0);
      values = values(slice.branches().get(0).active());
    }
    List<?> waiting =
        slice.letters().stream()
            .map(each -> List.of(each.position(), CoreRuns.parts(each.letter())))
            .toList();
    return SavedState.run(
        List.of(PlainValues.key(slice.key()), slice.number(), state, waiting),
        values,
        slice.lineage());
  }

  private static List<Object> values(ActiveState<?> active) {
    return active.state().values().stream().map(PlainValues::plain).toList();
  }

  private List<?> save(Checkpoint.Branch<W> branch) {
    ActiveState<W> active = branch.active();
    List<Object> parts =
        new ArrayList<>(List.of(active.state().signature(), pieces(active.output())));
    for (Transition<W> take : active.taking().stream().toList()) {
      long number = takes(take.source(), take.target()).indexOf(take);
      parts.addAll(List.of(take.target().signature(), number, (long) branch.lettersLeft()));
    }
    if (!active.state().values().isEmpty()) {
      parts.add(values(active));
    }
    return parts;
  }

  private List<Transition<W>> takes(State source, State target) {
    return transducer.transitions(source).stream()
        .filter(transition -> transition.isTake() && transition.target().equals(target))
        .toList();
  }

  private List<Object> pieces(W output) {
    List<Object> pieces = new ArrayList<>();
    List<W> factors = outputs.factors(output);
    for (int from = 0, to = 0; from < factors.size(); from = ++to) {
      while (to < factors.size() && outputs.isPlain(factors.get(to))) {
        to++;
      }
      pieces.addAll(plainPieces(outputs.concatAll(factors.subList(from, to))));
      if (to < factors.size()) {
        pieces.add(languages.computeIfAbsent(factors.get(to), key -> (long) languages.size()));
      }
    }
    return pieces;
  }

  private List<?> plainPieces(W output) {
    if (output instanceof Artifacts set) {
      return set.terms().stream().map(PlainValues::plain).toList();
    }
    List<Letter> word = ((RegularOutput) outputs).singleWord((Word) output).orElseThrow();
    if (word.isEmpty()) {
      return List.of();
    }
    return word.get(0).isCodePoint()
        ? List.of(PlainValues.plain(Terms.captured(word)))
        : List.of(word.stream().map(CoreRuns::parts).toList());
  }

  /** Fills a machine that has not begun. */
  void restore(SavedState saved) {
    machine.ambiguous = saved.ambiguous();
    machine.resume(checkpoint(saved));
  }

  Checkpoint<W> checkpoint(SavedState saved) {
    List<Checkpoint.Slice<W>> slices = new ArrayList<>();
    for (List<?> run : saved.runs()) {
      List<List<?>> branches =
          run.get(2) instanceof String name
              ? name.isEmpty()
                  ? List.of()
                  : List.of(List.of(name, List.of(), SavedState.values(run)))
              : SavedState.lists(run.get(2));
      slices.add(
          new Checkpoint.Slice<>(
              PlainValues.parts(run.get(0)),
              (Long) run.get(1),
              branches.stream().map(this::branch).toList(),
              SavedState.lists(run.get(3)).stream()
                  .map(
                      each ->
                          new Checkpoint.Pending(
                              machine.letterOf((List<?>) each.get(1)), (Long) each.get(0)))
                  .toList(),
              SavedState.lineage(run)));
    }
    List<Checkpoint.Held<W>> held =
        saved.held().stream()
            .map(
                each ->
                    new Checkpoint.Held<>(
                        (Long) each.get(0), (Long) each.get(1), output(each.get(2))))
            .toList();
    return new Checkpoint<>(
        saved.position(), saved.started(), saved.finished(), slices, held, saved.clock());
  }

  private Checkpoint.Branch<W> branch(List<?> parts) {
    State state = state(parts.get(0));
    W output = outputs.concatAll(((List<?>) parts.get(1)).stream().map(this::output).toList());
    List<Term> values =
        parts.size() % 3 == 0
            ? ((List<?>) parts.get(parts.size() - 1)).stream().map(PlainValues::term).toList()
            : List.of();
    if (parts.size() <= 3) {
      return new Checkpoint.Branch<>(
          new ActiveState<>(state.with(values), Optional.empty(), output), 0);
    }
    Optional<Transition<W>> take =
        takes(state, state(parts.get(2))).stream().skip((Long) parts.get(3)).findFirst();
    if (take.isEmpty()) {
      throw SavedState.lacking("a run in a take from " + parts.get(0) + " to " + parts.get(2));
    }
    return new Checkpoint.Branch<>(
        new ActiveState<>(state.with(values), take, output), ((Long) parts.get(4)).intValue());
  }

  private State state(Object name) {
    return Optional.ofNullable(states.get(name))
        .orElseThrow(() -> SavedState.lacking("a run in state " + name));
  }

  @SuppressWarnings("unchecked") // Each case gives a word of the domain that it has tested for.
  private W output(Object piece) {
    if (!(outputs instanceof RegularOutput regular)) {
      return piece instanceof Long
          ? outputs.top()
          : (W) Artifacts.of(List.of(PlainValues.term(piece)));
    } else if (piece instanceof Long number) {
      return (W) Words.repeat(Word.ANY, number.intValue(), Word.Repeat.UNBOUNDED);
    } else if (regular.alphabet().isText() != (piece instanceof String)) {
      throw SavedState.lacking(piece instanceof String ? "text as output" : "events as output");
    }
    return (W)
        (piece instanceof String text
            ? Words.text(text)
            : Words.literal(SavedState.lists(piece).stream().map(machine::letterOf).toList()));
  }
}
