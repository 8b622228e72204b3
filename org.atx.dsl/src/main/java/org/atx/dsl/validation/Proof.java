package org.atx.dsl.validation;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;

/**
 * The work that one {@code assert} line asks for. It holds nothing of the syntax tree, so any
 * thread may do it, also after the file has changed.
 */
public final class Proof {
  /** What an attempt has found. It names no place, so it fits each proof of the same question. */
  public static final class Outcome {
    private final Optional<Finding> finding;

    private Outcome(Optional<Finding> finding) {
      this.finding = finding;
    }

    /** An attempt that has ended without an answer. */
    public static Outcome unknown(String reason) {
      return new Outcome(
          Optional.of(
              Finding.of(Code.UNDECIDED, Finding.Part.WHOLE, "cannot decide this: " + reason)));
    }

    /** A vacuous assertion is worth a warning, but it holds. */
    public Answer.Kind kind() {
      return switch (finding.map(Finding::code).orElse(Code.VACUOUS)) {
        case VACUOUS -> Answer.Kind.YES;
        case UNDECIDED -> Answer.Kind.UNKNOWN;
        default -> Answer.Kind.NO;
      };
    }
  }

  private final SourceRange range;
  private final Transducer<?> subject;
  private final Supplier<List<Object>> question;
  private final Function<Budget, Optional<Finding>> search;
  private final CheckCache cache;

  /** {@code operand} is the transducer or pattern on the right, if there is one. */
  Proof(
      SourceRange range,
      Transducer<?> subject,
      Optional<Object> operand,
      Function<Budget, Optional<Finding>> search,
      CheckCache cache) {
    this.range = range;
    this.subject = subject;
    this.search = search;
    this.cache = cache;
    question =
        Suppliers.memoize(
            () ->
                List.of(
                    Proof.class,
                    range.text(),
                    Shape.of(subject),
                    operand.map(
                        right -> right instanceof Transducer<?> other ? Shape.of(other) : right)));
  }

  /** The line. */
  public SourceRange range() {
    return range;
  }

  /** Equal for two proofs unless an edit between them has touched what the line says. */
  public Object question() {
    return question.get();
  }

  /** The outcome of the latest attempt at this question, if that is remembered. */
  public Optional<Outcome> known() {
    return cache.find(question.get());
  }

  boolean isKnownToBeClean() {
    return known().filter(outcome -> outcome.finding.isEmpty()).isPresent();
  }

  /**
   * Searches for an answer, and remembers it.
   *
   * @param effort multiplies the standard budget
   * @throws java.util.concurrent.CancellationException once the signal is true
   */
  public Outcome attempt(double effort, BooleanSupplier cancelled) {
    Outcome outcome;
    try {
      outcome = new Outcome(search.apply(Budget.standard().times(effort).cancelledBy(cancelled)));
    } catch (LimitExceededException e) {
      outcome = Outcome.unknown(String.valueOf(e.getMessage()));
    }
    cache.put(question.get(), outcome);
    return outcome;
  }

  /** What an outcome has to report at this line. */
  public Optional<Diagnostic> problem(Outcome outcome) {
    return outcome.finding.map(
        found ->
            found.code() == Code.UNDECIDED
                ? Claims.undecided(range, found.message())
                : found.located(subject, place -> false, range));
  }
}
