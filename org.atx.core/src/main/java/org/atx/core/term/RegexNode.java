package org.atx.core.term;

import java.util.List;

/** The syntax tree of a regular expression. */
sealed interface RegexNode {
  record Letters(CodePointSet set) implements RegexNode {}

  record Sequence(List<RegexNode> parts) implements RegexNode {}

  record Choice(List<RegexNode> alternatives) implements RegexNode {}

  /** A negative {@code max} sets no upper bound. */
  record Repeat(RegexNode body, int min, int max) implements RegexNode {}

  /** A condition on the place between two letters. */
  enum Anchor implements RegexNode {
    START,
    END,
    WORD_BOUNDARY,
    NO_WORD_BOUNDARY
  }
}
