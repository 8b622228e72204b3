package org.atx.core.decide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Configuration;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Situation;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Compares two deterministic transducers with plain outputs, by following equations between what
 * they emit. A capture that lies ahead is a hole in an equation, which later letters fill.
 *
 * <p>The cumulative outputs agree at each step if and only if the outputs of each step do, so for
 * equivalence each step gives an equation, which is followed on its own. For the same result there
 * is one equation for the whole run, whose sides end in the outputs to come.
 *
 * <p>Equations can grow without end, but the search ends: {@link Instances} keeps their unknowns
 * finitely many, and one that follows from the {@link Premises} of its situation is dropped.
 */
final class Alignment<W> {

  /**
   * The claim that an equation holds on all inputs from here on.
   *
   * @param runs where the transducers are; left out where the equation has to hold whatever they do
   */
  private record Claim<W>(Alignment<W> alignment, Optional<Both<W>> runs, Equation equation)
      implements Search.Subject {
    @Override
    public Search.@Nullable Subject next(Turn turn) {
      return alignment.next(runs, equation, new Tokenizer(turn), turn);
    }

    @Override
    public Search.Subject map(UnaryOperator<Term> image) {
      return new Claim<>(alignment, runs.map(both -> both.map(image)), equation.map(image));
    }

    @Override
    public Search.@Nullable Subject beyondEarlier(Situation<Search.Subject> situation) {
      if (equation.equals(Equation.SOLVED)) {
        return this;
      }
      Equation rest =
          alignment.beyondEarlier(
              equation, situation.with(new Claim<>(alignment, runs, Equation.SOLVED)));
      return rest.equals(Equation.SOLVED) ? null : new Claim<>(alignment, runs, rest);
    }
  }

  private final Pair<W> pair;
  private final PlainOutputs<W> outputs;
  private final Budget budget;
  private final boolean anchoring;
  private final Supplier<Premises> newPremises;
  private final Instances instances;
  private final Map<Situation<?>, Premises> premises = new HashMap<>();
  private final Map<Situation<?>, Equation> anchors = new HashMap<>();

  private Alignment(Pair<W> pair, PlainOutputs<W> outputs, boolean anchoring, Budget budget) {
    this.pair = pair;
    this.outputs = outputs;
    this.budget = budget;
    this.anchoring = anchoring;
    this.newPremises = Premises.ofOneProof(budget);
    this.instances = new Instances(newPremises, budget);
  }

  /** A search in which the input that leads to a suspect is one on which the outputs differ. */
  static <W> Search.Subject start(Pair<W> pair, PlainOutputs<W> outputs, Budget budget) {
    return new Alignment<>(pair, outputs, false, budget).start();
  }

  /**
   * A search for a proof of the same result where each letter can add holes. It follows only the
   * first open equation of each situation, and of later ones what they add to that, which gets no
   * further holes. A suspect may then be due to either input.
   */
  static <W> Search.Subject anchoredStart(Pair<W> pair, PlainOutputs<W> outputs, Budget budget) {
    return new Alignment<>(pair, outputs, true, budget).start();
  }

  private Search.Subject start() {
    return pair.initial().agreeBesidesOutputs(pair.relation, false)
        ? new Opening(this::first)
        : Search.Suspect.ONLY;
  }

  private Equation beyondEarlier(Equation equation, Situation<?> situation) {
    Equation rest = equation;
    if (anchoring && equation.isOpen()) {
      Equation anchor = anchors.putIfAbsent(situation, equation);
      if (anchor == null) {
        return equation;
      }
      rest = equation.beyond(anchor);
    }
    return premises.computeIfAbsent(situation, key -> newPremises.get()).add(rest)
        ? rest
        : Equation.SOLVED;
  }

  private Search.@Nullable Subject first(Turn turn) {
    Tokenizer tokenizer = new Tokenizer(turn);
    Optional<Both<W>> runs = Optional.of(pair.initial());
    List<List<Token>> initial =
        pair.initialOutputs().stream()
            .map(output -> outputs.tokens(Optional.empty(), output, tokenizer))
            .toList();
    if (initial.size() != 2) {
      // A transducer that is stuck from the start has no output to compare.
      return next(runs, isDelayed() ? Equation.BROKEN : Equation.SOLVED, tokenizer, turn);
    } else if (isDelayed()) {
      Equation whole =
          new Equation(
              followed(initial.get(0), Token.Future.LEFT),
              followed(initial.get(1), Token.Future.RIGHT));
      return next(runs, whole, tokenizer, turn);
    }
    return initial.get(0).equals(initial.get(1)) || turn.cases().choose(2) == 1
        ? next(runs, Equation.SOLVED, tokenizer, turn)
        : claim(Optional.empty(), new Equation(initial.get(0), initial.get(1)), turn);
  }

  private Search.@Nullable Subject next(
      Optional<Both<W>> runs, Equation equation, Tokenizer tokenizer, Turn turn) {
    if (runs.isEmpty()) {
      return claim(runs, equation.replaced(tokenizer::carried), turn);
    }
    Both.Advance<W> advance = pair.advance(runs.get(), turn).orElse(null);
    if (advance == null) {
      return null;
    } else if (!advance.next().agreeBesidesOutputs(pair.relation, turn.isEnd())) {
      return Search.Suspect.ONLY;
    }
    return isDelayed()
        ? claim(Optional.of(advance.next()), extended(equation, advance, tokenizer, turn), turn)
        : goOnOrCompare(advance, tokenizer, turn);
  }

  private boolean isDelayed() {
    return pair.relation == Relation.SAME_RESULT;
  }

  /** In one case the runs go on, and in each other an equation of this step is followed. */
  private Search.@Nullable Subject goOnOrCompare(
      Both.Advance<W> advance, Tokenizer tokenizer, Turn turn) {
    Search.Subject goOn = new Claim<>(this, Optional.of(advance.next()), Equation.SOLVED);
    // Holes come with promises, which the runs need not carry.
    boolean holes =
        advance.links().stream()
            .flatMap(link -> link.way().fired().stream())
            .anyMatch(Machine.Move::bindsAhead);
    if (holes && turn.cases().choose(2) == 0) {
      return goOn;
    }
    List<Equation> equations = alike(emitted(advance.links(), tokenizer));
    int options = equations.size() + (holes ? 0 : 1);
    if (options == 0) {
      return null;
    }
    int chosen = turn.cases().choose(options);
    return chosen == equations.size() ? goOn : claim(Optional.empty(), equations.get(chosen), turn);
  }

  /**
   * In one case the equation after this step. Where transitions with one target overlap, each other
   * case has an equation that says that they emit the same.
   */
  private Equation extended(
      Equation equation, Both.Advance<W> advance, Tokenizer tokenizer, Turn turn) {
    Equation carried = equation.replaced(tokenizer::carried);
    if (!carried.isOpen()) {
      return carried;
    }
    List<List<Token>> left = emitted(advance.leftLinks(), tokenizer);
    List<List<Token>> right = emitted(advance.rightLinks(), tokenizer);
    if (left.isEmpty() || right.isEmpty()) {
      return Equation.BROKEN;
    }
    Function<Token.Future, List<Token>> future =
        side -> {
          List<Token> now = (side == Token.Future.LEFT ? left : right).get(0);
          return turn.isEnd() ? now : followed(now, side);
        };
    List<Equation> equations = new ArrayList<>();
    equations.add(
        carried.replaced(
            token -> token instanceof Token.Future side ? future.apply(side) : List.of(token)));
    equations.addAll(alike(left));
    equations.addAll(alike(right));
    return equations.get(turn.cases().choose(equations.size()));
  }

  private List<List<Token>> emitted(List<Configuration.Link<W>> links, Tokenizer tokenizer) {
    return links.stream().map(link -> outputs.tokens(link.way(), tokenizer)).distinct().toList();
  }

  /** Equations that make all these outputs the same. */
  private static List<Equation> alike(List<List<Token>> outputs) {
    return outputs.stream().skip(1).map(other -> new Equation(outputs.get(0), other)).toList();
  }

  private static List<Token> followed(List<Token> tokens, Token last) {
    return Stream.concat(tokens.stream(), Stream.of(last)).toList();
  }

  private Search.@Nullable Subject claim(Optional<Both<W>> runs, Equation equation, Turn turn) {
    budget.spend(Token.COST * equation.size());
    if (turn.isImpossible()
        || (turn.isEnd() && runs.filter(both -> !both.left().isAccepting()).isPresent())) {
      return null;
    }
    Set<Term.Variable> kept =
        turn.isEnd() ? Set.of() : turn.keptWith(new Claim<>(this, runs, Equation.SOLVED));
    Equation rest = instances.choose(equation.cancelled(turn.cases()), kept, turn);
    if (rest.equals(Equation.SOLVED)) {
      return null;
    }
    return turn.isEnd() || (runs.isEmpty() && rest.equals(Equation.BROKEN))
        ? Search.Suspect.ONLY
        : new Claim<>(this, runs, rest);
  }
}
