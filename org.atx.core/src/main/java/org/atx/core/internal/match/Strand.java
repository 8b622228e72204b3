package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;

/**
 * One way in which a pattern may still match.
 *
 * @param values the bound parameters that matter from here on
 * @param open the captures in progress that matter
 * @param deferred conditions on parameters that another operand of {@code and} has yet to bind
 * @param negations negated patterns that must turn out not to match
 */
record Strand(
    Node node,
    Map<String, Term> values,
    List<Capture.Progress> open,
    List<Term> deferred,
    List<Residual> negations) {

  static Strand at(Node node, Map<String, Term> values) {
    return new Strand(node, values, List.of(), List.of(), List.of());
  }

  boolean isFinished() {
    return node instanceof Node.Done;
  }

  /** Whether it has matched, whatever follows. */
  boolean isCertain() {
    return isFinished() && deferred.isEmpty() && negations.isEmpty();
  }

  /** One for itself, and one for each strand of its negations and each letter that it remembers. */
  long weight() {
    long weight = 1;
    for (Term value : values.values()) {
      weight += rememberedLetters(value);
    }
    for (Capture.Progress progress : open) {
      weight += progress.letters().size();
    }
    for (Term condition : deferred) {
      weight += rememberedLetters(condition);
    }
    for (Residual negation : negations) {
      weight += negation.weight();
    }
    return weight;
  }

  private static long rememberedLetters(Term term) {
    if (term instanceof Term.Sequence events) {
      return events.letters().size();
    }
    return term instanceof Term.Concat text
        ? text.parts().size()
        : Terms.operands(term).stream().mapToLong(Strand::rememberedLetters).sum();
  }

  Strand movedTo(Node target) {
    return new Strand(target, values, open, deferred, negations);
  }

  Strand binding(String name, Term value) {
    Map<String, Term> more = new TreeMap<>(values);
    more.put(name, value);
    return new Strand(node, more, open, deferred, negations);
  }

  Strand withOpen(List<Capture.Progress> captures) {
    return new Strand(node, values, captures, deferred, negations);
  }

  Strand deferring(Term condition) {
    return deferred.contains(condition)
        ? this
        : new Strand(node, values, open, plus(deferred, condition), negations);
  }

  Strand avoiding(Residual negation) {
    return new Strand(node, values, open, deferred, plus(negations, negation));
  }

  /** The strand with each term replaced, in an order that depends only on its value. */
  Strand map(UnaryOperator<Term> image) {
    Map<String, Term> mapped = new TreeMap<>();
    new TreeMap<>(values).forEach((name, value) -> mapped.put(name, image.apply(value)));
    return new Strand(
        node.map(image),
        mapped,
        open.stream().map(progress -> progress.map(image)).toList(),
        deferred.stream().map(image).toList(),
        negations.stream().map(negation -> negation.map(image)).toList());
  }

  static <T> List<T> plus(List<T> list, T element) {
    List<T> longer = new ArrayList<>(list.size() + 1);
    longer.addAll(list);
    longer.add(element);
    return longer;
  }
}
