package org.atx.core.decide;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.domain.RegularOutput;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * Compares two deterministic transducers with plain outputs, letter by letter of what they emit.
 *
 * <p>Their cumulative outputs agree at each step if and only if the outputs of each step do, so
 * each step gives an equation, which stays open while it waits for captures that lie ahead. For the
 * same result there is one equation for the whole run, and what remains of it is the delay.
 */
record Alignment(
    Pair<Word> pair, LetterSweep sweep, Both<Word> both, Set<Equation> equations, boolean begun)
    implements Search.Subject {

  static Search.Subject start(Pair<Word> pair) {
    Both<Word> both = pair.initial();
    List<Word> initial = pair.initialOutputs();
    boolean holds =
        both.satisfies(
            pair.relation,
            false,
            (smaller, larger) ->
                pair.outputs()
                    .lessOrEqual(initial.get(smaller.get(0)), initial.get(larger.get(0))));
    return holds
        ? new Alignment(pair, new LetterSweep(), both, Set.of(), false)
        : Search.Suspect.ONLY;
  }

  @Override
  public Search.@Nullable Subject next(Turn turn) {
    Both.Advance<Word> advance = both.advance(pair, turn);
    Both<Word> next = advance.next();
    if (turn.isImpossible() || (pair.isOver(next) && (delayed() || equations.isEmpty()))) {
      return null;
    }
    if (!next.satisfies(pair.relation, turn.isEnd(), (smaller, larger) -> true)) {
      return Search.Suspect.ONLY;
    }
    List<List<Token>> left = emitted(advance, 0, turn);
    List<List<Token>> right = emitted(advance, 1, turn);
    List<Equation> open = new ArrayList<>();
    if (delayed()) {
      open.add(delay(left, right, turn));
    } else {
      equations.forEach(
          equation ->
              open.add(
                  new Equation(carried(equation.left(), turn), carried(equation.right(), turn))));
      left.forEach(
          ours ->
              right.forEach(
                  theirs ->
                      open.add(
                          new Equation(
                              joined(ours, List.of(Token.Border.STOP)),
                              joined(theirs, List.of(Token.Border.STOP))))));
      open.replaceAll(Equation::withoutCommonEnd);
    }
    Set<Equation> remaining = new LinkedHashSet<>();
    open.forEach(equation -> remaining.add(Canceller.cancel(equation, turn, sweep)));
    remaining.remove(Equation.SOLVED);
    boolean suspect =
        delayed()
            ? turn.isEnd() && next.left().isAccepting() && !remaining.isEmpty()
            : remaining.contains(Equation.BROKEN);
    return suspect ? Search.Suspect.ONLY : new Alignment(pair, sweep, next, remaining, true);
  }

  private boolean delayed() {
    return pair.relation == Relation.SAME_RESULT;
  }

  private Equation delay(List<List<Token>> left, List<List<Token>> right, Turn turn) {
    // Overlapping transitions with one target can emit a choice of words, which is no longer plain.
    if (equations.contains(Equation.BROKEN) || left.size() != 1 || right.size() != 1) {
      return Equation.BROKEN;
    }
    Equation before = equations.stream().findFirst().orElse(Equation.SOLVED);
    if (!begun) {
      List<Word> initial = pair.initialOutputs();
      before =
          new Equation(
              new Tokenizer(turn).emit(initial.get(0), role()).tokens(),
              new Tokenizer(turn).emit(initial.get(1), role()).tokens());
    }
    List<Token> end = turn.isEnd() ? List.of(Token.Border.STOP) : List.of();
    return new Equation(
        joined(joined(carried(before.left(), turn), left.get(0)), end),
        joined(joined(carried(before.right(), turn), right.get(0)), end));
  }

  /** The distinct outputs of one side in this step; none if the side is stuck. */
  private List<List<Token>> emitted(Both.Advance<Word> advance, int side, Turn turn) {
    int leftPlaces = advance.next().left().places().size();
    Set<List<Token>> outputs = new LinkedHashSet<>();
    for (Configuration.Link<Word> link : advance.links()) {
      if ((link.target() < leftPlaces) == (side == 0)) {
        Tokenizer tokenizer = new Tokenizer(turn);
        link.way()
            .fired()
            .ifPresent(
                move ->
                    tokenizer.emit(move, link.way().output(), pair.alphabet().isText(), role()));
        outputs.add(tokenizer.emit(link.way().arrival(), role()).tokens());
      }
    }
    return List.copyOf(outputs);
  }

  private Token.Role role() {
    return ((RegularOutput) pair.outputs()).alphabet().isText()
        ? Token.Role.TEXT
        : Token.Role.EVENTS;
  }

  private static List<Token> carried(List<Token> side, Turn turn) {
    return new Tokenizer(turn).carry(side).tokens();
  }

  private static List<Token> joined(List<Token> first, List<Token> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  @Override
  public Search.Subject map(UnaryOperator<Term> image) {
    Set<Equation> mapped = new LinkedHashSet<>();
    equations.forEach(equation -> mapped.add(equation.map(image)));
    return new Alignment(pair, sweep, both.map(image), mapped, begun);
  }
}
