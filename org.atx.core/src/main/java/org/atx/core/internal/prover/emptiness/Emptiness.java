package org.atx.core.internal.prover.emptiness;

import java.util.List;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.c.CAlphabet;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Residual;
import org.atx.core.internal.match.Scanner;
import org.atx.core.internal.prover.search.ProofResult;
import org.atx.core.internal.prover.search.Question;
import org.atx.core.internal.prover.search.RefinementLoop;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.term.Term;
import org.atx.core.transducer.Keying;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/**
 * The question whether a pattern matches at the start of no input. This is the emptiness test of a
 * nondeterministic automaton: the search follows one strand of the pattern at a time, so it meets
 * as many states as the pattern has, and not all their subsets.
 *
 * <p>For {@code "a" and not [a-z]}, each case of the first letter fails, which is the proof.
 */
public final class Emptiness extends Question {
  private record Unmatched(Residual residual) implements InputSearch.Subject {
    @Override
    public InputSearch.@Nullable Subject next(Branch branch) {
      Residual rest = branch.read(residual).next();
      if (rest.hasMatched() || rest.hasFailed()) {
        return rest.hasMatched() ? InputSearch.Suspect.ONLY : null;
      }
      return new Unmatched(rest.only(branch.cases().choose(rest.size())));
    }

    @Override
    public InputSearch.Subject map(UnaryOperator<Term> image) {
      return new Unmatched(residual.map(image));
    }
  }

  private final Program program;
  private final Alphabet alphabet;

  public Emptiness(Program program, Alphabet alphabet) {
    super(alphabet, Keying.NONE, input -> Scanner.matchStart(program, input.letters()).isPresent());
    this.program = program;
    this.alphabet = alphabet;
  }

  /**
   * Whether a word that is read off the pattern can refute it. Letters of C need to be operations.
   */
  public boolean hasFreeLetters() {
    return !CAlphabet.describes(alphabet);
  }

  public ProofResult trySample() {
    InputSearch.Input input =
        new InputSearch.Input(List.of(), SampleMatch.of(program.pattern(), alphabet, true));
    boolean matches =
        program.pattern() instanceof Word.Literal
            ? !input.letters().isEmpty()
            : isCounterexample(input);
    return matches ? new ProofResult.Refuted(input) : ProofResult.NOT_PROVED;
  }

  public ProofResult search(Budget budget) {
    return RefinementLoop.search(this, budget, work -> new Unmatched(program.start()));
  }
}
