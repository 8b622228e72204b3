package org.atx.core.tooling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.atx.core.internal.symbolic.Routing;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Value;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.Transducer;

/**
 * Splits the input of a keyed transducer into partitions that can be run apart: by the parts of the
 * key that each event carries, and always in the same field.
 */
public final class Partitioning {
  /** For each event that matters, the fields that name its partition. */
  private final Map<EventType, int[]> fields = new HashMap<>();

  /**
   * The partitioning of a transducer.
   *
   * @throws IllegalArgumentException with the reason, if there is none
   */
  public Partitioning(Transducer<?> transducer) {
    Keying keying = transducer.keying();
    if (transducer.isComposition() || transducer.alphabet().isText() || !keying.isKeyed()) {
      throw refusal(
          transducer,
          transducer.isComposition()
              ? "it is a composition"
              : transducer.alphabet().isText() ? "it reads text" : "it has no 'per'");
    }
    Routing routing = new Routing(transducer);
    List<Integer> parts = IntStream.range(0, keying.names().size()).boxed().toList();
    for (EventType event : transducer.alphabet().types()) {
      List<Keying.Site> sites = keying.sitesOf(event);
      if (keying.mayLackKey(event) && routing.reacting(event).length > 0) {
        throw refusal(transducer, event.name() + " may carry no key, and then goes to every run");
      } else if (keying.mayLackKey(event) && !transducer.lookahead().equals(OptionalInt.of(0))) {
        throw refusal(
            transducer,
            event.name() + " may carry no key, and then goes to the lookahead of every run");
      }

      List<Integer> left = parts.stream().filter(part -> hasOneField(sites, part)).toList();
      if (left.isEmpty()) {
        String name = "$" + keying.names().get(parts.get(0));
        throw refusal(
            transducer,
            sites.stream().allMatch(Keying.Site::isWhole)
                ? "%s carries %s in several fields".formatted(event.name(), name)
                : "no part of its key is in every event; %s lacks %s"
                    .formatted(event.name(), name));
      }
      parts = left;
    }
    for (EventType event : transducer.alphabet().types()) {
      for (Keying.Site site : keying.sitesOf(event)) {
        fields.put(event, parts.stream().mapToInt(site.fields()::get).toArray());
      }
    }
  }

  private static boolean hasOneField(List<Keying.Site> sites, int part) {
    return sites.stream()
        .map(site -> site.fields().get(part))
        .allMatch(field -> field >= 0 && field.equals(sites.get(0).fields().get(part)));
  }

  private static IllegalArgumentException refusal(Transducer<?> transducer, String reason) {
    return new IllegalArgumentException(transducer.name() + " cannot be partitioned: " + reason);
  }

  /** The name of an event's partition; none if the event matters only for its time. */
  public Optional<String> of(Letter event) {
    int[] own = fields.get(event.type());
    if (own == null) {
      return Optional.empty();
    }
    // Two partitions that came to share a name would only be run together.
    String name = ((Value) event.fields().get(own[0])).spelled();
    for (int i = 1; i < own.length; i++) {
      name = name.concat("\n").concat(((Value) event.fields().get(own[i])).spelled());
    }
    return Optional.of(name);
  }
}
