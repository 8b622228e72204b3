package org.atx.core.internal.solve.words;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.atx.core.term.CodePointSet;

/** Lists the words of one length in a language of parts of numerals, as rows of classes. */
final class NumeralShapes {
  private static final List<CodePointSet> KINDS =
      List.of(Numerals.DIGITS, CodePointSet.of('-'), CodePointSet.of('.'));

  private record Rest(List<RegularConstraint> state, int length) {}

  private final WordTools tools;
  private final Map<Rest, Set<List<CodePointSet>>> known = new HashMap<>();

  NumeralShapes(WordTools tools) {
    this.tools = tools;
  }

  /** Each class in a shape is a sign, a point or some digits. */
  Set<List<CodePointSet>> of(WordSystem system, WordPiece variable, int length) {
    if (length == 0) {
      return system.canBeEmpty(variable) ? Set.of(List.of()) : Set.of();
    } else if (variable.isString()) {
      return of(List.copyOf(system.languageOf(variable).constraints()), length);
    }
    return length == 1 ? join(Map.of(Set.of(List.of()), system.classOf(variable))) : Set.of();
  }

  private Set<List<CodePointSet>> of(List<RegularConstraint> state, int length) {
    if (length == 0) {
      return LanguageExplorer.accepts(state) ? Set.of(List.of()) : Set.of();
    }
    Rest rest = new Rest(state, length);
    Set<List<CodePointSet>> shapes = known.get(rest);
    if (shapes == null) {
      // Letters that allow the same continuations share a class, even if their states differ.
      Map<Set<List<CodePointSet>>, CodePointSet> byTails = new LinkedHashMap<>();
      tools
          .languages()
          .moves(state)
          .forEach((next, on) -> byTails.merge(of(next, length - 1), on, CodePointSet::union));
      shapes = join(byTails);
      known.put(rest, shapes);
    }
    return shapes;
  }

  private Set<List<CodePointSet>> join(Map<Set<List<CodePointSet>>, CodePointSet> byTails) {
    Set<List<CodePointSet>> shapes = new LinkedHashSet<>();
    for (CodePointSet kind : KINDS) {
      byTails.forEach(
          (tails, on) -> {
            CodePointSet head = tools.languages().intersect(on, kind);
            for (List<CodePointSet> tail : head.isEmpty() ? Set.<List<CodePointSet>>of() : tails) {
              tools.budget().spend(1L + tail.size());
              shapes.add(Stream.concat(Stream.of(head), tail.stream()).toList());
            }
          });
    }
    return shapes;
  }

  /** Whether a variable may have values that are longer than this. */
  boolean mayExceed(WordSystem system, WordPiece variable, int length) {
    if (!variable.isString()) {
      return length == 0;
    }
    Set<List<RegularConstraint>> states =
        Set.of(List.copyOf(system.languageOf(variable).constraints()));
    for (int i = 0; i <= length; i++) {
      Set<List<RegularConstraint>> next = new LinkedHashSet<>();
      states.forEach(state -> next.addAll(tools.languages().moves(state).keySet()));
      tools.budget().spend(1L + next.size());
      states = next;
    }
    return !states.isEmpty();
  }
}
