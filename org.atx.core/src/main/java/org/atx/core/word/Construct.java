package org.atx.core.word;

import org.atx.core.Internal;
import org.atx.core.term.Term;
import org.atx.core.term.Value;

/**
 * Kinds of subwords that a word can be asked for, at a cost that does not grow with its length.
 *
 * @hidden
 */
@Internal
public enum Construct {
  /** {@code forever(…)}, outside of a filter. */
  FOREVER,
  /**
   * An inserted term, or an event with a field that is neither a value nor {@code _}, outside of a
   * filter.
   */
  TEMPLATE,
  /** {@code where}, {@code not}, {@code and}, {@code as} or {@code end}. */
  FILTER,
  /** {@code ahead}, {@code behind} or the rivals of a longest match, at any depth. */
  CONTEXT;

  /** Whether the word has such a subword. */
  public boolean occursIn(Word word) {
    return (allIn(word) & bit()) != 0;
  }

  /** Whether the word itself is a {@link #FILTER}. */
  public static boolean isFilter(Word word) {
    return word instanceof Word.Where
        || word instanceof Word.Not
        || word instanceof Word.And
        || word instanceof Word.Capture
        || word instanceof Word.End
        || isContext(word);
  }

  private static boolean isContext(Word word) {
    return word instanceof Word.Lookaround || word instanceof Word.Longest;
  }

  private int bit() {
    return switch (this) {
      case FOREVER -> 1;
      case TEMPLATE -> 2;
      case FILTER -> 4;
      case CONTEXT -> 8;
    };
  }

  static int allIn(Word word) {
    if (word instanceof Word.Composite composite) {
      return composite.constructs;
    } else if (word instanceof Word.Repeat repeat) {
      return allIn(repeat.body());
    } else if (word instanceof Word.Forever forever) {
      return FOREVER.bit() | allIn(forever.body());
    } else if (word instanceof Word.Event event) {
      return event.shape().fields().stream()
              .allMatch(field -> field instanceof Value || field instanceof Term.Wildcard)
          ? 0
          : TEMPLATE.bit();
    }
    if (!isFilter(word)) {
      return word instanceof Word.Insert ? TEMPLATE.bit() : 0;
    }
    boolean context = isContext(word) || Words.operands(word).stream().anyMatch(CONTEXT::occursIn);
    return FILTER.bit() | (context ? CONTEXT.bit() : 0);
  }
}
