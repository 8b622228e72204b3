package org.atx.core.run;

import java.util.List;
import java.util.Optional;
import org.atx.core.term.Bindings;
import org.atx.core.term.Letter;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.word.Word;

/**
 * Why a run has no active state left.
 *
 * @param position the letter that it could not consume, counted as in {@link ConcernReport}
 * @param letter that letter, unless the run got stuck at the start or at the end
 * @param states the states that were active before
 * @param expected the patterns with which those states could have gone on
 * @param key the key of the run, if the transducer has keys
 * @param origin what was fed along with the letter
 */
public record Stuck(
    long position,
    Optional<Letter> letter,
    List<State> states,
    List<Word> expected,
    Bindings key,
    Origin origin) {
  public Stuck {
    states = List.copyOf(states);
    expected = List.copyOf(expected);
  }
}
