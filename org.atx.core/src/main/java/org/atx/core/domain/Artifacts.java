package org.atx.core.domain;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * An abstract word of the {@code set} domain: none, all, or a finite set of strings, which may be
 * templates. The empty set is the empty word, and differs from none, which stops a run.
 */
public final class Artifacts {
  private enum Extent {
    NONE,
    LISTED,
    ALL
  }

  /** The bottom. */
  public static final Artifacts NONE = new Artifacts(Extent.NONE, List.of());

  /** The empty set. */
  public static final Artifacts EMPTY = new Artifacts(Extent.LISTED, List.of());

  /** Every artifact. */
  public static final Artifacts ALL = new Artifacts(Extent.ALL, List.of());

  private final Extent extent;
  private final List<Term> terms;

  private Artifacts(Extent extent, List<Term> terms) {
    this.extent = extent;
    this.terms = terms;
  }

  /** These strings. */
  public static Artifacts of(String... artifacts) {
    return of(Arrays.stream(artifacts).map(Value::of).toList());
  }

  /** The strings that these terms spell. The empty string is the empty word, and so no artifact. */
  public static Artifacts of(Collection<? extends Term> artifacts) {
    List<Term> terms =
        artifacts.stream()
            .map(term -> term instanceof Value.Text ? term : Terms.concat(List.of(term)))
            .filter(term -> !term.equals(Value.of("")))
            .distinct()
            .sorted(
                Comparator.comparing((Term term) -> !(term instanceof Value))
                    .thenComparing(
                        term -> term instanceof Value value ? value.spelled() : Syntax.print(term)))
            .toList();
    return new Artifacts(Extent.LISTED, terms);
  }

  /** Whether this is {@link #NONE}. */
  public boolean isNone() {
    return extent == Extent.NONE;
  }

  /** Whether this is {@link #ALL}. */
  public boolean isAll() {
    return extent == Extent.ALL;
  }

  /** The strings in order, and then the templates. Empty for {@link #NONE} and {@link #ALL}. */
  public List<Term> terms() {
    return terms;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Artifacts that && extent == that.extent && terms.equals(that.terms);
  }

  @Override
  public int hashCode() {
    return 31 * extent.name().hashCode() + terms.hashCode();
  }

  /** The set as a spec would write it. */
  @Override
  public String toString() {
    if (terms.isEmpty()) {
      return isNone() ? "none" : isAll() ? "any*" : "\"\"";
    }
    return terms.stream()
        .map(
            term ->
                term instanceof Term.Concat concat && concat.parts().size() == 1
                    ? concat.parts().get(0)
                    : term)
        .map(Syntax::print)
        .collect(Collectors.joining(" | "));
  }
}
