package org.atx.analysis.weave;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.atx.analysis.graph.Position;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;
import org.atx.core.word.Word;

/**
 * Writes the moves of a run as C. A monitor keeps a flag for each control state; a verifier's
 * program keeps the number of the one that it has guessed.
 */
record Steps(Style style, YarnWriter yarn) {
  /**
   * Where a run keeps its state.
   *
   * @param flags the array of a monitor's flags
   * @param first the number of its first control state
   */
  record Store(String flags, int first) {}

  /** The control states that an edge does not leave as they are. */
  static List<Integer> moving(Slice<Word> slice, IntFunction<List<Move<Word>>> moves) {
    return IntStream.range(0, slice.size())
        .filter(
            control -> slice.isUsed(control) && !moves.apply(control).equals(slice.stay(control)))
        .boxed()
        .toList();
  }

  static boolean isSilent(List<Integer> moving, IntFunction<List<Move<Word>>> moves) {
    return moving.stream()
        .flatMap(control -> moves.apply(control).stream())
        .allMatch(move -> move.output().equals(Word.EMPTY));
  }

  List<String> step(
      Slice<Word> slice,
      Store store,
      List<Integer> moving,
      IntFunction<List<Move<Word>>> moves,
      Position position) {
    boolean monitor = style == Style.MONITOR;
    List<String> out = new ArrayList<>(List.of(monitor ? "{" : "switch (__atx_state) {"));
    if (monitor) {
      // All states step at once, so their flags are read before any is set.
      moving.forEach(
          control ->
              out.add(
                  "char __atx_was%2$d = %1$s[%2$d]; %1$s[%2$d] = 0;"
                      .formatted(store.flags, store.first + control)));
    }
    for (int control : moving) {
      String name = slice.name(control).orElse("not started").replaceAll("[^\\w ]", "_");
      out.add(
          "/* "
              + name
              + " */ "
              + (monitor ? "if (__atx_was%d) {" : "case %d: {").formatted(store.first + control));
      if (!monitor) {
        out.add("__atx_state = 0;");
      }
      out.addAll(
          combine(
              moves.apply(control).stream()
                  .map(move -> move(slice, store, move, position))
                  .toList()));
      out.add(monitor ? "}" : "} break;");
    }
    out.add("}");
    return moving.isEmpty() ? List.of() : out;
  }

  /** A monitor takes all ways, and a verifier guesses one. */
  List<String> combine(List<List<String>> ways) {
    List<String> out = new ArrayList<>();
    for (int i = 0; i < ways.size(); i++) {
      boolean guessed = style == Style.VERIFIER;
      out.addAll(
          ways.size() == 1
              ? ways.get(i)
              : Lines.block(
                  (guessed && i > 0 ? "else " : "")
                      + (guessed && i < ways.size() - 1 ? "if (" + yarn.choice() + ")" : ""),
                  ways.get(i)));
    }
    return out;
  }

  List<String> move(Slice<Word> slice, Store store, Move<Word> move, Position position) {
    List<String> out = new ArrayList<>();
    String failure = yarn.label();
    yarn.write(move.output(), failure, out);
    out.add(
        (style == Style.MONITOR ? store.flags + "[%d] = 1;" : "__atx_state = %d;")
            .formatted(store.first + move.target()));
    for (String concern : move.concerns()) {
      out.add(
          style == Style.MONITOR
              ? "__atx_concern(" + Lines.quote(position + ": " + concern + slice.forKey()) + ");"
              : "__atx_concern();");
    }
    YarnWriter.land(failure, out);
    return out;
  }
}
