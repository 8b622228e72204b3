package org.atx.core.word;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.atx.core.Internal;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * What can be read off a pattern without matching it.
 *
 * @hidden
 */
@Internal
public final class Patterns {
  private static final long UNBOUNDED = Integer.MAX_VALUE;

  private Patterns() {}

  /** The parameters that every match binds. */
  public static Set<String> bound(Word pattern) {
    Set<String> names = new LinkedHashSet<>();
    if (pattern instanceof Word.Union union) {
      names.addAll(bound(union.parts().get(0)));
      union.parts().forEach(part -> names.retainAll(bound(part)));
      return names;
    }
    if (pattern instanceof Word.Longest longest) {
      return bound(longest.body());
    }
    if (pattern instanceof Word.Not
        || pattern instanceof Word.Lookaround
        || (pattern instanceof Word.Repeat repeat && repeat.min() == 0)) {
      return names;
    }
    Words.operands(pattern).forEach(operand -> names.addAll(bound(operand)));
    if (pattern instanceof Word.Capture capture) {
      names.add(capture.name());
    } else if (!(pattern instanceof Word.Where)) {
      Words.terms(pattern).forEach(term -> names.addAll(Terms.parameters(term)));
    }
    return names;
  }

  /**
   * The most letters after the first that matching may have to read, with {@code end} counted as a
   * letter. Empty if there is no bound.
   */
  public static OptionalInt lookahead(Word pattern) {
    long length = longest(pattern, new HashMap<>());
    return length >= UNBOUNDED
        ? OptionalInt.empty()
        : OptionalInt.of((int) Math.max(0, length - 1));
  }

  /** The number of letters in each match, if it is plain to see that all have the same. */
  public static OptionalInt fixedLength(Word pattern) {
    if (pattern instanceof Word.Literal literal) {
      return OptionalInt.of(literal.letters().size());
    } else if (pattern instanceof Word.Lookaround) {
      return OptionalInt.of(0);
    } else if (pattern instanceof Word.Longest longest) {
      return fixedLength(longest.body());
    } else if (pattern instanceof Word.CharClass
        || pattern instanceof Word.Any
        || pattern instanceof Word.Event
        || pattern instanceof Word.Not) {
      return OptionalInt.of(1);
    }
    List<OptionalInt> parts = Words.operands(pattern).stream().map(Patterns::fixedLength).toList();
    if (parts.isEmpty() || parts.contains(OptionalInt.empty())) {
      return OptionalInt.empty();
    } else if (pattern instanceof Word.Concat) {
      return OptionalInt.of(parts.stream().mapToInt(OptionalInt::getAsInt).sum());
    } else if (pattern instanceof Word.Repeat repeat) {
      return repeat.min() == repeat.max()
          ? OptionalInt.of(repeat.min() * parts.get(0).getAsInt())
          : OptionalInt.empty();
    }
    return Set.copyOf(parts).size() == 1 ? parts.get(0) : OptionalInt.empty();
  }

  /** Whether the empty word is one of a pattern's, if that has no condition and no context. */
  public static boolean hasEmptyWord(Word pattern) {
    if (pattern instanceof Word.Literal literal) {
      return literal.size() == 0;
    } else if (pattern instanceof Word.Repeat repeat) {
      return repeat.min() == 0 || hasEmptyWord(repeat.body());
    } else if (pattern instanceof Word.Concat concat) {
      return concat.parts().stream().allMatch(Patterns::hasEmptyWord);
    }
    return (pattern instanceof Word.Union || pattern instanceof Word.Capture)
        && Words.operands(pattern).stream().anyMatch(Patterns::hasEmptyWord);
  }

  /** Whether a match may have no letter, as far as its shape shows. */
  public static boolean mayBeEmpty(Word pattern) {
    if (pattern instanceof Word.Literal literal) {
      return literal.size() == 0;
    } else if (pattern instanceof Word.Lookaround
        || (pattern instanceof Word.Repeat repeat && repeat.min() == 0)) {
      return true;
    }
    List<Word> operands = pattern instanceof Word.Not ? List.of() : Words.operands(pattern);
    return pattern instanceof Word.Concat
        ? operands.stream().allMatch(Patterns::mayBeEmpty)
        : operands.stream().anyMatch(Patterns::mayBeEmpty);
  }

  /** Whether the same letters may fail to match in another place. */
  public static boolean looksPastItsMatch(Word pattern) {
    return pattern instanceof Word.End
        || Construct.CONTEXT.occursIn(pattern)
        || (pattern instanceof Word.Not && !isOneLetter(pattern))
        || Words.operands(pattern).stream().anyMatch(Patterns::looksPastItsMatch);
  }

  /** Whether the first letter alone settles the match. */
  public static boolean isOneLetter(Word pattern) {
    return lookahead(pattern).equals(OptionalInt.of(0));
  }

  /** The pattern with other names for its parameters and captures. */
  public static Word renamed(Word pattern, UnaryOperator<String> names) {
    return Words.mapTerms(
        withCapturesRenamed(pattern, names),
        term ->
            Terms.replace(
                term,
                leaf ->
                    leaf instanceof Term.Parameter parameter
                        ? Terms.parameter(names.apply(parameter.name()))
                        : leaf));
  }

  private static Word withCapturesRenamed(Word pattern, UnaryOperator<String> names) {
    return pattern instanceof Word.Capture capture
        ? Words.capture(withCapturesRenamed(capture.body(), names), names.apply(capture.name()))
        : Words.mapOperands(pattern, operand -> withCapturesRenamed(operand, names));
  }

  /**
   * The pattern with none of the taken names among its parameters. Its own are then taken too. The
   * names of keys stay.
   */
  public static Word renamedApart(Word pattern, Set<String> taken, Collection<String> keys) {
    Set<String> own = Words.parameters(pattern);
    own.removeAll(keys);
    taken.addAll(keys);
    Map<String, String> names = new HashMap<>();
    for (String name : own) {
      String fresh = name;
      for (int n = 2; taken.contains(fresh) || (!fresh.equals(name) && own.contains(fresh)); n++) {
        fresh = name + n;
      }
      taken.add(fresh);
      names.put(name, fresh);
    }
    return own.isEmpty() ? pattern : renamed(pattern, name -> names.getOrDefault(name, name));
  }

  /**
   * The code points at which a pattern over text matches, if it is made of single letters, classes
   * and {@code end} with {@code |}, {@code and} and {@code not} alone.
   */
  public static Optional<CodePointSet> codePoints(Word pattern) {
    if (pattern instanceof Word.Literal literal) {
      return literal.size() == 1 && literal.letters().get(0).isCodePoint()
          ? Optional.of(CodePointSet.of(literal.letters().get(0).codePoint()))
          : Optional.empty();
    } else if (pattern instanceof Word.CharClass letters) {
      return Optional.of(letters.set());
    } else if (pattern instanceof Word.Any) {
      return Optional.of(CodePointSet.ALL);
    } else if (pattern instanceof Word.End || pattern instanceof Word.None) {
      return Optional.of(CodePointSet.EMPTY);
    } else if (pattern instanceof Word.Not not) {
      return codePoints(not.body()).map(CodePointSet::complement);
    } else if (!(pattern instanceof Word.Union || pattern instanceof Word.And)) {
      return Optional.empty();
    }
    List<CodePointSet> sets =
        Words.operands(pattern).stream().flatMap(part -> codePoints(part).stream()).toList();
    if (sets.size() < Words.operands(pattern).size()) {
      return Optional.empty();
    }
    return pattern instanceof Word.Union
        ? Optional.of(CodePointSet.unionOf(sets))
        : sets.stream().reduce(CodePointSet::intersect);
  }

  private static long longest(Word pattern, Map<String, Long> captures) {
    if (pattern instanceof Word.Literal literal) {
      return literal.letters().size();
    } else if (pattern instanceof Word.Lookaround look && look.behind()) {
      return 0;
    } else if (pattern instanceof Word.Insert insert
        && insert.term() instanceof Term.Parameter parameter) {
      return Math.max(1, captures.getOrDefault(parameter.name(), 1L));
    }
    List<Word> operands = Words.operands(pattern);
    long length = operands.isEmpty() || pattern instanceof Word.Not ? 1 : 0;
    for (Word operand : operands) {
      long part = longest(operand, captures);
      length = pattern instanceof Word.Concat ? length + part : Math.max(length, part);
    }
    if (pattern instanceof Word.Repeat repeat) {
      length *= repeat.max();
    } else if (pattern instanceof Word.Capture capture) {
      captures.merge(capture.name(), length, Math::max);
    }
    return Math.min(UNBOUNDED, length);
  }
}
