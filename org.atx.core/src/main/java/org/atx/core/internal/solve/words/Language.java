package org.atx.core.internal.solve.words;

import java.util.LinkedHashSet;
import java.util.Set;
import org.atx.core.Budget;

/** The values that remain for a string: those that meet all the constraints. */
record Language(Set<RegularConstraint> constraints, boolean nonEmpty) {
  static final Language ALL = new Language(Set.of(), false);

  Language with(RegularConstraint constraint) {
    Set<RegularConstraint> more = new LinkedHashSet<>(constraints);
    more.add(constraint);
    return new Language(more, nonEmpty);
  }

  Language withoutEmpty() {
    return new Language(constraints, true);
  }

  boolean hasEmpty() {
    return !nonEmpty
        && constraints.stream().allMatch(constraint -> constraint.endsAt(constraint.start()));
  }

  boolean has(String word, Budget budget) {
    budget.spend(1L + (long) constraints.size() * word.length());
    return !(nonEmpty && word.isEmpty())
        && constraints.stream()
            .allMatch(constraint -> constraint.endsAt(constraint.start().after(word, budget)));
  }
}
