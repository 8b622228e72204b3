package org.atx.core.decide;

import java.util.List;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.internal.match.Program;
import org.atx.core.internal.match.Residual;
import org.atx.core.internal.match.Scanner;
import org.atx.core.internal.symbolic.Search;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.transducer.Keying;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** Looks for an input at whose start a pattern matches. */
record Emptiness(Residual residual) implements Search.Subject {

  static Verdict<List<Letter>> decide(Word pattern, Alphabet alphabet, Budget budget) {
    Program program = Program.of(pattern, alphabet);
    return new Attempts(alphabet, Keying.NONE, budget)
        .search(
            own -> new Emptiness(program.start()),
            input -> Scanner.matchStart(program, input.letters()).map(match -> input.letters()));
  }

  @Override
  public Search.@Nullable Subject next(Turn turn) {
    Residual rest = turn.read(residual).next();
    if (rest.hasMatched() || rest.hasFailed()) {
      return rest.hasMatched() ? Search.Suspect.ONLY : null;
    }
    // One strand is enough for a match, and there are far fewer strands than sets of them.
    return new Emptiness(rest.only(turn.cases().choose(rest.size())));
  }

  @Override
  public Search.Subject map(UnaryOperator<Term> image) {
    return new Emptiness(residual.map(image));
  }
}
