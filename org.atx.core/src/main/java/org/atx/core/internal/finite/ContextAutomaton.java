package org.atx.core.internal.finite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.internal.match.LeftContext;
import org.atx.core.internal.util.Numbering;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;

/**
 * Follows the consumed text for all of a transducer's {@code behind} patterns at once. Its states
 * are the <i>contexts</i>, from 0 before the first letter. Each has a <i>case</i>: the set of
 * patterns with which the text ends there. Without such patterns there is one of each.
 */
public final class ContextAutomaton {
  private final List<int[]> rows = new ArrayList<>();
  private final List<Integer> caseOfContext = new ArrayList<>();
  private final Numbering<Set<Word>> cases = new Numbering<>();

  ContextAutomaton(List<Word> patterns, LetterClasses classes, Budget budget) {
    Numbering<List<LeftContext>> contexts = new Numbering<>();
    contexts.of(patterns.stream().map(LeftContext::start).toList());
    for (int context = 0; context < contexts.size(); context++) {
      List<LeftContext> from = contexts.get(context);
      Set<Word> holding = new HashSet<>();
      for (int i = 0; i < patterns.size(); i++) {
        if (from.get(i).holds()) {
          holding.add(patterns.get(i));
        }
      }
      caseOfContext.add(cases.of(holding));
      int[] row = new int[classes.size()];
      for (int each = 0; !patterns.isEmpty() && each < row.length; each++) {
        Letter letter = Letter.of(classes.members(each).first());
        row[each] = contexts.of(from.stream().map(one -> one.after(letter)).toList());
      }
      rows.add(row);
      budget.spend((long) row.length * patterns.size());
      budget.hold(contexts.size());
    }
  }

  public int size() {
    return rows.size();
  }

  public int after(int context, int letterClass) {
    return letterClass == Row.END ? context : rows.get(context)[letterClass];
  }

  public int caseOf(int context) {
    return caseOfContext.get(context);
  }

  public int caseCount() {
    return cases.size();
  }

  int numberOf(Set<Word> holding) {
    return cases.of(holding);
  }

  Set<Word> holding(int contextCase) {
    return cases.get(contextCase);
  }
}
