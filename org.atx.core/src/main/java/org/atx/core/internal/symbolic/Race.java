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
public record Race(Map<Integer, Residual> open, BitSet matched) implements Symbolic<Race> {
  public static Race of(List<Residual> residuals) {
    Race race = new Race(new LinkedHashMap<>(), new BitSet());
    residuals.forEach(residual -> race.open.put(race.open.size(), residual));
    return race;
  }

  public Race next(Turn turn) {
    Race next = new Race(new LinkedHashMap<>(), (BitSet) matched.clone());
    open.forEach(
        (index, residual) -> {
          Residual rest = turn.read(residual).next();
          if (rest.hasMatched()) {
            next.matched.set(index);
          } else if (!rest.hasFailed()) {
            next.open.put(index, rest);
          }
        });
    return next;
  }

  /** As if all other patterns had failed. */
  public Race among(BitSet indices) {
    Race kept = new Race(new LinkedHashMap<>(open), (BitSet) matched.clone());
    kept.open.keySet().removeIf(index -> !indices.get(index));
    kept.matched.and(indices);
    return kept;
  }

  @Override
  public Race map(UnaryOperator<Term> image) {
    Map<Integer, Residual> mapped = new LinkedHashMap<>();
    open.forEach((index, residual) -> mapped.put(index, residual.map(image)));
    return new Race(mapped, matched);
  }
}
