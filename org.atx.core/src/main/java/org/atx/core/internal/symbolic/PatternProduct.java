package org.atx.core.internal.symbolic;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.atx.core.internal.match.Residual;
import org.atx.core.term.Term;

/**
 * Several patterns that read the same letters.
 *
 * @param open what is left of those that may or may not match, by index
 * @param matched the indices of those that have matched
 */
public record PatternProduct(Map<Integer, Residual> open, BitSet matched)
    implements Symbolic<PatternProduct> {
  public static PatternProduct of(List<Residual> residuals) {
    PatternProduct patterns = new PatternProduct(new LinkedHashMap<>(), new BitSet());
    residuals.forEach(residual -> patterns.open.put(patterns.open.size(), residual));
    return patterns;
  }

  public PatternProduct next(Branch branch) {
    PatternProduct next = new PatternProduct(new LinkedHashMap<>(), (BitSet) matched.clone());
    open.forEach(
        (index, residual) -> {
          Residual rest = branch.read(residual).next();
          if (rest.hasMatched()) {
            next.matched.set(index);
          } else if (!rest.hasFailed()) {
            next.open.put(index, rest);
          }
        });
    return next;
  }

  /** As if all other patterns had failed. */
  public PatternProduct among(BitSet indices) {
    PatternProduct kept = new PatternProduct(new LinkedHashMap<>(open), (BitSet) matched.clone());
    kept.open.keySet().removeIf(index -> !indices.get(index));
    kept.matched.and(indices);
    return kept;
  }

  @Override
  public PatternProduct map(UnaryOperator<Term> image) {
    Map<Integer, Residual> mapped = new LinkedHashMap<>();
    open.forEach((index, residual) -> mapped.put(index, residual.map(image)));
    return new PatternProduct(mapped, matched);
  }
}
