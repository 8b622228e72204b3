package org.atx.core.internal.solve.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.atx.core.Budget;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;

/**
 * Sorts all code points by where their images under a built-in word lead an automaton: the inverse
 * image of a regular language under a homomorphism. If "A" leads to q, then through {@code upper}
 * so does "a". A change of case costs a step for each letter that it changes; {@code hex} goes by
 * blocks of numbers that share their first digits.
 */
final class Preimages {
  private static final int MOST_HEX_DIGITS = 6;
  private static final CodePointSet HEX_DIGITS = CodePointSet.parse("[0-9a-f]");
  private static final int FEW_LETTERS = 64;
  private static final int RADIX = 16;
  private static final int LETTERS_PER_STEP = 2;

  /** The few code points that a change of case changes, found when they are first needed. */
  private record Changes(Map<Integer, String> images, CodePointSet set, CodePointSet starts) {
    static final Changes UPPER = of(Builtin.UPPER);
    static final Changes LOWER = of(Builtin.LOWER);

    private static Changes of(Builtin call) {
      Map<Integer, String> images = new LinkedHashMap<>();
      IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
          .filter(
              c -> Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c))
          .filter(c -> !call.apply(c).equals(Character.toString(c)))
          .forEach(c -> images.put(c, call.apply(c)));
      return new Changes(
          images,
          CodePointSet.unionOf(images.keySet().stream().map(CodePointSet::of).toList()),
          CodePointSet.unionOf(
              images.values().stream()
                  .map(image -> CodePointSet.of(image.codePointAt(0)))
                  .toList()));
    }

    static Changes by(Builtin call) {
      return call.equals(Builtin.UPPER) ? UPPER : LOWER;
    }
  }

  private record Ahead(DfaState state, int digits) {}

  private final Budget budget;
  private final Map<DfaState, List<CodePointSet>> sources = new LinkedHashMap<>();
  private final Map<Ahead, Optional<DfaState>> onlyTargets = new HashMap<>();

  private Preimages(Budget budget) {
    this.budget = budget;
  }

  /** The code points that are not their own image. */
  static CodePointSet changedBy(Builtin call) {
    return call instanceof Builtin.Hex ? CodePointSet.ALL : Changes.by(call).set;
  }

  /** A class that holds the first letter of the image of each of these code points. */
  static CodePointSet starts(Builtin call, CodePointSet set, Budget budget) {
    if (call instanceof Builtin.Hex) {
      return HEX_DIGITS;
    }
    Changes changes = Changes.by(call);
    CodePointSet changed = set.intersect(changes.set);
    budget.spend(changes.set.rangeCount() / RADIX);
    CodePointSet images =
        changed.size() > FEW_LETTERS
            ? changes.starts
            : CodePointSet.unionOf(
                changed.stream()
                    .mapToObj(c -> CodePointSet.of(call.apply(c).codePointAt(0)))
                    .toList());
    return set.minus(changed).union(images);
  }

  static int hexDigits(int codePoint) {
    return Integer.toHexString(codePoint).length();
  }

  /** The code points whose number has so many hexadecimal digits. */
  static CodePointSet withHexDigits(int digits) {
    return CodePointSet.range(digits == 1 ? 0 : power(digits - 1), power(digits) - 1);
  }

  static Map<DfaState, CodePointSet> moves(Builtin call, DfaState state, Budget budget) {
    Preimages preimages = new Preimages(budget);
    if (call instanceof Builtin.Hex hex) {
      preimages.sortByNumber(hex.width(), state);
    } else {
      preimages.sortByCase(Changes.by(call), state);
    }
    Map<DfaState, CodePointSet> moves = new LinkedHashMap<>();
    preimages.sources.forEach((target, sets) -> moves.put(target, CodePointSet.unionOf(sets)));
    return moves;
  }

  private void add(DfaState target, CodePointSet set) {
    budget.spend(1);
    if (!set.isEmpty()) {
      sources.computeIfAbsent(target, unused -> new ArrayList<>()).add(set);
    }
  }

  private void sortByCase(Changes changes, DfaState state) {
    budget.spend(changes.images.size() / LETTERS_PER_STEP);
    List<CodePointSet> diverted = new ArrayList<>();
    changes.images.forEach(
        (codePoint, image) -> {
          DfaState target = state.after(image, budget);
          if (!target.equals(state.after(codePoint, budget))) {
            diverted.add(CodePointSet.of(codePoint));
            add(target, CodePointSet.of(codePoint));
          }
        });
    CodePointSet gone = CodePointSet.unionOf(diverted);
    state.moves(budget).forEach((target, on) -> add(target, on.minus(gone)));
  }

  private void sortByNumber(int width, DfaState state) {
    for (int digits = 1; digits <= MOST_HEX_DIGITS; digits++) {
      DfaState padded = state.after("0".repeat(Math.max(0, width - digits)), budget);
      for (int first = digits == 1 ? 0 : 1; first < RADIX; first++) {
        sortBlock(afterDigit(padded, first), first * power(digits - 1), digits - 1);
      }
    }
  }

  /** Sorts the code points that differ from the lowest in their last digits only. */
  private void sortBlock(DfaState state, int lowest, int digits) {
    if (lowest > Character.MAX_CODE_POINT) {
      return;
    }
    Optional<DfaState> target = onlyTarget(state, digits);
    if (target.isPresent()) {
      add(target.get(), CodePointSet.range(lowest, lowest + power(digits) - 1));
      return;
    }
    for (int digit = 0; digit < RADIX; digit++) {
      sortBlock(afterDigit(state, digit), lowest + digit * power(digits - 1), digits - 1);
    }
  }

  /** Where so many digits lead, if that does not depend on which they are. */
  private Optional<DfaState> onlyTarget(DfaState state, int digits) {
    if (digits == 0) {
      return Optional.of(state);
    }
    Ahead ahead = new Ahead(state, digits);
    if (!onlyTargets.containsKey(ahead)) {
      budget.spend(RADIX);
      List<Optional<DfaState>> targets =
          IntStream.range(0, RADIX)
              .mapToObj(digit -> onlyTarget(afterDigit(state, digit), digits - 1))
              .distinct()
              .toList();
      onlyTargets.put(ahead, targets.size() == 1 ? targets.get(0) : Optional.empty());
    }
    return Objects.requireNonNull(onlyTargets.get(ahead));
  }

  private DfaState afterDigit(DfaState state, int digit) {
    return state.after(Character.forDigit(digit, RADIX), budget);
  }

  private static int power(int digits) {
    return 1 << (4 * digits);
  }
}
