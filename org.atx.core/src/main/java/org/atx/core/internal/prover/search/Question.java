package org.atx.core.internal.prover.search;

import java.util.Optional;
import java.util.function.Predicate;
import org.atx.core.internal.symbolic.InputSearch;
import org.atx.core.transducer.Keying;
import org.atx.core.word.Alphabet;

/**
 * A claim about all inputs. Each kind of claim is a subclass, which strategies pick by its type.
 */
public abstract class Question {
  final Alphabet alphabet;
  final Keying keying;
  final Predicate<InputSearch.Input> isCounterexample;

  protected Question(
      Alphabet alphabet, Keying keying, Predicate<InputSearch.Input> isCounterexample) {
    this.alphabet = alphabet;
    this.keying = keying;
    this.isCounterexample = isCounterexample;
  }

  /** Whether running shows that an input refutes the claim. */
  public final boolean isCounterexample(InputSearch.Input input) {
    return isCounterexample.test(input);
  }

  /** What in the transducers may be the cause if no strategy has an answer. */
  public Optional<String> obstacle() {
    return Optional.empty();
  }
}
