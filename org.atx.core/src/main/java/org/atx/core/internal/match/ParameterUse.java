package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Finds out how much of each parameter a pattern has to remember while it matches.
 *
 * <p>In {@code ([a-z]+ as $w) " " $w} that is all letters of {@code $w}. In {@code [a-z]+ as $w
 * where $w == "if"} it is the state of a small automaton, and for a capture that only the output
 * uses it is nothing.
 */
final class ParameterUse {
  private final Map<String, List<Capture.Watcher>> watchers = new HashMap<>();
  private final Set<String> compared = new HashSet<>();
  private final Word pattern;

  ParameterUse(Word written, Alphabet alphabet) {
    Word watched = written;
    if (alphabet.isText()) {
      for (String name : longCaptures(written)) {
        watched = watch(watched, name);
      }
    }
    pattern = watched;
    findCompared(pattern, true, compared);
  }

  /** The pattern, with the flags of watchers in place of the tests that they decide. */
  Word pattern() {
    return pattern;
  }

  /** The parameters whose values decide whether the pattern matches. */
  Set<String> compared() {
    return compared;
  }

  Capture capture(int id, String name) {
    return new Capture(id, name, compared.contains(name), watchers.getOrDefault(name, List.of()));
  }

  /** The given names, and the flags that are bound along with them. */
  Set<String> withFlags(Set<String> names) {
    Set<String> all = new HashSet<>(names);
    names.forEach(
        name -> watchers.getOrDefault(name, List.of()).forEach(watcher -> all.add(watcher.flag())));
    return all;
  }

  /** The captures that may hold more than one letter. */
  static Set<String> longCaptures(Word word) {
    Set<String> names = new LinkedHashSet<>();
    Words.operands(word).forEach(operand -> names.addAll(longCaptures(operand)));
    if (word instanceof Word.Capture capture && !Patterns.isOneLetter(capture.body())) {
      names.add(capture.name());
    }
    return names;
  }

  private Word watch(Word word, String name) {
    Set<String> repeated = new HashSet<>();
    findCompared(word, false, repeated);
    if (repeated.contains(name) || isInserted(word, name)) {
      return word;
    }
    List<Capture.Watcher> found = new ArrayList<>();
    Word rewritten = Words.mapTerms(word, term -> replaceTests(term, Terms.parameter(name), found));
    watchers.put(name, found);
    return rewritten;
  }

  /** Whether the name stands as a word of its own, as in {@code $q "a" $q}. */
  static boolean isInserted(Word word, String name) {
    return word.equals(Words.parameter(name))
        || Words.operands(word).stream().anyMatch(operand -> isInserted(operand, name));
  }

  private static Term replaceTests(Term term, Term.Parameter capture, List<Capture.Watcher> found) {
    if (term instanceof Term.Matches test && test.string().equals(capture)) {
      return flag(capture, test.regex(), found);
    } else if (term instanceof Term.Compare test && Terms.operands(test).contains(capture)) {
      Term other = test.left().equals(capture) ? test.right() : test.left();
      if (other instanceof Value.Text text) {
        Term same = flag(capture, Regex.literal(text.value()), found);
        return test.relation() == Term.Relation.EQUAL ? same : Terms.not(same);
      }
    } else if (term instanceof Term.Not || term instanceof Term.All || term instanceof Term.Some) {
      List<Term> parts =
          Terms.operands(term).stream().map(part -> replaceTests(part, capture, found)).toList();
      return term instanceof Term.Not
          ? Terms.not(parts.get(0))
          : term instanceof Term.All ? Terms.all(parts) : Terms.some(parts);
    }
    return term;
  }

  private static Term flag(Term.Parameter capture, Regex regex, List<Capture.Watcher> found) {
    String flag = capture.name() + "#" + found.size();
    found.add(new Capture.Watcher(flag, regex));
    return Terms.parameter(flag);
  }

  /** Collects the names that one match can meet twice, and returns all names in the word. */
  private static Set<String> findCompared(Word word, boolean withConditions, Set<String> compared) {
    Set<String> names = new HashSet<>();
    List<Set<String>> parts = new ArrayList<>();
    Words.operands(word)
        .forEach(operand -> parts.add(findCompared(operand, withConditions, compared)));
    if (word instanceof Word.Capture capture) {
      parts.add(Set.of(capture.name()));
    } else if (!(word instanceof Word.Where where)) {
      Words.terms(word).forEach(term -> parts.add(Terms.parameters(term)));
    } else if (withConditions) {
      Set<String> tested = Terms.parameters(where.condition());
      compared.addAll(tested);
      names.addAll(tested);
    }
    for (Set<String> part : parts) {
      for (String name : part) {
        if (!names.add(name) && !(word instanceof Word.Union || word instanceof Word.Longest)) {
          compared.add(name);
        }
      }
    }
    if (word instanceof Word.Repeat repeat && repeat.max() > 1) {
      compared.addAll(names);
    }
    return names;
  }
}
