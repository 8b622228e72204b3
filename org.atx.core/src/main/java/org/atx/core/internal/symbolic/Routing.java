package org.atx.core.internal.symbolic;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.atx.core.term.EventType;
import org.atx.core.transducer.Keying;
import org.atx.core.transducer.PartialKeys;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;

/**
 * Which runs an event has to reach. Every engine files its runs by this, so they all agree on the
 * order in which runs react. Types of events are numbered as in the alphabet.
 */
public final class Routing {
  private final Transducer<?> transducer;

  public Routing(Transducer<?> transducer) {
    this.transducer = transducer;
  }

  /** Whether a run in the initial state, or one that is like its source, need not be kept. */
  public boolean rests() {
    Keying keying = transducer.keying();
    return keying.isKeyed()
        && Stuttering.of(transducer).restingState().isPresent()
        && (!keying.isPartial() || PartialKeys.of(transducer).observedInPart().isEmpty());
  }

  /** Whether some state reacts to an event without a key. */
  public boolean broadcasts() {
    return transducer.alphabet().types().stream()
        .anyMatch(event -> transducer.keying().mayLackKey(event) && reacting(event).length > 0);
  }

  /** The numbers of the states that do not ignore a type of event. */
  public int[] reacting(EventType event) {
    return transducer.states().stream()
        .filter(state -> !Stuttering.of(transducer).ignores(state, event))
        .mapToInt(State::index)
        .toArray();
  }

  /**
   * The sets of parts of the key that a type of event may carry, and their unions, as bit masks.
   */
  public int[] carried(EventType event) {
    Set<Integer> unions = new TreeSet<>();
    for (Keying.Site site : transducer.keying().sitesOf(event)) {
      int parts = PartialKeys.parts(site);
      List.copyOf(unions).forEach(other -> unions.add(other | parts));
      unions.add(parts);
    }
    return unions.stream().mapToInt(Integer::intValue).toArray();
  }
}
