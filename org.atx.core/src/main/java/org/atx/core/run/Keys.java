package org.atx.core.run;

import java.util.List;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Value;
import org.atx.core.transducer.Keying;

/**
 * Keys as runs are stored under them. One string or integer stands bare, which is smaller, faster
 * to compare, and ordered, so that colliding keys cost little.
 */
final class Keys {
  private Keys() {}

  /** The key that a letter carries at a site. */
  static Object at(Keying.Site site, Letter letter) {
    return site.fields().size() == 1
        ? bare(letter.fields().get(site.fields().get(0)))
        : site.key(letter);
  }

  static Object of(List<Term> terms) {
    return terms.size() == 1 ? bare(terms.get(0)) : terms;
  }

  private static Object bare(Term term) {
    if (term instanceof Value.Text text) {
      return text.value();
    }
    return term instanceof Value.Int number ? (Object) number.value() : term;
  }

  static List<Term> terms(Object key) {
    if (key instanceof List<?> parts) {
      return parts.stream().map(Term.class::cast).toList();
    } else if (key instanceof String text) {
      return List.of(Value.of(text));
    }
    return List.of(key instanceof Long number ? Value.of(number) : (Term) key);
  }
}
