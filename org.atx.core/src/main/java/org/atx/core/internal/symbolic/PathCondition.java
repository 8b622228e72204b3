package org.atx.core.internal.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.Precision;
import org.atx.core.internal.solve.condition.ConditionAlgebra;
import org.atx.core.internal.util.Graphs;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * What is known about some variables.
 *
 * @param classes the possible code points of letters of text, which are kept apart since most
 *     questions about text then need no solver
 * @param others all other conditions
 */
public record PathCondition(Map<Term.Variable, CodePointSet> classes, Set<Term> others) {
  public static final PathCondition NONE = new PathCondition(Map.of(), Set.of());

  /** The facts that a condition states. */
  public static PathCondition of(Term condition) {
    PathCondition facts = NONE;
    for (Term part : ConditionAlgebra.conjuncts(condition)) {
      facts =
          part instanceof Term.InClass test
                  && test.string() instanceof Term.Variable letter
                  && letter.type() == Type.CODE_POINT
              ? facts.narrowed(letter, facts.classOf(letter).intersect(test.set()))
              : facts.with(part);
    }
    return facts;
  }

  public CodePointSet classOf(Term.Variable variable) {
    return classes.getOrDefault(variable, CodePointSet.ALL);
  }

  /** All facts, as conditions. */
  public List<Term> conditions() {
    List<Term> conditions = new ArrayList<>(others);
    classes.forEach((variable, set) -> conditions.add(Terms.inClass(variable, set)));
    return conditions;
  }

  PathCondition narrowed(Term.Variable variable, CodePointSet set) {
    Map<Term.Variable, CodePointSet> narrowed = new LinkedHashMap<>(classes);
    narrowed.put(variable, set);
    return new PathCondition(narrowed, others);
  }

  PathCondition with(Term condition) {
    Set<Term> more = new LinkedHashSet<>(others);
    more.add(condition);
    return new PathCondition(classes, more);
  }

  /** Whether there is more to know of a variable than its class. */
  public boolean relates(Term.Variable variable) {
    return others.stream().anyMatch(other -> Terms.variables(other).contains(variable));
  }

  /** The other variables that some chain of facts ties to the live ones, latest first. */
  List<Term.Variable> tiedTo(Set<Term.Variable> live) {
    if (others.isEmpty()) {
      return List.of();
    }
    Map<Term.Variable, List<Term.Variable>> neighbours = new HashMap<>();
    for (Term other : others) {
      Set<Term.Variable> variables = Terms.variables(other);
      variables.forEach(
          variable ->
              neighbours.computeIfAbsent(variable, key -> new ArrayList<>()).addAll(variables));
    }
    return Graphs.reachable(
            live, (Term.Variable variable) -> neighbours.getOrDefault(variable, List.of()))
        .stream()
        .filter(variable -> !live.contains(variable))
        .sorted(Comparator.comparingInt(Term.Variable::id).reversed())
        .toList();
  }

  /** The same facts, with each variable that is not live replaced by one that it equals. */
  PathCondition withoutAliases(Set<Term.Variable> live) {
    for (Term other : others) {
      if (other instanceof Term.Compare compare
          && compare.relation() == Term.Relation.EQUAL
          && compare.left() instanceof Term.Variable left
          && compare.right() instanceof Term.Variable right
          && left.type() == right.type()
          && !(live.contains(left) && live.contains(right))) {
        return (live.contains(left) ? replace(right, left) : replace(left, right))
            .withoutAliases(live);
      }
    }
    return this;
  }

  private PathCondition replace(Term.Variable dead, Term.Variable alias) {
    Set<Term> replaced = new LinkedHashSet<>();
    others.forEach(other -> replaced.add(ConditionAlgebra.substitute(other, Map.of(dead, alias))));
    replaced.remove(Value.TRUE);
    PathCondition facts = new PathCondition(classes, replaced);
    return classes.containsKey(dead)
        ? facts.narrowed(alias, classOf(alias).intersect(classOf(dead)))
        : facts;
  }

  /** The facts that mention only renamed variables, under their new names. */
  PathCondition renamed(Map<Term.Variable, Term.Variable> names) {
    Map<Term.Variable, CodePointSet> keptClasses = new LinkedHashMap<>();
    names.forEach(
        (old, renamed) -> {
          if (classes.containsKey(old)) {
            keptClasses.put(renamed, classOf(old));
          }
        });
    Set<Term> kept = new LinkedHashSet<>();
    for (Term other : others) {
      if (names.keySet().containsAll(Terms.variables(other))) {
        kept.add(ConditionAlgebra.substitute(other, names));
      }
    }
    return new PathCondition(keptClasses, kept);
  }

  /** The term with each variable that is known to equal a value replaced by that value. */
  public Term pinned(Term term) {
    return Terms.replace(
        term, leaf -> leaf instanceof Term.Variable variable ? valueOf(variable) : leaf);
  }

  private Term valueOf(Term.Variable variable) {
    if (classOf(variable).size() == 1) {
      return Value.of(Character.toString(classOf(variable).first()));
    }
    return equalTo(variable)
        .filter(side -> side instanceof Value value && value.type() == variable.type())
        .findFirst()
        .orElse(variable);
  }

  /** The equalities among the facts in which a variable occurs. */
  public Stream<Term> equalities(Term.Variable variable) {
    return others.stream()
        .filter(
            other ->
                other instanceof Term.Compare compare
                    && compare.relation() == Term.Relation.EQUAL
                    && Terms.variables(other).contains(variable));
  }

  /** The terms that a fact says a variable is equal to. */
  public Stream<Term> equalTo(Term.Variable variable) {
    return equalities(variable)
        .map(Terms::operands)
        .filter(sides -> sides.contains(variable))
        .flatMap(List::stream)
        .filter(side -> !side.equals(variable));
  }

  /** An output without variables or parameters that includes this one wherever the facts hold. */
  public <W> W cover(OutputDomain<W> outputs, W output) {
    W narrow = output;
    if (output instanceof Word word) {
      @SuppressWarnings("unchecked") // The output is a Word, so W is Word or above it.
      W classes = (W) withClasses(word);
      narrow = classes;
    }
    return outputs.widen(narrow, Precision.UNBOUND);
  }

  private Word withClasses(Word word) {
    if (word instanceof Word.Insert insert
        && insert.term() instanceof Term.Variable variable
        && variable.type() == Type.CODE_POINT) {
      return Words.charClass(classOf(variable));
    }
    return Words.mapOperands(word, this::withClasses);
  }
}
