package org.atx.core.internal.prover.comparison;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.term.CodePointSet;

/**
 * Finds a few code points of a class that stand for all of it: an equation in which a letter is
 * spelled in some ways holds for the whole class if it holds for these.
 *
 * <p>Among code points whose spellings have the same lengths, the equation's {@link WordPolynomial}
 * is linear in the digits of the spellings. So a code point is needed only if its digits break a
 * linear relation that those of all earlier ones keep. A letter that is only copied needs two; with
 * {@code upper}, each code point of the class is looked at once.
 */
final class TestLetters {
  private static final CodePointSet READABLE = CodePointSet.range('a', 'z');

  /** So that a sum of products of coefficients and code points fits into a {@code long}. */
  private static final int MOST_BITS = 30;

  private static final int LONGEST_SPELLING = 2_000;

  private record Question(List<Spelling> spellings, CodePointSet letters) {}

  /**
   * A basis of the linear relations that some vectors all keep. A letter that is only copied needs
   * two; with {@code upper}, each code point of the class is looked at once.
   */
  private static final class Relations {
    private final List<long[]> basis = new ArrayList<>();

    /** Of no vector yet. */
    Relations(int dimension) {
      for (int i = 0; i < dimension; i++) {
        basis.add(new long[dimension]);
        basis.get(i)[i] = 1;
      }
    }

    /** Adds a vector; false if it keeps all relations. */
    boolean add(int[] vector) {
      for (long[] broken : basis) {
        long error = product(broken, vector);
        if (error != 0) {
          basis.remove(broken);
          basis.replaceAll(other -> difference(error, other, product(other, vector), broken));
          return true;
        }
      }
      return false;
    }

    private static long product(long[] relation, int[] vector) {
      long sum = 0;
      for (int i = 0; i < vector.length; i++) {
        sum += relation[i] * vector[i];
      }
      return sum;
    }

    private static long[] difference(long a, long[] x, long b, long[] y) {
      List<BigInteger> exact =
          IntStream.range(0, x.length)
              .mapToObj(i -> times(a, x[i]).subtract(times(b, y[i])))
              .toList();
      BigInteger divisor = exact.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
      if (exact.stream().anyMatch(number -> number.divide(divisor).bitLength() > MOST_BITS)) {
        throw new LimitExceededException("the built-in words are too entangled to compare");
      }
      return exact.stream().mapToLong(number -> number.divide(divisor).longValue()).toArray();
    }

    private static BigInteger times(long a, long b) {
      return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
    }
  }

  private final Budget budget;
  private final Map<Question, List<String>> known = new HashMap<>();

  TestLetters(Budget budget) {
    this.budget = budget;
  }

  List<String> of(List<Spelling> spellings, CodePointSet letters) {
    return known.computeIfAbsent(new Question(spellings, letters), this::sweep);
  }

  private List<String> sweep(Question question) {
    Stream<String> letters =
        IntStream.concat(
                question.letters.intersect(READABLE).stream(),
                question.letters.minus(READABLE).stream())
            .mapToObj(Character::toString);
    if (question.spellings.stream().allMatch(Spelling.PLAIN::equals)) {
      return letters.limit(2).toList();
    }
    Map<List<Integer>, Relations> byLengths = new HashMap<>();
    List<String> needed = new ArrayList<>();
    letters.forEach(
        letter -> {
          // With a constant first, linear relations can have a constant term.
          StringBuilder spelled = new StringBuilder().appendCodePoint(1);
          List<Integer> ends = new ArrayList<>();
          for (Spelling spelling : question.spellings) {
            spelled.append(spelling.apply(letter));
            ends.add(spelled.codePointCount(0, spelled.length()));
          }
          int[] digits = spelled.codePoints().toArray();
          if (digits.length > LONGEST_SPELLING) {
            throw new LimitExceededException("the built-in words are too long to compare");
          }
          budget.spend(2L + digits.length * digits.length / Long.SIZE);
          if (byLengths.computeIfAbsent(ends, key -> new Relations(digits.length)).add(digits)) {
            needed.add(letter);
          }
        });
    return needed;
  }
}
