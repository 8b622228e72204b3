package org.atx.analysis.weave;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Position;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;
import org.atx.core.c.Token;
import org.atx.core.c.Yarn;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * The C that steps the transducers. Each control state of each run has a number from 1. A monitor
 * keeps a flag for each; a verifier's program keeps the number of the one that it has guessed.
 */
final class Hooks {
  private record Numbered(Slice<Word> slice, int first) {}

  private final Style style;
  private final YarnWriter yarn;
  private final List<Numbered> runs = new ArrayList<>();
  private final Set<Letter> declarations = new LinkedHashSet<>();
  private int states = 1;

  Hooks(List<Slice<Word>> slices, Style style) {
    this.style = style;
    this.yarn = new YarnWriter(style);
    for (Slice<Word> slice : slices) {
      if (slice.outputs().anyMatch(output -> !output.equals(Word.EMPTY))
          || slice.initial().stream()
              .anyMatch(move -> !move.concerns().isEmpty() || slice.isHopeful(move.target()))) {
        runs.add(new Numbered(slice, states));
        states += slice.size();
        slice.initial().forEach(move -> noteDeclarations(move.output()));
      }
    }
  }

  int states() {
    return states;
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
                      move(
                          run,
                          new Move<>(
                              move.target(), withoutDeclarations(move.output()), move.concerns()),
                          position)));
    }
    List<String> out = new ArrayList<>();
    if (style == Style.MONITOR) {
      out.add("__builtin_memset(__atx_in, 0, sizeof __atx_in);");
    }
    combine(ways, out);
    return out;
  }

  /** Nothing, if every control state stutters. */
  List<String> at(Edge edge) {
    List<String> out = new ArrayList<>();
    for (Numbered run : runs) {
      List<Integer> moving = moving(run, edge);
      if (!moving.isEmpty()) {
        step(run, moving, edge, out);
      }
    }
    if (style == Style.VERIFIER && !out.isEmpty()) {
      out.add(0, "switch (__atx_state) {");
      out.add("}");
    }
    return out;
  }

  /**
   * Whether no run emits anything at an edge, so that its step may as well come before the edge.
   */
  boolean isSilent(Edge edge) {
    return runs.stream()
        .allMatch(
            run ->
                moving(run, edge).stream()
                    .flatMap(control -> run.slice.moves(control, edge).stream())
                    .allMatch(move -> move.output().equals(Word.EMPTY)));
  }

  private static List<Integer> moving(Numbered run, Edge edge) {
    // Where no concern can follow and nothing is emitted, it does not matter that a run gets stuck.
    return IntStream.range(0, run.slice.size())
        .filter(
            control ->
                run.slice.isUsed(control)
                    && !run.slice.stutters(control, edge)
                    && !run.slice.isFinal(control))
        .boxed()
        .toList();
  }

  private void step(Numbered run, List<Integer> moving, Edge edge, List<String> out) {
    boolean monitor = style == Style.MONITOR;
    if (monitor) {
      // All states step at once, so their flags are read before any is set.
      out.add("{");
      moving.forEach(
          control ->
              out.add(
                  "char __atx_was%1$d = __atx_in[%1$d]; __atx_in[%1$d] = 0;"
                      .formatted(run.first + control)));
    }
    for (int control : moving) {
      String name = run.slice.name(control).orElse("not started").replaceAll("[^\\w ]", "_");
      out.add(
          "/* "
              + name
              + " */ "
              + (monitor ? "if (__atx_was%d) {" : "case %d: {").formatted(run.first + control));
      if (!monitor) {
        out.add("__atx_state = 0;");
      }
      combine(
          run.slice.moves(control, edge).stream()
              .map(move -> move(run, move, edge.position()))
              .toList(),
          out);
      out.add(monitor ? "}" : "} break;");
    }
    if (monitor) {
      out.add("}");
    }
  }

  /** A monitor takes all ways, and a verifier guesses one. */
  private void combine(List<List<String>> ways, List<String> out) {
    for (int i = 0; i < ways.size(); i++) {
      boolean guessed = style == Style.VERIFIER && ways.size() > 1;
      if (ways.size() > 1) {
        out.add(
            (guessed && i > 0 ? "else " : "")
                + (guessed && i < ways.size() - 1 ? "if (" + yarn.choice() + ") {" : "{"));
      }
      out.addAll(ways.get(i));
      if (ways.size() > 1) {
        out.add("}");
      }
    }
  }

  private List<String> move(Numbered run, Move<Word> move, Position position) {
    List<String> out = new ArrayList<>();
    String failure = yarn.label();
    yarn.write(move.output(), failure, out);
    out.add(
        (style == Style.MONITOR ? "__atx_in[%d] = 1;" : "__atx_state = %d;")
            .formatted(run.first + move.target()));
    for (String concern : move.concerns()) {
      String message = position + ": " + concern + run.slice.forKey();
      out.add(
          style == Style.MONITOR
              ? "__atx_concern(" + Lines.quote(message) + ");"
              : "__atx_concern();");
    }
    YarnWriter.land(failure, out);
    return out;
  }
}
