package org.atx.core.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Construct;
import org.atx.core.word.Patterns;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** A compiled pattern. It is safe to share between threads. */
public final class Program {
  /** The marker after the last letter. */
  public static final Letter END = EventType.of("<end>").with();

  private static final int MOST_CACHED_RESIDUALS = 2048;

  private final Word pattern;
  private final Supplier<Node> entry;
  private final Set<String> awaited;
  private final Map<Residual, Residual> cached = new ConcurrentHashMap<>();
  private volatile @Nullable Residual start;
  private final boolean bounded;
  private final List<Word> contexts = new ArrayList<>(0);

  Program(Word pattern, Supplier<Node> entry, Set<String> awaited) {
    this.pattern = pattern;
    this.entry = entry;
    this.awaited = awaited;
    if (Construct.CONTEXT.occursIn(pattern)) {
      LeftContext.collect(pattern, contexts);
    }
    this.bounded = pattern instanceof Word.Literal || Patterns.lookahead(pattern).isPresent();
  }

  /**
   * Compiles a pattern.
   *
   * @throws IllegalArgumentException if the word is not a pattern over the alphabet
   */
  public static Program of(Word pattern, Alphabet alphabet) {
    return Compiler.compile(pattern, alphabet);
  }

  public Word pattern() {
    return pattern;
  }

  /** What is to match before the first letter. */
  public Residual start() {
    Residual known = start;
    return known != null ? known : makeStart();
  }

  private synchronized Residual makeStart() {
    Residual known = start;
    if (known == null) {
      known = new Residual(this, List.of(Strand.at(entry.get(), Map.of())), true, true);
      start = known;
    }
    return known;
  }

  /** The start of a negated pattern, which sees what the pattern around it has bound. */
  Residual startWith(Map<String, Term> values) {
    return new Residual(this, List.of(Strand.at(entry.get(), values)), true, false);
  }

  /** The parameters that the pattern around a negated one binds, perhaps only at a later letter. */
  Set<String> awaited() {
    return awaited;
  }

  /** The patterns that it asks about the text before its first letter. */
  public List<Word> contexts() {
    return contexts;
  }

  boolean hasRivals() {
    return pattern instanceof Word.Longest;
  }

  boolean isBounded() {
    return bounded;
  }

  /** The copy of a residual that caches its steps, while there is room for one. */
  Residual share(Residual residual) {
    Residual known = cached.get(residual);
    if (known != null) {
      return known;
    }
    return cached.size() < MOST_CACHED_RESIDUALS
        ? cached.computeIfAbsent(residual, Residual::caching)
        : residual;
  }
}
