package org.atx.core.internal.automata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;

/** Writes a set of letters as a one-letter word. */
final class LetterWords {
  private final LetterAlgebra algebra;
  private final boolean pattern;
  private final Set<String> takenNames;

  /** In a pattern, parameters are kept local by a {@code not}, and differ from the taken names. */
  LetterWords(LetterAlgebra algebra, boolean pattern, Set<String> takenNames) {
    this.algebra = algebra;
    this.pattern = pattern;
    this.takenNames = takenNames;
  }

  Word of(LetterSet set) {
    if (set.singles().contains(Word.END)) {
      return Words.union(of(algebra.minus(set, LetterSet.END)), Word.END);
    } else if (set.codePoints().equals(CodePointSet.ALL)) {
      return Word.ANY;
    }
    Word listed = list(set, pattern);
    if (set.events().isEmpty()) {
      return listed;
    }
    Word negated = Words.not(list(algebra.minus(algebra.any(), set), false));
    return negated instanceof Word.Any
            || WordPrinter.print(negated).length() < WordPrinter.print(listed).length()
        ? negated
        : listed;
  }

  private Word list(LetterSet set, boolean hideParameters) {
    List<Word> alternatives = new ArrayList<>(List.of(Words.charClass(set.codePoints())));
    set.events()
        .forEach(
            (type, condition) -> {
              Term whole =
                  algebra.isSatisfiable(ConditionAlgebra.negate(condition))
                      ? condition
                      : Value.TRUE;
              for (Term part :
                  whole instanceof Term.Some some ? some.conditions() : List.of(whole)) {
                alternatives.add(
                    algebra.isSatisfiable(part)
                        ? event(type, needed(part), hideParameters)
                        : Word.NONE);
              }
            });
    alternatives.addAll(set.singles());
    return Words.union(alternatives);
  }

  /** The conjuncts that the others do not imply. */
  private List<Term> needed(Term condition) {
    List<Term> needed = new ArrayList<>(ConditionAlgebra.conjuncts(condition));
    for (int i = needed.size() - 1; i >= 0; i--) {
      Term conjunct = needed.remove(i);
      if (algebra.isSatisfiable(
          Terms.all(List.of(Terms.all(needed), ConditionAlgebra.negate(conjunct))))) {
        needed.add(i, conjunct);
      }
    }
    return needed;
  }

  private Word event(EventType type, List<Term> conjuncts, boolean hideParameters) {
    Map<Term.Variable, Term> fields = new HashMap<>();
    for (Term conjunct : conjuncts) {
      if (conjunct instanceof Term.Compare compare
          && compare.relation() == Term.Relation.EQUAL
          && compare.left() instanceof Term.Variable field
          && compare.right() instanceof Value value
          && value.type() == field.type()) {
        fields.put(field, value);
      }
    }
    Term rest = ConditionAlgebra.substitute(Terms.all(conjuncts), fields);
    Word free = shape(type, fields);
    Set<String> names = new HashSet<>(takenNames);
    for (Term.Variable field : Terms.variables(rest)) {
      String name = type.fields().get(field.id()).name();
      while (!names.add(name)) {
        name += "_";
      }
      fields.put(field, Terms.parameter(name));
    }
    Term condition = ConditionAlgebra.substitute(rest, fields);
    if (hideParameters && !condition.equals(Value.TRUE)) {
      return Words.and(
          free, Words.not(Words.where(shape(type, fields), ConditionAlgebra.negate(condition))));
    }
    return Words.where(shape(type, fields), condition);
  }

  private static Word shape(EventType type, Map<Term.Variable, Term> fields) {
    return Words.letter(
        LetterSet.unknown(type)
            .map(field -> fields.getOrDefault((Term.Variable) field, Term.WILDCARD)));
  }
}
