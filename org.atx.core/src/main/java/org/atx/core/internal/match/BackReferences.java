package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Construct;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Recognizes the patterns that have to remember any number of letters while they match, or a letter
 * for any length of time.
 */
public final class BackReferences {
  private BackReferences() {}

  /** Whether a match may have to compare a capture of unbounded length with more than constants. */
  public static boolean areUnbounded(Word pattern) {
    return unboundedCaptures(pattern).anyMatch(name -> uses(pattern, name) > 1);
  }

  /**
   * Whether a match may have to compare a value, other than a key, any number of letters after
   * binding it.
   */
  public static boolean reachFar(Word pattern, List<String> keys) {
    return Patterns.lookahead(pattern).isEmpty()
        && Words.parameters(pattern).stream()
            .anyMatch(name -> !keys.contains(name) && uses(pattern, name) > 1);
  }

  /**
   * A pattern without parameters that matches wherever this one does. Of a repeated capture it
   * demands only that it look like the first.
   */
  public static Word relaxed(Word pattern) {
    return relaxed(pattern, Map.of());
  }

  private static Word relaxed(Word word, Map<String, Word> captured) {
    if (word instanceof Word.Lookaround) {
      return Word.EMPTY;
    } else if (word instanceof Word.Longest longest) {
      return relaxed(longest.body(), captured);
    } else if (Words.parameters(word).isEmpty() && !Construct.CONTEXT.occursIn(word)) {
      return word;
    } else if (word instanceof Word.Concat concat) {
      Map<String, Word> soFar = new HashMap<>(captured);
      List<Word> parts = new ArrayList<>();
      for (Word part : concat.parts()) {
        Word wider = relaxed(part, soFar);
        parts.add(wider);
        if (part instanceof Word.Capture capture && !Patterns.looksPastItsMatch(wider)) {
          soFar.put(capture.name(), wider);
        }
      }
      return Words.concat(parts);
    } else if (word instanceof Word.Insert insert) {
      Word first = insert.term() instanceof Term.Parameter name ? captured.get(name.name()) : null;
      return first != null ? first : Words.star(Word.ANY);
    } else if (word instanceof Word.Event) {
      return Words.mapTerms(word, field -> field instanceof Value ? field : Term.WILDCARD);
    } else if (word instanceof Word.Not) {
      return Word.ANY;
    } else if (word instanceof Word.And and && !Patterns.isOneLetter(and)) {
      // The match is as long as that of the longest operand.
      return Words.concat(relaxed(and.operands().get(0), captured), Words.star(Word.ANY));
    }
    return Construct.isFilter(word)
        ? relaxed(Words.operands(word).get(0), captured)
        : Words.mapOperands(word, operand -> relaxed(operand, captured));
  }

  private static Stream<String> unboundedCaptures(Word word) {
    Stream<String> inner = Words.operands(word).stream().flatMap(BackReferences::unboundedCaptures);
    return word instanceof Word.Capture capture && Patterns.lookahead(capture.body()).isEmpty()
        ? Stream.concat(Stream.of(capture.name()), inner)
        : inner;
  }

  /** How often one match can meet a name, counting up to two. */
  private static int uses(Word word, String name) {
    IntStream operands = Words.operands(word).stream().mapToInt(operand -> uses(operand, name));
    int uses =
        word instanceof Word.Union || word instanceof Word.Longest
            ? operands.max().orElse(0)
            : operands.sum();
    if ((word instanceof Word.Capture capture && capture.name().equals(name))
        || Words.terms(word).stream().anyMatch(term -> needsValue(term, Terms.parameter(name)))) {
      uses++;
    }
    return Math.min(2, word instanceof Word.Repeat repeat && repeat.max() > 1 ? 2 * uses : uses);
  }

  private static boolean needsValue(Term term, Term parameter) {
    List<Term> operands = Terms.operands(term);
    boolean constantTest =
        (term instanceof Term.Matches || term instanceof Term.Compare)
            && operands.stream()
                .allMatch(operand -> operand.equals(parameter) || operand instanceof Value);
    return term.equals(parameter)
        || (!constantTest && operands.stream().anyMatch(operand -> needsValue(operand, parameter)));
  }
}
