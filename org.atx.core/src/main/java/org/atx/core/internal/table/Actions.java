package org.atx.core.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.core.domain.Domains;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.embedded.TextTable;
import org.atx.core.internal.finite.DecisionAutomaton;
import org.atx.core.internal.finite.OutputTemplate;
import org.atx.core.internal.finite.PatternNode;
import org.atx.core.internal.machine.Machine;
import org.atx.core.term.Builtin;
import org.atx.core.term.Term;
import org.atx.core.transducer.State;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** The distinct actions of a table, with their outputs as instructions. */
final class Actions {
  /** The action for a letter at which no transition fires. */
  static final int NOTHING_FIRES = 1;

  private static final int NONE = -1;

  private record Action(int target, int letters, int measureNode, List<Integer> output) {}

  private final RegularOutput outputs = Domains.textOutput();
  private final Measures measures;
  private final Map<Action, Integer> numbers = new LinkedHashMap<>();
  private final Map<Machine.Move<Word>, Integer> firings = new HashMap<>();
  private final Map<String, Integer> literalOffsets = new HashMap<>();
  private final StringBuilder literals = new StringBuilder();
  private boolean canStick;
  private boolean capturesFarAhead;

  Actions(Measures measures) {
    this.measures = measures;
    numbers.put(new Action(NONE, 0, NONE, List.of()), TextTable.SLOW);
    numbers.put(new Action(NONE, 1, NONE, List.of()), NOTHING_FIRES);
  }

  /** Whether some action ends the run. */
  boolean canStick() {
    return canStick;
  }

  /**
   * Whether an {@code on} reads without bound for its output, and may do so again at the next
   * letter.
   */
  boolean capturesFarAhead() {
    return capturesFarAhead;
  }

  /** Emits a constant output, and enters a state; there is one at most. */
  int entering(Map<State, Word> closure) {
    return number(closure, 1, NONE, Word.EMPTY);
  }

  int firing(DecisionAutomaton<Word> automaton, int index) {
    return firings.computeIfAbsent(
        automaton.moves().get(index), move -> firing(move, automaton.start(move.pattern())));
  }

  private int firing(Machine.Move<Word> move, PatternNode start) {
    if (move.silenced()) {
      return entering(Map.of());
    }
    Word pattern = move.program().pattern();
    int letters = move.transition().isTake() ? fixedLength(pattern) : 1;
    boolean captures = move.parameters().stream().anyMatch(name -> !name.equals(Term.IT.name()));
    capturesFarAhead |=
        captures && !move.transition().isTake() && Patterns.lookahead(pattern).isEmpty();
    int measure = letters == 0 || captures ? measures.add(start) : NONE;
    return number(move.arrivals(), letters, measure, move.transition().output());
  }

  /**
   * The length that all words of a pattern have, or 0 if they differ or that is not plain to see.
   */
  private static int fixedLength(Word pattern) {
    List<Integer> parts = Words.operands(pattern).stream().map(Actions::fixedLength).toList();
    if (pattern instanceof Word.Literal literal) {
      return literal.letters().size();
    } else if (pattern instanceof Word.CharClass || pattern instanceof Word.Any) {
      return 1;
    } else if (parts.isEmpty() || parts.contains(0)) {
      return 0;
    } else if (pattern instanceof Word.Concat) {
      return parts.stream().mapToInt(Integer::intValue).sum();
    } else if (pattern instanceof Word.Repeat repeat) {
      return repeat.min() == repeat.max() ? repeat.min() * parts.get(0) : 0;
    }
    return pattern instanceof Word.Not ? 1 : Set.copyOf(parts).size() == 1 ? parts.get(0) : 0;
  }

  private int number(Map<State, Word> closure, int letters, int measure, Word output) {
    canStick |= closure.isEmpty();
    Optional<Map.Entry<State, Word>> arrival = closure.entrySet().stream().findFirst();
    List<Integer> instructions = new ArrayList<>();
    if (arrival.isPresent()) {
      Word last = arrival.get().getValue();
      Word whole = last.equals(Word.EMPTY) ? output : outputs.concat(output, last);
      OutputTemplate.of(whole).parts().forEach(part -> compile(part, instructions));
    }
    Action action =
        new Action(
            arrival.map(entry -> entry.getKey().index()).orElse(NONE),
            letters,
            measure,
            instructions);
    return numbers.computeIfAbsent(action, key -> numbers.size());
  }

  private void compile(OutputTemplate.Part part, List<Integer> instructions) {
    if (!(part instanceof OutputTemplate.Hole hole)) {
      addLiteral(((OutputTemplate.Constant) part).text(), instructions);
      return;
    }
    int slot = measures.slotOf(hole.name());
    instructions.addAll(List.of(TextTable.SPAN, slot, slot + 1));
    for (Builtin function : hole.functions()) {
      instructions.addAll(
          function instanceof Builtin.Hex hex
              ? List.of(TextTable.HEX, hex.width(), 0)
              : List.of(
                  function instanceof Builtin.Upper ? TextTable.UPPER : TextTable.LOWER, 0, 0));
    }
  }

  private void addLiteral(String text, List<Integer> instructions) {
    int offset =
        literalOffsets.computeIfAbsent(text, key -> literals.append(text).length() - text.length());
    instructions.addAll(List.of(TextTable.LITERAL, offset, text.length()));
  }

  String literals() {
    return literals.toString();
  }

  void writeTo(TableWriter data, int width) {
    data.add(numbers.size());
    for (Action action : numbers.keySet()) {
      data.add(
          action.target,
          action.letters,
          action.measureNode == NONE ? NONE : action.measureNode * width);
      data.addList(action.output.stream().mapToInt(Integer::intValue).toArray());
    }
  }
}
