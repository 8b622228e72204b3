package org.atx.core.internal.prover.rational;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.internal.finite.DecisionAutomaton;
import org.atx.core.internal.finite.FiniteForm;
import org.atx.core.internal.finite.OutputTemplate;
import org.atx.core.internal.finite.PatternNode;
import org.atx.core.internal.finite.Row;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.transducer.State;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/** The outputs of a transducer's transitions, if each can be emitted while its match is read. */
final class RationalOutputs {
  /**
   * The output of one transition.
   *
   * @param constant its text, if that does not depend on the match
   */
  record Output(OutputTemplate template, @Nullable String constant) {}

  private static final Output SILENCE = new Output(new OutputTemplate(List.of()), "");

  private record Reading(PatternNode node, int strand, PartialOutput output) {}

  private final List<CodePointSet> converted = new ArrayList<>();
  private final List<List<Output>> outputs = new ArrayList<>();
  private final Map<List<Builtin>, Set<CodePointSet>> arguments = new HashMap<>();

  /**
   * Takes the plain text outputs of a form apart.
   *
   * @throws org.atx.core.LimitExceededException if one would have to hold back too much
   */
  RationalOutputs(FiniteForm<?> form, Budget budget) {
    for (State state : form.transducer().states()) {
      List<Output> own = new ArrayList<>();
      for (Machine.Move<?> move : form.moves(state)) {
        own.add(move.silenced() ? SILENCE : output(move, form.automata(state), budget));
      }
      outputs.add(own);
    }
  }

  /** Sets that hold all the letters from which something is computed. */
  List<CodePointSet> converted() {
    return converted;
  }

  Output of(State state, int move) {
    return outputs.get(state.index()).get(move);
  }

  /** For each chain of built-in words, sets that hold all the letters that it is applied to. */
  Map<List<Builtin>, Set<CodePointSet>> arguments() {
    return arguments;
  }

  private Output output(
      Machine.Move<?> move, List<? extends DecisionAutomaton<?>> automata, Budget budget) {
    OutputTemplate template = OutputTemplate.of((Word) move.transition().output());
    Word pattern = move.program().pattern();
    if (move.parameters().isEmpty()) {
      return new Output(template, template.filledWith(""));
    } else if (pattern instanceof Word.Literal literal) {
      int consumed = move.transition().isTake() ? literal.letters().size() : 1;
      return new Output(
          template,
          template.filledWith(OutputTemplate.spell(literal.letters().subList(0, consumed))));
    }
    template
        .holes()
        .filter(hole -> !hole.functions().isEmpty())
        .forEach(
            hole ->
                arguments
                    .computeIfAbsent(hole.functions(), key -> new HashSet<>())
                    .add(letters(pattern)));
    if (template.computes()) {
      converted.add(letters(pattern));
    }
    if (template.holes().count() > 1 || template.computes()) {
      // Reading each match once finds an output that holds back without bound, where a search
      // would first try all the words that it can hold.
      Graphs.reachable(
          automata.stream()
              .map(
                  automaton ->
                      new Reading(automaton.start(move.pattern()), 0, PartialOutput.of(template)))
              .toList(),
          (Reading from) -> successors(from, !move.transition().isTake(), budget));
    }
    return new Output(template, null);
  }

  private static List<Reading> successors(Reading from, boolean oneLetter, Budget budget) {
    if (from.node.isFinished(from.strand)) {
      return List.of();
    }
    Row<PatternNode> row = from.node.row();
    List<Reading> successors = new ArrayList<>();
    for (int edge = 0; edge <= row.size(); edge++) {
      PatternNode next = edge < row.size() ? row.targetAt(edge) : row.otherwise();
      for (int strand = 0; strand < next.origins().size(); strand++) {
        budget.spend(FiniteForm.STEPS_PER_NODE);
        if (next.origins().get(strand).strand() == from.strand) {
          successors.add(
              new Reading(
                  next,
                  strand,
                  from.output.after('a', next.origins().get(strand).marks(), oneLetter).rest()));
        }
      }
    }
    return successors;
  }

  /** At least the letters that a pattern reads. */
  private static CodePointSet letters(Word pattern) {
    if (pattern instanceof Word.Lookaround || pattern.equals(Word.END)) {
      return CodePointSet.EMPTY;
    } else if (pattern instanceof Word.Longest longest) {
      return letters(longest.body());
    } else if (pattern instanceof Word.CharClass letters) {
      return letters.set();
    } else if (pattern instanceof Word.Literal literal) {
      return CodePointSet.unionOf(
          literal.letters().stream().map(letter -> CodePointSet.of(letter.codePoint())).toList());
    }
    return pattern instanceof Word.Not || Words.operands(pattern).isEmpty()
        ? CodePointSet.ALL
        : CodePointSet.unionOf(
            Words.operands(pattern).stream().map(RationalOutputs::letters).toList());
  }
}
