package org.atx.core.internal.solve.words;

import java.util.LinkedHashSet;
import java.util.Set;
import org.atx.core.Budget;

/** The values that remain for a string: those that make all the runs. */
record Language(Set<Run> runs, boolean nonEmpty) {
  static final Language ALL = new Language(Set.of(), false);

  Language with(Run run) {
    Set<Run> more = new LinkedHashSet<>(runs);
    more.add(run);
    return new Language(more, nonEmpty);
  }

  Language withoutEmpty() {
    return new Language(runs, true);
  }

  boolean hasEmpty() {
    return !nonEmpty && runs.stream().allMatch(run -> run.endsAt(run.start()));
  }

  boolean has(String word, Budget budget) {
    budget.spend(1L + (long) runs.size() * word.length());
    return !(nonEmpty && word.isEmpty())
        && runs.stream().allMatch(run -> run.endsAt(run.start().after(word, budget)));
  }
}
