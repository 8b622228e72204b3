package org.atx.dsl.validation;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.atx.core.term.Letter;

/**
 * Remembers the results of checks by what was checked, so that an edit pays only for the
 * transducers that it changes. It is safe to share between threads.
 */
@Singleton
public final class CheckCache {
  private static final int MOST_RESULTS = 20_000;

  private final Cache<List<Object>, Object> results =
      CacheBuilder.newBuilder().maximumSize(MOST_RESULTS).softValues().build();
  private final Cache<List<Object>, List<Letter>> witnesses =
      CacheBuilder.newBuilder().maximumSize(MOST_RESULTS).build();
  private final AtomicLong checks = new AtomicLong();

  /** How many checks have been run, as opposed to remembered. */
  public long checksRun() {
    return checks.get();
  }

  /** Inputs that have told transducers apart, and are worth trying again. */
  Map<List<Object>, List<Letter>> witnesses() {
    return witnesses.asMap();
  }

  /** The key starts with something that tells the kind of check, and so the type of its result. */
  <T> T get(List<Object> key, Supplier<T> check) {
    return this.<T>find(key).orElseGet(() -> put(key, check.get()));
  }

  @SuppressWarnings("unchecked")
  <T> Optional<T> find(List<Object> key) {
    return Optional.ofNullable((T) results.getIfPresent(key));
  }

  <T> T put(List<Object> key, T result) {
    checks.incrementAndGet();
    results.put(key, result);
    return result;
  }
}
