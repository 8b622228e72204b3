package org.atx.analysis.cpa;

/** The operator that decides whether paths that meet are explored together. */
public enum Merge {
  /** Keeps them apart, which is more precise. */
  SEPARATE,
  /** Joins their states where the domain can, which is faster. */
  JOIN;

  /** What replaces a state that has been reached: itself, or one above it. */
  public <E> E apply(Domain<E> domain, E added, E reached) {
    return this == SEPARATE || domain.lessOrEqual(added, reached)
        ? reached
        : domain.join(added, reached).orElse(reached);
  }
}
