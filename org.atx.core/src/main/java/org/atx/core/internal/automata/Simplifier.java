package org.atx.core.internal.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.internal.util.Lists;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.word.Construct;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a pruned word without captures by identities that hold for finite and infinite words,
 * and for all bindings. Alternatives are factored only where that is shorter to write.
 */
final class Simplifier {
  private static final int UNBOUNDED = Word.Repeat.UNBOUNDED;
  private static final long MAX_SIZE = 50_000_000;
  private static final int MAX_FACTORING_DEPTH = 6;
  private static final int FEWEST_LETTERS_OF_A_CLASS = 3;

  private final Fold<Long> shortest = Shapes.shortest(1);
  private final Fold<Long> widths = new Fold<>(word -> null, Simplifier::width);

  private Simplifier() {}

  static Word simplify(Word word) {
    return word.size() > MAX_SIZE
        ? word
        : new Fold<>(Simplifier::leaf, new Simplifier()::combine).of(word);
  }

  private static @Nullable Word leaf(Word word) {
    if (word instanceof Word.CharClass letters) {
      return charClass(letters.set());
    }
    return Construct.isFilter(word) || Words.operands(word).isEmpty() ? word : null;
  }

  private Word combine(Word word, List<Word> operands) {
    if (word instanceof Word.Union) {
      return union(operands, MAX_FACTORING_DEPTH);
    } else if (word instanceof Word.Repeat repeat) {
      return repeat(operands.get(0), repeat.min(), repeat.max());
    }
    return word instanceof Word.Forever ? forever(operands.get(0)) : concat(operands);
  }

  private static Word charClass(CodePointSet set) {
    return set.equals(CodePointSet.ALL) ? Word.ANY : Words.charClass(set);
  }

  private Word repeat(Word body, int min, int max) {
    if (isAlwaysInfinite(body)) {
      return Words.repeat(body, Math.min(min, 1), 1);
    }
    boolean nullable = shortest.of(body) == 0;
    if (nullable && max == 1) {
      return body;
    } else if (max == UNBOUNDED && (min == 0 || nullable)) {
      return Words.star(union(rounds(body), MAX_FACTORING_DEPTH));
    } else if (body instanceof Word.Repeat inner && inner.min() <= 1 && inner.max() == UNBOUNDED) {
      return Words.repeat(inner.body(), min * inner.min(), UNBOUNDED);
    }
    return Words.repeat(body, min, max);
  }

  /** Words whose union has the same star as the body. */
  private List<Word> rounds(Word body) {
    Set<Word> rounds = new LinkedHashSet<>();
    Deque<Word> pending = new ArrayDeque<>(List.of(body));
    while (!pending.isEmpty()) {
      Word word = pending.pop();
      if (word instanceof Word.Union
          || (word instanceof Word.Repeat repeat && repeat.min() <= 1)
          || (word instanceof Word.Concat && shortest.of(word) == 0)) {
        List<Word> operands = new ArrayList<>(Words.operands(word));
        Collections.reverse(operands);
        operands.forEach(pending::push);
      } else {
        rounds.add(word);
      }
    }
    return List.copyOf(rounds);
  }

  private static boolean isAlwaysInfinite(Word word) {
    return word instanceof Word.Forever forever && !Shapes.mayHoldEmpty(forever.body());
  }

  private static Word forever(Word body) {
    if (body instanceof Word.Forever) {
      return body;
    } else if (body instanceof Word.Repeat repeat && repeat.min() > 0) {
      return forever(repeat.body());
    }
    List<Word> factors = Shapes.factors(body);
    for (int period = 1; period <= factors.size() / 2; period++) {
      if (factors.size() % period == 0
          && Lists.commonPrefix(factors, factors.subList(period, factors.size()))
              == factors.size() - period) {
        return forever(Words.concat(factors.subList(0, period)));
      }
    }
    return Words.forever(body);
  }

  private Word concat(List<Word> parts) {
    Word whole = Words.concat(parts);
    if (Shapes.parts(whole).stream()
        .noneMatch(part -> part instanceof Word.Repeat || part instanceof Word.Forever)) {
      return whole;
    }
    List<Word> factors = Shapes.factors(whole);
    List<Word> done = new ArrayList<>();
    for (int next = 0; next < factors.size(); ) {
      Word factor = factors.get(next++);
      if (factor instanceof Word.Repeat repeat) {
        next += appendRepeat(done, repeat, factors.subList(next, factors.size()));
      } else if (factor instanceof Word.Forever forever) {
        appendForever(done, forever);
        next = isAlwaysInfinite(forever) ? factors.size() : next;
      } else {
        done.add(factor);
      }
    }
    return Words.concat(done);
  }

  /**
   * Joins it with a like one before it, or turns x (y x)* y into (x y)+. Returns how much of the
   * rest it took.
   */
  private int appendRepeat(List<Word> done, Word.Repeat repeat, List<Word> rest) {
    if (!done.isEmpty()
        && done.get(done.size() - 1) instanceof Word.Repeat before
        && before.body().equals(repeat.body())
        && (before.max() == UNBOUNDED || repeat.max() == UNBOUNDED)
        && (long) before.min() + repeat.min() < UNBOUNDED) {
      done.set(
          done.size() - 1, Words.repeat(repeat.body(), before.min() + repeat.min(), UNBOUNDED));
      return 0;
    }
    List<Word> round = Shapes.factors(repeat.body());
    int behind = Lists.commonSuffix(done, round);
    int ahead = round.size() - behind;
    if (repeat.min() > 0 || repeat.max() != UNBOUNDED || Lists.commonPrefix(rest, round) < ahead) {
      done.add(repeat);
      return 0;
    }
    done.subList(done.size() - behind, done.size()).clear();
    Collections.rotate(round, behind);
    done.add(repeat(Words.concat(round), 1, UNBOUNDED));
    return ahead;
  }

  /** Starts the loop as early as it can: x forever(y x) is forever(x y). */
  private static void appendForever(List<Word> done, Word.Forever forever) {
    Deque<Word> round = new ArrayDeque<>(Shapes.factors(forever.body()));
    while (!done.isEmpty()) {
      Word last = done.get(done.size() - 1);
      if (last.equals(round.getLast())) {
        round.addFirst(round.removeLast());
      } else if (!(last instanceof Word.Repeat repeat
          && Shapes.factors(repeat.body()).equals(List.copyOf(round)))) {
        break;
      }
      done.remove(done.size() - 1);
    }
    done.add(Words.forever(Words.concat(List.copyOf(round))));
  }

  private Word union(List<Word> parts, int depth) {
    Set<Word> alternatives = new LinkedHashSet<>();
    for (Word part : Shapes.alternatives(Words.union(parts))) {
      if (part instanceof Word.Repeat repeat && repeat.max() == 1) {
        alternatives.add(Word.EMPTY);
        alternatives.addAll(Shapes.alternatives(repeat.body()));
      } else {
        alternatives.add(part);
      }
    }
    boolean optional = alternatives.remove(Word.EMPTY);
    for (Word part : List.copyOf(alternatives)) {
      if (part instanceof Word.Repeat repeat && repeat.min() <= 1 && alternatives.contains(part)) {
        alternatives.remove(repeat.body());
        if (repeat.min() == 0) {
          alternatives.remove(Words.repeat(repeat.body(), 1, repeat.max()));
        }
      }
    }
    List<Word> merged = withClass(List.copyOf(alternatives));
    if (depth > 0 && merged.size() > 1) {
      merged = factored(factored(merged, true, depth), false, depth);
    }
    Word union =
        Words.union(
            merged.stream().sorted(Comparator.comparing(Construct.FOREVER::occursIn)).toList());
    return optional ? repeat(union, 0, 1) : union;
  }

  private static List<Word> withClass(List<Word> alternatives) {
    if (alternatives.contains(Word.ANY)) {
      return alternatives.stream()
          .filter(
              word ->
                  word instanceof Word.Any
                      || word instanceof Word.Insert
                      || !LetterPredicates.isLetter(word))
          .toList();
    }
    List<CodePointSet> sets =
        alternatives.stream().map(Simplifier::codePoints).filter(set -> !set.isEmpty()).toList();
    CodePointSet all = CodePointSet.unionOf(sets);
    if (sets.size() < 2
        || (all.size() < FEWEST_LETTERS_OF_A_CLASS
            && sets.stream().allMatch(set -> set.size() == 1))) {
      return alternatives;
    }
    Word merged = charClass(all);
    return alternatives.stream()
        .map(word -> codePoints(word).isEmpty() ? word : merged)
        .distinct()
        .toList();
  }

  private static CodePointSet codePoints(Word word) {
    if (word instanceof Word.Literal literal
        && literal.size() == 1
        && literal.letters().get(0).isCodePoint()) {
      return CodePointSet.of(literal.letters().get(0).codePoint());
    }
    return word instanceof Word.CharClass letters ? letters.set() : CodePointSet.EMPTY;
  }

  /** Pulls out what alternatives with the same first or last factor have in common. */
  private List<Word> factored(List<Word> alternatives, boolean byFirst, int depth) {
    Map<Word, List<Word>> groups = new LinkedHashMap<>();
    for (Word alternative : alternatives) {
      List<Word> parts = Shapes.parts(alternative);
      Word key = parts.isEmpty() ? alternative : parts.get(byFirst ? 0 : parts.size() - 1);
      if (key instanceof Word.Literal literal && literal.size() > 1) {
        key = Words.letter(literal.letters().get(byFirst ? 0 : literal.letters().size() - 1));
      }
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(alternative);
    }
    List<Word> result = new ArrayList<>();
    for (List<Word> group : groups.values()) {
      Word listed = Words.union(group);
      Word shared =
          group.size() > 1 ? shared(group.stream().map(Shapes::factors).toList(), depth) : listed;
      result.addAll(
          group.size() > 1 && widths.of(shared) < widths.of(listed) ? List.of(shared) : group);
    }
    return result;
  }

  private Word shared(List<List<Word>> group, int depth) {
    List<Word> first = group.get(0);
    int prefix =
        group.stream().mapToInt(other -> Lists.commonPrefix(first, other)).min().orElseThrow();
    int suffix =
        group.stream()
            .mapToInt(other -> Math.min(Lists.commonSuffix(first, other), other.size() - prefix))
            .min()
            .orElseThrow();
    Word middle =
        union(
            group.stream()
                .map(factors -> Words.concat(factors.subList(prefix, factors.size() - suffix)))
                .toList(),
            depth - 1);
    return concat(
        List.of(
            Words.concat(first.subList(0, prefix)),
            middle,
            Words.concat(first.subList(first.size() - suffix, first.size()))));
  }

  /** About how many characters it takes to write the word. */
  private static long width(Word word, List<Long> operands) {
    if (word instanceof Word.Literal literal) {
      return literal.letters().stream().allMatch(Letter::isCodePoint)
          ? literal.size() + 2
          : 10 * literal.size();
    } else if (operands.isEmpty()) {
      return "[a-z]".length();
    }
    long punctuation =
        word instanceof Word.Union
            ? 3L * operands.size() - 1
            : word instanceof Word.Forever ? "forever()".length() : operands.size();
    return punctuation + operands.stream().mapToLong(Long::longValue).sum();
  }
}
