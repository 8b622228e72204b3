package org.atx.core.run;

import java.util.Optional;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transition;

/**
 * A state with a concern has turned from inactive to active, or a transition with one has fired.
 * Then the state is its source.
 *
 * @param position counts letters from 1; it is 0 at the start, and one more than the length at the
 *     end
 * @param letter the letter at that position, if there is one
 * @param transition the transition that led there, unless the state is initial
 * @param key the key of the run, if the transducer has keys
 * @param origin what was fed along with the letter
 */
public record ConcernReport(
    String concern,
    long position,
    State state,
    Optional<Letter> letter,
    Optional<Transition<?>> transition,
    Bindings key,
    Origin origin) {}
