package org.atx.core.internal.automata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.jspecify.annotations.Nullable;

/**
 * Computes something for a word from its operands up. A shared part is visited once, and depth
 * costs no call stack: the outputs of runs can be both huge when written down and deep.
 *
 * @param <R> the results
 */
final class Fold<R> {
  private final Function<Word, @Nullable R> shortcut;
  private final BiFunction<Word, List<R>, R> combine;
  private final IdentityHashMap<Word, R> results = new IdentityHashMap<>();

  /** The shortcut gives a result without looking at the operands, or else null. */
  Fold(Function<Word, @Nullable R> shortcut, BiFunction<Word, List<R>, R> combine) {
    this.shortcut = shortcut;
    this.combine = combine;
  }

  R of(Word root) {
    Deque<Word> parents = new ArrayDeque<>();
    Deque<List<R>> collected = new ArrayDeque<>();
    Word word = root;
    while (true) {
      R result = results.get(word);
      result = result != null ? result : shortcut.apply(word);
      if (result == null) {
        parents.push(word);
        collected.push(new ArrayList<>());
      } else if (parents.isEmpty()) {
        return result;
      } else {
        collected.element().add(result);
      }
      List<Word> operands = Words.operands(parents.element());
      if (collected.element().size() < operands.size()) {
        word = operands.get(collected.element().size());
      } else {
        word = parents.pop();
        results.put(word, combine.apply(word, collected.pop()));
      }
    }
  }
}
