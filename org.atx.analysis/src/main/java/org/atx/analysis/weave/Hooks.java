package org.atx.analysis.weave;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.FlowGraph;
import org.atx.analysis.graph.Position;
import org.atx.analysis.transducer.CounterCode;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.ObjectRuns;
import org.atx.analysis.transducer.Slice;
import org.atx.analysis.transducer.View;
import org.atx.core.c.Token;
import org.atx.core.c.Yarn;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** The C that steps the transducers. Each control state of each has a number from 1. */
final class Hooks {
  private record Numbered(Slice<Word> slice, Steps.Store store) {}

  private final Steps steps;
  private final List<Numbered> runs = new ArrayList<>();
  private final List<KeyedHooks> keyed = new ArrayList<>();
  private final Set<Letter> declarations = new LinkedHashSet<>();
  private int states = 1;

  Hooks(List<Transducer<Word>> transducers, FlowGraph graph, Style style) {
    this.steps = new Steps(style, new YarnWriter(style));
    for (Transducer<Word> transducer : transducers) {
      View view = View.require(transducer, graph);
      CounterCode.refuse(transducer, "weave");
      if (!ObjectRuns.apply(transducer, graph)) {
        Slice.of(transducer, graph, view).forEach(this::add);
        continue;
      }
      ObjectRuns<Word> objects = new ObjectRuns<>(transducer, graph, view);
      if (!objects.edges().isEmpty()) {
        keyed.add(
            new KeyedHooks(objects, graph.typing().orElseThrow(), steps, keyed.size(), states));
        states += keyed.get(keyed.size() - 1).controls();
      }
    }
  }

  private void add(Slice<Word> slice) {
    if (slice.outputs().anyMatch(output -> !output.equals(Word.EMPTY))
        || slice.initial().stream()
            .anyMatch(move -> !move.concerns().isEmpty() || slice.isHopeful(move.target()))) {
      runs.add(new Numbered(slice, new Steps.Store("__atx_in", states)));
      states += slice.size();
      slice.initial().forEach(move -> noteDeclarations(move.output()));
    }
  }

  int states() {
    return states;
  }

  /** Those of the transducers whose keys are values. */
  List<KeyedHooks> keyed() {
    return keyed;
  }

  /**
   * What the initial outputs declare. It stands at file scope, so that all later outputs can use
   * it.
   */
  List<String> declarations() {
    return declarations.stream().map(Yarn::code).toList();
  }

  private void noteDeclarations(Word word) {
    if (word instanceof Word.Literal literal) {
      literal.letters().stream()
          .filter(
              letter ->
                  letter.type().equals(Yarn.STATEMENT)
                      && Yarn.isDeclaration(Token.split(Yarn.code(letter))))
          .forEach(declarations::add);
    }
    Words.operands(word).forEach(this::noteDeclarations);
  }

  private Word withoutDeclarations(Word word) {
    return word instanceof Word.Literal literal
        ? Words.literal(
            literal.letters().stream().filter(letter -> !declarations.contains(letter)).toList())
        : Words.mapOperands(word, this::withoutDeclarations);
  }

  List<String> start(Position position) {
    List<List<String>> ways = new ArrayList<>();
    for (Numbered run : runs) {
      run.slice
          .initial()
          .forEach(
              move ->
                  ways.add(
                      steps.move(
                          run.slice,
                          run.store,
                          new Move<>(
                              move.target(), withoutDeclarations(move.output()), move.concerns()),
                          position)));
    }
    List<String> out = new ArrayList<>();
    if (steps.style() == Style.MONITOR) {
      out.add("__builtin_memset(__atx_in, 0, sizeof __atx_in);");
    } else {
      keyed.forEach(rule -> ways.add(rule.guess()));
    }
    out.addAll(steps.combine(ways));
    return out;
  }

  /**
   * Nothing, if every control state stutters. A step that emits nothing comes before a call of a
   * function without a body, so that a concern is reported before a second free can crash.
   *
   * @param declares whether the place that the edge assigns to has no value before it
   */
  Hook at(Edge edge, boolean declares) {
    Hook hook = new Hook();
    for (Numbered run : runs) {
      IntFunction<List<Move<Word>>> moves = control -> run.slice.moves(control, edge);
      // Where no concern can follow and nothing is emitted, it does not matter that a run gets
      // stuck.
      List<Integer> moving =
          Steps.moving(run.slice, moves).stream()
              .filter(control -> !run.slice.isFinal(control))
              .toList();
      (KeyedHooks.isEarly(edge, moving, moves) ? hook.before() : hook.after())
          .addAll(steps.step(run.slice, run.store, moving, moves, edge.position()));
    }
    keyed.forEach(rule -> rule.add(edge, declares, hook));
    return hook;
  }
}
