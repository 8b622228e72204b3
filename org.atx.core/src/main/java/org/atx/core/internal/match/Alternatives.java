package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atx.core.term.CodePointSet;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * Some patterns of which one has to match, in a form that forgets their order and the names of
 * their parameters. Equal alternatives match at the same letters; the end marker is left aside.
 *
 * @param letters the code points of those that are just a set of them
 */
public record Alternatives(CodePointSet letters, Set<Word> others) {
  /** The names of keys stay, since they have their values from outside. */
  public static Alternatives of(List<Word> patterns, List<String> keys) {
    Word all = Words.union(patterns);
    List<CodePointSet> sets = new ArrayList<>();
    Set<Word> others = new HashSet<>();
    for (Word part : all instanceof Word.Union union ? union.parts() : List.of(all)) {
      Patterns.codePoints(part).ifPresentOrElse(sets::add, () -> others.add(numbered(part, keys)));
    }
    return new Alternatives(CodePointSet.unionOf(sets), others);
  }

  /** The pattern with each parameter but the keys named after its place among them. */
  public static Word numbered(Word pattern, List<String> keys) {
    List<String> names = List.copyOf(Words.parameters(pattern));
    return Patterns.renamed(
        pattern, name -> keys.contains(name) ? name : "#" + names.indexOf(name));
  }

  /** Whether it is plain to see that one of these matches wherever one of the others does. */
  public boolean include(Alternatives some) {
    return some.letters.minus(letters).isEmpty() && others.containsAll(some.others);
  }
}
