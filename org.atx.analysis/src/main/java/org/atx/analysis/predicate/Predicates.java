package org.atx.analysis.predicate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.atx.analysis.execution.ProgramModel;
import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.formula.IntTerms;
import org.atx.analysis.graph.Location;
import org.atx.analysis.graph.Scope;

/**
 * The precision: for each location, the atoms whose truth an abstract state may know. Each atom is
 * read from a text, even one that has just been learned, so the texts give all of it back.
 */
final class Predicates {
  /** An atom with more choices in it than this is split no further. */
  private static final int MOST_CHOICES = 3;

  /** More hints than these for one location are left out. */
  private static final int MOST_HINTS = 64;

  private final IntTerms terms;
  private final PredicateText text;
  private final Map<Location, Set<String>> hints;
  private final Map<Location, Map<IntTerm, String>> known = new LinkedHashMap<>();

  Predicates(ProgramModel model, Map<Location, Set<String>> hints) {
    this.terms = model.terms();
    this.text = new PredicateText(model);
    this.hints = hints;
  }

  List<IntTerm> at(Location location) {
    return List.copyOf(own(location).keySet());
  }

  private Map<IntTerm, String> own(Location location) {
    if (!known.containsKey(location)) {
      Map<IntTerm, String> own = new LinkedHashMap<>();
      known.put(location, own);
      for (String hint : hints.getOrDefault(location, Set.of())) {
        if (own.size() < MOST_HINTS) {
          add(location, hint);
        }
      }
    }
    return Objects.requireNonNull(known.get(location));
  }

  private static Scope scope(Location location) {
    return location.edges().get(0).scope();
  }

  private void add(Location location, String predicate) {
    Map<IntTerm, String> own = own(location);
    text.read(predicate, scope(location))
        .ifPresent(condition -> atoms(condition).forEach(atom -> own.putIfAbsent(atom, predicate)));
  }

  /** Adds some atoms, and tells whether any is new. */
  boolean learn(Location location, Collection<IntTerm> atoms) {
    int before = own(location).size();
    for (IntTerm atom : atoms) {
      if (!own(location).containsKey(atom)) {
        text.write(atom, scope(location)).ifPresent(predicate -> add(location, predicate));
      }
    }
    return own(location).size() > before;
  }

  /** The texts of all that has been used. */
  Map<Location, Set<String>> texts() {
    Map<Location, Set<String>> texts = new LinkedHashMap<>();
    known.forEach((location, own) -> texts.put(location, new LinkedHashSet<>(own.values())));
    texts.values().removeIf(Set::isEmpty);
    return texts;
  }

  /**
   * The atoms of a condition that speak of the state alone, latest first. One that has a choice in
   * it gives an atom for each case.
   */
  Set<IntTerm> atoms(IntTerm condition) {
    Set<IntTerm> atoms = new LinkedHashSet<>();
    collect(condition, 0, new HashSet<>(), atoms);
    return atoms;
  }

  private void collect(IntTerm condition, int choices, Set<IntTerm> seen, Set<IntTerm> atoms) {
    if (!seen.add(condition) || !condition.isCondition()) {
      return;
    } else if (!condition.isAtom()) {
      List<IntTerm> parts = new ArrayList<>(condition.operands());
      Collections.reverse(parts);
      parts.forEach(part -> collect(part, choices, seen, atoms));
      return;
    }
    Optional<IntTerm> choice = firstChoice(condition.operand(0));
    if (choice.isEmpty()) {
      if (StateSymbols.determine(condition)) {
        atoms.add(condition);
      }
      return;
    }
    IntTerm split = choice.get();
    if (choices < MOST_CHOICES) {
      for (IntTerm value :
          split.isCondition()
              ? List.of(terms.of(0), terms.of(1))
              : split.operands().subList(1, 3)) {
        collect(replaced(condition, split, value), choices + 1, seen, atoms);
      }
    }
    collect(split.isCondition() ? split : split.operand(0), choices, seen, atoms);
  }

  private Optional<IntTerm> firstChoice(IntTerm number) {
    if (number.isCondition() || number.op() == IntTerm.Op.CHOICE) {
      return Optional.of(number);
    }
    terms.budget().spend(1);
    return number.operands().stream().flatMap(part -> firstChoice(part).stream()).findFirst();
  }

  private IntTerm replaced(IntTerm term, IntTerm old, IntTerm value) {
    return term.equals(old)
        ? value
        : terms.mapOperands(
            term,
            part ->
                !part.equals(old) && (part.isCondition() || part.op() == IntTerm.Op.CHOICE)
                    ? part
                    : replaced(part, old, value));
  }
}
