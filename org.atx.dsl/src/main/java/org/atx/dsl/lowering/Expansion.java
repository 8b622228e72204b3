package org.atx.dsl.lowering;

import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.atx.core.c.CAlphabet;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.eclipse.emf.ecore.EObject;

/** Writes out the uses of words and templates in one file, within the {@link Limits}. */
final class Expansion {
  private final Predicate<EObject> isFaulty;
  private final long fileAllowance;
  private final Supplier<CAlphabet> operations;
  private final BiFunction<Expression, Environment, Lowered<?>> transducers;
  private long fileSize;
  private long wordSize;
  private long copies = 1;
  private int depth;

  Expansion(
      Predicate<EObject> isFaulty,
      int sourceLength,
      Supplier<CAlphabet> operations,
      BiFunction<Expression, Environment, Lowered<?>> transducers) {
    this.transducers = transducers;
    this.operations = operations;
    this.isFaulty = isFaulty;
    fileAllowance = (long) Limits.EXPANDED_FILE_SIZE + sourceLength;
  }

  /** Gives up unless a declaration or claim has passed the checks of names and forms. */
  void requireSound(EObject element) {
    if (isFaulty.test(element)) {
      throw new Abandoned();
    }
  }

  long fileSize() {
    return fileSize;
  }

  /** The letters of all transducers of the file that read C. */
  CAlphabet operations() {
    return operations.get();
  }

  /** The transducer that an expression within a word names. Its size is not the word's. */
  Transducer<?> transducer(Expression expression, Environment environment) {
    long size = wordSize;
    long times = copies;
    copies = 1;
    try {
      return transducers.apply(expression, environment).transducer();
    } finally {
      wordSize = size;
      copies = times;
    }
  }

  /** Starts on the next pattern or output. */
  void startWord() {
    wordSize = 0;
  }

  /** Lowers the body of the word or template that a call names. */
  <T> T call(Call call, Environment caller, Function<Environment, T> body) {
    requireSound(call.getTarget());
    try {
      return body.apply(caller.enter(call));
    } catch (Refusal refusal) {
      throw refusal.seenFrom(Ranges.of(call));
    }
  }

  /** Lowers an element one level further down. */
  <T> T nested(EObject element, Supplier<T> lower) {
    spend(1, element);
    if (depth == Limits.EXPANDED_DEPTH) {
      throw past(element, "this nests deeper than the limit of %,d levels", Limits.EXPANDED_DEPTH);
    }
    depth++;
    try {
      return lower.get();
    } finally {
      depth--;
    }
  }

  /** Lowers a word that stands for so many copies of itself. */
  <T> T repeated(long times, Supplier<T> lower) {
    long before = copies;
    copies = Math.min(before * Math.max(1, times), Limits.EXPANDED_SIZE + 1);
    try {
      return lower.get();
    } finally {
      copies = before;
    }
  }

  void spend(long size, EObject element) {
    if (fileSize > fileAllowance) {
      throw new Abandoned();
    }
    wordSize += size * copies;
    fileSize += size;
    if (fileSize > fileAllowance) {
      throw past(
          element,
          "the file grows by more than the limit of %,d letters and operators",
          Limits.EXPANDED_FILE_SIZE);
    }
    if (wordSize > Limits.EXPANDED_SIZE) {
      throw past(
          element,
          "this is longer than the limit of %,d letters and operators",
          Limits.EXPANDED_SIZE);
    }
  }

  private static Refusal past(EObject element, String message, int limit) {
    return new Refusal(
        Code.LIMIT,
        Ranges.of(element),
        "written out, " + String.format(Locale.ROOT, message, limit));
  }
}
