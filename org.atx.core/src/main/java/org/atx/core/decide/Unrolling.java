package org.atx.core.decide;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compares transducers with plain words by remembering what they have emitted, and asks the solver
 * whether that is the same. It forgets nothing that counts, so it comes to each difference in the
 * end. It gives a proof where the outputs catch up with each other again and again.
 */
final class Unrolling<W> {
  /**
   * Where the transducers are, and what they have emitted.
   *
   * @param waiting whether they stay there, to be compared once later letters have filled the holes
   */
  private record Runs<W>(Unrolling<W> unrolling, Both<W> both, Emitted emitted, boolean waiting)
      implements Search.Subject {
    @Override
    public Search.@Nullable Subject next(Turn turn) {
      Emitted carried = emitted.mapWords(new Tokenizer(turn)::carried);
      return waiting ? unrolling.waited(both, carried, turn) : unrolling.step(both, carried, turn);
    }

    @Override
    public Search.Subject map(UnaryOperator<Term> image) {
      return new Runs<>(
          unrolling, both.map(image), emitted.mapWords(word -> Token.mapAll(word, image)), waiting);
    }
  }

  private final Pair<W> pair;
  private final PlainOutputs<W> outputs;

  private Unrolling(Pair<W> pair, PlainOutputs<W> outputs) {
    this.pair = pair;
    this.outputs = outputs;
  }

  static <W> Search.Subject start(Pair<W> pair, PlainOutputs<W> outputs) {
    return new Opening(new Unrolling<>(pair, outputs)::first);
  }

  private Search.@Nullable Subject first(Turn turn) {
    Tokenizer tokenizer = new Tokenizer(turn);
    Emitted initial =
        new Emitted(
            pair.initialOutputs().stream()
                .map(output -> Set.of(outputs.tokens(Optional.empty(), output, tokenizer)))
                .toList());
    return agree(pair.initial(), initial, false, turn)
        ? step(pair.initial(), initial, turn)
        : Search.Suspect.ONLY;
  }

  private Search.@Nullable Subject step(Both<W> both, Emitted before, Turn turn) {
    Both.Advance<W> advance = pair.advance(both, turn).orElse(null);
    if (advance == null) {
      return null;
    }
    Tokenizer tokenizer = new Tokenizer(turn);
    Emitted longer = before.along(advance, way -> outputs.tokens(way, tokenizer), turn.budget());
    if (turn.isImpossible()) {
      return null;
    }
    Emitted emitted = longer.withoutCommonStart(new Sameness(turn));
    if (turn.isEnd()) {
      return observed(advance.next(), emitted, true, turn);
    } else if (!emitted.hasHoles() && !agree(advance.next(), emitted, false, turn)) {
      return Search.Suspect.ONLY;
    }
    boolean waiting =
        emitted.hasHoles() && pair.relation != Relation.SAME_RESULT && turn.cases().choose(2) == 0;
    return new Runs<>(this, advance.next(), emitted, waiting);
  }

  private Search.@Nullable Subject waited(Both<W> both, Emitted emitted, Turn turn) {
    if (turn.isImpossible()) {
      return null;
    }
    return emitted.hasHoles() && !turn.isEnd()
        ? new Runs<>(this, both, emitted, true)
        : observed(both, emitted.withoutCommonStart(new Sameness(turn)), false, turn);
  }

  private Search.@Nullable Subject observed(
      Both<W> both, Emitted emitted, boolean afterEnd, Turn turn) {
    return !emitted.hasHoles() && agree(both, emitted, afterEnd, turn) ? null : Search.Suspect.ONLY;
  }

  private boolean agree(Both<W> both, Emitted emitted, boolean afterEnd, Turn turn) {
    Sameness sameness = new Sameness(turn);
    return both.satisfies(
        pair.relation,
        afterEnd,
        (smaller, larger) ->
            emitted.isIncluded(smaller, larger, (a, b) -> turn.cases().holds(sameness.of(a, b))));
  }
}
