package org.atx.core.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/** The distinct actions of a table, with their outputs as instructions. */
final class Actions {
  /** The action for a letter at which no transition fires. */
  static final int NOTHING_FIRES = 1;

  private static final int NONE = -1;

  private record Action(int target, int letters, int measureNode, List<Integer> output) {}

  private final RegularOutput outputs = Domains.textOutput();
  private final Measures measures;
  private final Computations formulas;
  private final Map<Action, Integer> numbers = new LinkedHashMap<>();
  private final Map<List<Object>, Integer> firings = new HashMap<>();
  private final Map<String, Integer> literalOffsets = new HashMap<>();
  private final StringBuilder literals = new StringBuilder();
  private boolean canStick;
  private boolean capturesFarAhead;

  Actions(Measures measures) {
    this.measures = measures;
    this.formulas = new Computations(measures);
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
    Machine.Move<Word> move = automaton.moves().get(index);
    PatternNode start = automaton.start(move.pattern());
    return firings.computeIfAbsent(List.of(move, start), key -> firing(move, start));
  }

  private int firing(Machine.Move<Word> move, PatternNode start) {
    if (move.silenced()) {
      return entering(Map.of());
    }
    Word pattern = move.program().pattern();
    int letters = move.transition().isTake() ? Patterns.fixedLength(pattern).orElse(0) : 1;
    boolean captures = move.parameters().stream().anyMatch(name -> !name.equals(Term.IT.name()));
    capturesFarAhead |=
        captures && !move.transition().isTake() && Patterns.lookahead(pattern).isEmpty();
    int measure = letters == 0 || captures ? measures.add(start) : NONE;
    return number(move.arrivals(), letters, measure, move.transition().output());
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
    if (part instanceof OutputTemplate.Computed computed) {
      instructions.addAll(List.of(TextTable.FORMULA, formulas.numberOf(computed.term()), 0));
      return;
    }
    if (!(part instanceof OutputTemplate.Hole hole)) {
      addLiteral(((OutputTemplate.Constant) part).text(), instructions);
      return;
    }
    int slot = measures.slotOf(hole.name());
    instructions.addAll(List.of(TextTable.SPAN, slot, slot + 1));
    for (Builtin function : hole.functions()) {
      instructions.addAll(
          List.of(instruction(function), function instanceof Builtin.Hex hex ? hex.width() : 0, 0));
    }
  }

  static int instruction(Builtin function) {
    return function instanceof Builtin.Hex
        ? TextTable.HEX
        : function instanceof Builtin.Upper ? TextTable.UPPER : TextTable.LOWER;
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
    formulas.writeTo(data);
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
