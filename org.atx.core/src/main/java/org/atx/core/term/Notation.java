package org.atx.core.term;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.atx.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * How a domain writes its letters, if not as events. The domain registers its notation before it
 * makes a letter, under the name of the letters' type. That name starts with {@code <}, so no spec
 * can declare it.
 *
 * @param domain the domain as a spec names it
 * @param printer writes a letter as a spec would
 * @param normalizer brings the first field of a letter, if it is a string, into its one spelling
 * @hidden
 */
@Internal
public record Notation(
    String domain, Function<Letter, String> printer, @Nullable UnaryOperator<String> normalizer) {
  private static final Map<String, Notation> BY_TYPE = new ConcurrentHashMap<>();

  public void register(String typeName) {
    BY_TYPE.put(typeName, this);
  }

  /** Null for code points and for declared events. */
  public static @Nullable Notation of(EventType type) {
    return type.name().startsWith("<") ? BY_TYPE.get(type.name()) : null;
  }
}
