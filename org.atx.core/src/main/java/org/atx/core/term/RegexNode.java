package org.atx.core.term;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The syntax tree of a regular expression. */
sealed interface RegexNode {
  /** The expression for RE2, with no flag and no named class, on whose meaning dialects differ. */
  String re2();

  record Letters(CodePointSet set) implements RegexNode {
    @Override
    public String re2() {
      return set.isEmpty()
          ? "[^\\s\\S]"
          : IntStream.range(0, set.rangeCount())
              .mapToObj(i -> "\\x{%x}-\\x{%x}".formatted(set.start(i), set.end(i)))
              .collect(Collectors.joining("", "[", "]"));
    }
  }

  record Sequence(List<RegexNode> parts) implements RegexNode {
    @Override
    public String re2() {
      return parts.stream().map(RegexNode::re2).collect(Collectors.joining("", "(?:", ")"));
    }
  }

  record Choice(List<RegexNode> alternatives) implements RegexNode {
    @Override
    public String re2() {
      return alternatives.stream().map(RegexNode::re2).collect(Collectors.joining("|", "(?:", ")"));
    }
  }

  /** A negative {@code max} sets no upper bound. Laziness changes only what groups capture. */
  record Repeat(RegexNode body, int min, int max, boolean lazy) implements RegexNode {
    @Override
    public String re2() {
      return "(?:" + body.re2() + "){" + min + "," + (max < 0 ? "" : max) + (lazy ? "}?" : "}");
    }
  }

  record Group(String name, RegexNode body) implements RegexNode {
    @Override
    public String re2() {
      return "(?P<" + name + ">" + body.re2() + ")";
    }
  }

  /** A condition on the place between two letters. */
  enum Anchor implements RegexNode {
    START,
    END,
    WORD_BOUNDARY,
    NO_WORD_BOUNDARY;

    @Override
    public String re2() {
      return switch (this) {
        case START -> "\\A";
        case END -> "\\z";
        case WORD_BOUNDARY -> "\\b";
        case NO_WORD_BOUNDARY -> "\\B";
      };
    }
  }
}
