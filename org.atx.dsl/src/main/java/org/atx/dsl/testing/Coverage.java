package org.atx.dsl.testing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.LimitExceededException;
import org.atx.core.tooling.Wording;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.Test;
import org.atx.dsl.atx.Transition;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.syntax.Refusal;
import org.atx.dsl.validation.Analysis;
import org.eclipse.xtext.EcoreUtil2;

/**
 * How well the tests of a file exercise it.
 *
 * @param tests for each transition that is written in the file, how many of its tests fire it
 */
public record Coverage(Map<SourceRange, Integer> tests) {
  /** Runs the tests. */
  public static Coverage of(AtxResource file, Analysis analysis) {
    Map<SourceRange, Integer> tests = new LinkedHashMap<>();
    EcoreUtil2.getAllContentsOfType(file.specification(), Transition.class)
        .forEach(transition -> tests.put(Ranges.of(transition), 0));
    for (Claim claim : file.specification().getClaims()) {
      try {
        if (claim instanceof Test test) {
          Firings.origins(
                  analysis.lowered(test, test.getSubject()).transducer(), analysis.input(test))
              .stream()
              .filter(SourceRange.class::isInstance)
              .forEach(
                  origin ->
                      tests.computeIfPresent((SourceRange) origin, (same, count) -> count + 1));
        }
      } catch (Refusal | LimitExceededException cannotRun) {
        // It fires nothing, and its fault is reported with the outcomes.
      }
    }
    return new Coverage(tests);
  }

  /** The transitions that no test fires. */
  public List<SourceRange> unfired() {
    return tests.entrySet().stream()
        .filter(each -> each.getValue() == 0)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** As in "5 of 7 transitions fired". */
  public String summary() {
    return "%d of %s fired"
        .formatted(tests.size() - unfired().size(), Wording.count(tests.size(), "transition"));
  }
}
