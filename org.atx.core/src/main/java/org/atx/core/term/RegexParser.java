package org.atx.core.term;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The one reader of regular expressions, for {@code matches} and {@code from} alike. */
final class RegexParser extends ClassParser {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_COUNT = 1000;
  private static final CodePointSet DOT = CodePointSet.parse("[^\\n\\r\\x85\\x{2028}\\x{2029}]");

  private final Set<String> groupNames = new LinkedHashSet<>();
  private boolean dotAll;
  private int depth;

  RegexParser(String source, boolean dotAll) {
    super(source, true);
    this.dotAll = dotAll;
  }

  RegexNode expression() {
    RegexNode node = choice();
    if (!atEnd()) {
      throw new RegexSyntaxException(
          position, "this ')' closes no group; write \\) for the character");
    }
    return node;
  }

  List<String> groupNames() {
    return List.copyOf(groupNames);
  }

  private RegexNode choice() {
    List<RegexNode> alternatives = new ArrayList<>();
    do {
      List<RegexNode> parts = new ArrayList<>();
      while (!atEnd() && !sees("|") && !sees(")")) {
        if (skip("\\Q")) {
          quoted(parts);
        } else {
          parts.add(quantified(atom()));
        }
      }
      alternatives.add(new RegexNode.Sequence(parts));
    } while (skip("|"));
    return new RegexNode.Choice(alternatives);
  }

  private void quoted(List<RegexNode> parts) {
    while (!atEnd() && !skip("\\E")) {
      RegexNode letter = new RegexNode.Letters(withOtherCase(CodePointSet.of(plain())));
      if (skip("\\E")) {
        parts.add(quantified(letter));
        return;
      }
      parts.add(letter);
    }
  }

  private RegexNode quantified(RegexNode body) {
    int open = position;
    int min;
    int max;
    if (skip("*") || skip("+") || skip("?")) {
      min = source.charAt(open) == '+' ? 1 : 0;
      max = source.charAt(open) == '?' ? 1 : -1;
    } else if (skip("{")) {
      min = count();
      max = skip(",") ? count() : min;
      if (min < 0 || !skip("}")) {
        throw new RegexSyntaxException(
            open, "expected a count such as {2} or {2,5}; write \\{ for the character");
      }
      if (max >= 0 && max < min) {
        throw new RegexSyntaxException(open, "cannot repeat from " + min + " to " + max + " times");
      }
    } else {
      return body;
    }
    if (sees("+")) {
      throw new RegexSyntaxException(position, "possessive repetition is not supported");
    }
    return new RegexNode.Repeat(body, min, max, skip("?"));
  }

  private int count() {
    int start = position;
    int value = -1;
    while (!atEnd() && DIGIT.contains(source.charAt(position))) {
      value = 10 * Math.max(0, value) + plain() - '0';
      if (value > MAX_COUNT) {
        throw new RegexSyntaxException(start, "a count can be at most " + MAX_COUNT);
      }
    }
    return value;
  }

  private RegexNode atom() {
    char next = source.charAt(position);
    if ("*+?{".indexOf(next) >= 0) {
      throw new RegexSyntaxException(
          position, "there is nothing to repeat; write \\" + next + " for the character");
    } else if (next == '(') {
      return group();
    } else if (next == '[') {
      return new RegexNode.Letters(bracketed());
    } else if (skip(".")) {
      return new RegexNode.Letters(dotAll ? CodePointSet.ALL : DOT);
    } else if (skip("^") || skip("\\A")) {
      return RegexNode.Anchor.START;
    } else if (skip("$") || skip("\\z")) {
      return RegexNode.Anchor.END;
    } else if (skip("\\b")) {
      return RegexNode.Anchor.WORD_BOUNDARY;
    } else if (skip("\\B")) {
      return RegexNode.Anchor.NO_WORD_BOUNDARY;
    } else if (next == '\\'
        && position + 1 < source.length()
        && "123456789k".indexOf(source.charAt(position + 1)) >= 0) {
      throw new RegexSyntaxException(position, "backreferences are not supported");
    }
    CodePointSet named = namedSet();
    return new RegexNode.Letters(named != null ? named : withOtherCase(CodePointSet.of(letter())));
  }

  private RegexNode group() {
    int open = position++;
    boolean outerIgnoreCase = ignoreCase;
    boolean outerDotAll = dotAll;
    String name = "";
    if (sees("?=") || sees("?!") || sees("?<=") || sees("?<!")) {
      throw new RegexSyntaxException(open, "lookahead and lookbehind are not supported");
    } else if (sees("?>")) {
      throw new RegexSyntaxException(open, "atomic groups are not supported");
    } else if (skip("?<") || skip("?P<")) {
      name = groupName();
    } else if (skip("?")) {
      flags();
      if (skip(")")) {
        return new RegexNode.Sequence(List.of());
      } else if (!skip(":")) {
        throw new RegexSyntaxException(position, "expected the flag i or s, ':' or ')'");
      }
    }
    if (++depth > MAX_DEPTH) {
      throw new RegexSyntaxException(open, "groups can nest at most " + MAX_DEPTH + " deep");
    }
    RegexNode body = choice();
    if (!skip(")")) {
      throw new RegexSyntaxException(open, "this group has no closing ')'");
    }
    depth--;
    ignoreCase = outerIgnoreCase;
    dotAll = outerDotAll;
    return name.isEmpty() ? body : new RegexNode.Group(name, body);
  }

  private void flags() {
    boolean on = true;
    while (true) {
      if (skip("i")) {
        ignoreCase = on;
      } else if (skip("s")) {
        dotAll = on;
      } else if (on && skip("-")) {
        on = false;
      } else {
        return;
      }
    }
  }

  private String groupName() {
    int start = position;
    while (!atEnd() && WORD.contains(source.charAt(position))) {
      position++;
    }
    String name = source.substring(start, position);
    if (name.isEmpty() || !skip(">")) {
      throw new RegexSyntaxException(start, "expected a group's name and '>'");
    }
    if (!groupNames.add(name)) {
      throw new RegexSyntaxException(start, "there already is a group named " + name);
    }
    return name;
  }
}
