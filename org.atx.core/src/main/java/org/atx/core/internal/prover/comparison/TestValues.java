package org.atx.core.internal.prover.comparison;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.solve.condition.StringAutomaton;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Cases;
import org.atx.core.internal.symbolic.PathCondition;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/**
 * Removes from an equation the variables that a search is about to forget. It puts a test set in
 * their place: values such that the equation holds for all if it holds for those. For a letter c in
 * {@code c x = x c}, "a" and "b" will do, since only the empty x commutes with both.
 *
 * <p>So letters that pile up in an equation are constants, and its unknowns stay finitely many.
 * Each variable multiplies the cases by its test values, less those that follow from others.
 */
final class TestValues {
  /** A variable with no more values than this is given each of them, in a case of its own. */
  private static final int FEW = 16;

  private static final int MOST_TIED = 2;

  private static final Regex NUMBER = Regex.parse("-?[0-9]+(\\.[0-9]+)?");

  /** An equation, and the conditions that give its former variables their test values. */
  private record Instance(OutputEquation equation, List<Term> wishes) {
    Instance then(OutputEquation narrower, Term wish) {
      return new Instance(
          narrower.trimmed(), Stream.concat(wishes.stream(), Stream.of(wish)).toList());
    }
  }

  private record Question(
      OutputEquation equation, List<Term.Variable> variables, PathCondition facts) {}

  /** The first letters of a string, and the equation with a variable for the others. */
  private record Prefix(String text, List<Regex.State> states, OutputEquation equation) {}

  private final Supplier<EquationBasis> newBasis;
  private final Budget budget;
  private final TestLetters letters;
  private final Map<Question, List<Instance>> known = new HashMap<>();

  TestValues(Supplier<EquationBasis> newBasis, Budget budget) {
    this.newBasis = newBasis;
    this.budget = budget;
    this.letters = new TestLetters(budget);
  }

  /** One instance in each case, with few variables besides those that are kept. */
  OutputEquation choose(OutputEquation equation, Set<Term.Variable> kept, Branch branch) {
    OutputEquation rest = equation;
    Set<Term.Variable> done = new HashSet<>(kept);
    for (List<Term.Variable> open = others(rest, done);
        !open.isEmpty();
        open = others(rest, done)) {
      Term.Variable variable = open.get(0);
      done.add(variable);
      if (branch.cases().facts().relates(variable)) {
        rest = determined(rest, variable, kept, branch.cases()).trimmed();
      }
    }
    List<Term.Variable> free = new ArrayList<>(others(rest, kept));
    // These may yet turn out to equal a value that is still to come.
    free.removeAll(
        free.stream()
            .filter(
                variable ->
                    branch
                        .cases()
                        .facts()
                        .equalities(variable)
                        .anyMatch(
                            equality -> !Collections.disjoint(Terms.variables(equality), kept)))
            .limit(MOST_TIED)
            .toList());
    if (free.isEmpty()) {
      return rest;
    }
    List<Instance> instances =
        known.computeIfAbsent(new Question(rest, free, branch.cases().facts()), this::instances);
    if (instances.isEmpty()) {
      return OutputEquation.SOLVED;
    }
    Instance chosen = instances.get(branch.cases().choose(instances.size()));
    chosen.wishes.forEach(branch::wish);
    return chosen.equation;
  }

  private static List<Term.Variable> others(OutputEquation equation, Set<Term.Variable> variables) {
    return equation.variables().stream().filter(variable -> !variables.contains(variable)).toList();
  }

  /** Replaces a variable that the facts tie to another, to a template, or to a few values. */
  private static OutputEquation determined(
      OutputEquation equation, Term.Variable variable, Set<Term.Variable> kept, Cases cases) {
    Set<Term.Variable> others = equation.variables();
    others.remove(variable);
    others.addAll(kept);
    for (Term.Variable other : others) {
      if (cases.facts().relates(other) && cases.isCertain(Terms.equal(variable, other))) {
        return equation.with(variable, other);
      }
    }
    for (Term equal : cases.facts().equalTo(variable).toList()) {
      if (equal instanceof Term.Concat template
          && template.parts().stream().allMatch(part -> Terms.operands(part).isEmpty())) {
        return equation.withText(variable, template.parts());
      }
    }
    return cases.values(variable, FEW).stream()
        .filter(value -> cases.holds(Terms.equal(variable, value)))
        .findFirst()
        .map(value -> equation.with(variable, value))
        .orElse(equation);
  }

  private List<Instance> instances(Question question) {
    List<Instance> instances = List.of(new Instance(question.equation, List.of()));
    for (Term.Variable variable : question.variables) {
      instances = refined(instances, instance -> withFields(instance, variable));
      instances = refined(instances, instance -> withTexts(instance, variable, question.facts));
    }
    return instances;
  }

  /** Drops those that follow from others, or their number would double with each variable. */
  private List<Instance> refined(
      List<Instance> instances, Function<Instance, Stream<Instance>> refinement) {
    EquationBasis basis = newBasis.get();
    return instances.stream()
        .flatMap(refinement)
        .filter(instance -> basis.add(instance.equation))
        .toList();
  }

  /** A field is one symbol, so any two values stand for all. */
  private static Stream<Instance> withFields(Instance instance, Term.Variable variable) {
    if (instance.equation.tokens().noneMatch(new OutputToken.Field(variable)::equals)) {
      return Stream.of(instance);
    }
    return (variable.type() == Type.BOOL
            ? Stream.of(Value.FALSE, Value.TRUE)
            : Stream.of(Value.of(0), Value.of(1)))
        .map(
            value ->
                instance.then(
                    instance.equation.withField(variable, value), Terms.equal(variable, value)));
  }

  private Stream<Instance> withTexts(
      Instance instance, Term.Variable variable, PathCondition facts) {
    OutputEquation equation = instance.equation;
    if (equation.spellings(variable).isEmpty()) {
      return Stream.of(instance);
    }
    List<String> texts =
        switch (variable.type()) {
          case BOOL -> List.of(Value.FALSE.spelled(), Value.TRUE.spelled());
          case CODE_POINT -> letters.of(equation.spellings(variable), facts.classOf(variable));
          case TIME -> throw new LimitExceededException("an output spells a time");
          case INT, DECIMAL -> strings(equation, variable, StringAutomaton.of(NUMBER, budget));
          case STRING ->
              strings(equation, variable, StringAutomaton.of(variable, facts.conditions(), budget));
        };
    return texts.stream()
        .map(Value::of)
        .map(
            text ->
                instance.then(equation.withText(variable, List.of(text)), spells(variable, text)));
  }

  private static Term spells(Term.Variable variable, Value text) {
    return variable.type() == Type.BOOL
        ? Terms.equal(variable, Value.of(Boolean.parseBoolean(text.spelled())))
        : Terms.equal(Terms.concat(List.of(variable)), text);
  }

  /**
   * Spells the variable out letter by letter, and stops where the equation follows from those of
   * shorter prefixes that can go on in the same ways.
   */
  private List<String> strings(
      OutputEquation equation, Term.Variable variable, StringAutomaton language) {
    List<Spelling> spellings = equation.spellings(variable);
    List<String> strings = new ArrayList<>();
    Map<List<Regex.State>, EquationBasis> basis = new HashMap<>();
    Deque<Prefix> queue = new ArrayDeque<>(List.of(new Prefix("", language.start(), equation)));
    while (!queue.isEmpty()) {
      Prefix prefix = queue.remove();
      budget.spend(prefix.equation.size());
      if (!basis.computeIfAbsent(prefix.states, key -> newBasis.get()).add(prefix.equation)) {
        continue;
      }
      budget.hold(basis.size());
      if (language.accepts(prefix.states)) {
        strings.add(prefix.text);
      }
      language
          .moves(prefix.states)
          .forEach(
              (target, on) -> {
                for (String letter : letters.of(spellings, on)) {
                  OutputEquation longer =
                      prefix.equation.withText(variable, List.of(Value.of(letter), variable));
                  queue.add(new Prefix(prefix.text + letter, target, longer.trimmed()));
                }
              });
    }
    return strings;
  }
}
