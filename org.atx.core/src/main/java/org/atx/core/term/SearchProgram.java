package org.atx.core.term;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A regular expression as instructions for {@link LineSearch}, over the bytes of UTF-8. */
final class SearchProgram {
  private static final int ASCII = 128;
  private static final int BYTES = 256;
  private static final int MOST_INSTRUCTIONS = 2000;

  enum Kind {
    LITERAL,
    /** From {@code min} to {@code max} letters of one set. */
    SPAN,
    /** Goes on, and if that fails, at {@code target}. */
    FORK,
    JUMP,
    /** Notes the place as the border of a group whose number is {@code target}. */
    SAVE,
    ANCHOR,
    MATCH
  }

  /** One instruction. Which fields count depends on its kind. */
  static final class Instruction {
    final Kind kind;
    byte[] literal = {};
    CodePointSet set = CodePointSet.EMPTY;

    /** By byte: whether it is an ASCII letter of the set. */
    final boolean[] members = new boolean[BYTES];

    int min;
    int max;
    boolean lazy;
    int target;
    RegexNode.Anchor anchor = RegexNode.Anchor.START;

    /** By byte: whether a match from this instruction on may begin with it. */
    final boolean[] first = new boolean[BYTES];

    Instruction(Kind kind) {
      this.kind = kind;
    }
  }

  final List<Instruction> instructions = new ArrayList<>();

  /** False if it is too large, or repeats what may be empty, where engines capture differently. */
  boolean isUsable = true;

  private final List<String> groups;

  SearchProgram(RegexNode root, List<String> groups) {
    this.groups = groups;
    compile(root);
    add(Kind.MATCH);
    // Loops jump back, so what one pass finds may add to what it has passed.
    for (boolean grew = isUsable; grew; ) {
      grew = false;
      for (int at = instructions.size() - 1; at >= 0; at--) {
        boolean[] before = instructions.get(at).first.clone();
        findFirstBytes(at);
        grew |= !Arrays.equals(before, instructions.get(at).first);
      }
    }
  }

  private Instruction add(Kind kind) {
    isUsable &= instructions.size() < MOST_INSTRUCTIONS;
    instructions.add(new Instruction(kind));
    return instructions.get(instructions.size() - 1);
  }

  private void compile(RegexNode node) {
    if (!isUsable) {
      return;
    }
    if (node instanceof RegexNode.Letters letters) {
      span(letters.set(), 1, 1, false);
    } else if (node instanceof RegexNode.Sequence sequence) {
      StringBuilder literal = new StringBuilder();
      for (RegexNode part : sequence.parts()) {
        if (part instanceof RegexNode.Letters one && one.set().size() == 1) {
          literal.appendCodePoint(one.set().first());
        } else {
          literal(literal);
          compile(part);
        }
      }
      literal(literal);
    } else if (node instanceof RegexNode.Choice choice) {
      choice(choice.alternatives());
    } else if (node instanceof RegexNode.Repeat repeat) {
      repeat(repeat);
    } else if (node instanceof RegexNode.Group group) {
      add(Kind.SAVE).target = 2 * groups.indexOf(group.name());
      compile(group.body());
      add(Kind.SAVE).target = 2 * groups.indexOf(group.name()) + 1;
    } else {
      add(Kind.ANCHOR).anchor = (RegexNode.Anchor) node;
    }
  }

  private void literal(StringBuilder letters) {
    if (!letters.isEmpty()) {
      add(Kind.LITERAL).literal = letters.toString().getBytes(StandardCharsets.UTF_8);
      letters.setLength(0);
    }
  }

  private void span(CodePointSet set, int min, int max, boolean lazy) {
    Instruction span = add(Kind.SPAN);
    span.set = set;
    span.min = min;
    span.max = max < 0 ? Integer.MAX_VALUE : max;
    span.lazy = lazy;
    for (int letter = 0; letter < ASCII; letter++) {
      span.members[letter] = set.contains(letter);
    }
  }

  private void choice(List<RegexNode> alternatives) {
    List<Instruction> exits = new ArrayList<>();
    for (RegexNode alternative : alternatives.subList(0, alternatives.size() - 1)) {
      if (isUsable) {
        Instruction fork = add(Kind.FORK);
        compile(alternative);
        exits.add(add(Kind.JUMP));
        fork.target = instructions.size();
      }
    }
    compile(alternatives.get(alternatives.size() - 1));
    exits.forEach(exit -> exit.target = instructions.size());
  }

  private void repeat(RegexNode.Repeat repeat) {
    if (repeat.body() instanceof RegexNode.Letters letters) {
      span(letters.set(), repeat.min(), repeat.max(), repeat.lazy());
      return;
    }
    isUsable &= repeat.max() == 1 || !mayBeEmpty(repeat.body());
    for (int i = 0; i < repeat.min(); i++) {
      compile(repeat.body());
    }
    int loop = instructions.size();
    List<Instruction> exits = new ArrayList<>();
    for (int left = repeat.max() < 0 ? 1 : repeat.max() - repeat.min();
        left > 0 && isUsable;
        left--) {
      Instruction fork = add(Kind.FORK);
      exits.add(repeat.lazy() ? add(Kind.JUMP) : fork);
      fork.target = instructions.size();
      compile(repeat.body());
    }
    if (repeat.max() < 0) {
      add(Kind.JUMP).target = loop;
    }
    exits.forEach(exit -> exit.target = instructions.size());
  }

  private static boolean mayBeEmpty(RegexNode node) {
    if (node instanceof RegexNode.Sequence sequence) {
      return sequence.parts().stream().allMatch(SearchProgram::mayBeEmpty);
    } else if (node instanceof RegexNode.Choice choice) {
      return choice.alternatives().stream().anyMatch(SearchProgram::mayBeEmpty);
    } else if (node instanceof RegexNode.Repeat repeat) {
      return repeat.min() == 0 || mayBeEmpty(repeat.body());
    }
    return node instanceof RegexNode.Group group
        ? mayBeEmpty(group.body())
        : node instanceof RegexNode.Anchor;
  }

  private void findFirstBytes(int at) {
    Instruction own = instructions.get(at);
    switch (own.kind) {
      case LITERAL -> own.first[Byte.toUnsignedInt(own.literal[0])] = true;
      case SPAN -> {
        for (int letter = 0; letter < ASCII; letter++) {
          own.first[letter] |= own.members[letter];
        }
        // These are the bytes with which a longer letter begins.
        Arrays.fill(own.first, 0xC0, BYTES, true);
        if (own.min == 0) {
          inherit(own, at + 1);
        }
      }
      case FORK -> {
        inherit(own, at + 1);
        inherit(own, own.target);
      }
      case JUMP -> inherit(own, own.target);
      case SAVE -> inherit(own, at + 1);
      case ANCHOR -> {
        if (own.anchor != RegexNode.Anchor.END) {
          inherit(own, at + 1);
        }
      }
      case MATCH -> {
        Arrays.fill(own.first, 0, ASCII, true);
        Arrays.fill(own.first, 0xC0, BYTES, true);
      }
    }
  }

  private void inherit(Instruction heir, int from) {
    for (int unit = 0; unit < BYTES; unit++) {
      heir.first[unit] |= instructions.get(from).first[unit];
    }
  }

  /** Texts of which each match holds one, as long as can be found; empty if there are none. */
  static List<String> requiredTexts(RegexNode node) {
    if (node instanceof RegexNode.Group group) {
      return requiredTexts(group.body());
    } else if (node instanceof RegexNode.Repeat repeat) {
      return repeat.min() > 0 ? requiredTexts(repeat.body()) : List.of();
    } else if (node instanceof RegexNode.Choice choice) {
      List<List<String>> each =
          choice.alternatives().stream().map(SearchProgram::requiredTexts).toList();
      return each.contains(List.of())
          ? List.of()
          : each.stream().flatMap(List::stream).distinct().toList();
    } else if (!(node instanceof RegexNode.Sequence)) {
      return List.of();
    }
    List<String> best = List.of();
    StringBuilder literal = new StringBuilder();
    Stream<RegexNode> parts = ((RegexNode.Sequence) node).parts().stream();
    for (RegexNode part : Stream.concat(parts, Stream.of(RegexNode.Anchor.END)).toList()) {
      if (part instanceof RegexNode.Letters one && one.set().size() == 1) {
        literal.appendCodePoint(one.set().first());
      } else {
        best = better(better(best, List.of(literal.toString())), requiredTexts(part));
        literal.setLength(0);
      }
    }
    return best;
  }

  private static List<String> better(List<String> one, List<String> other) {
    return shortest(other) > shortest(one) ? other : one;
  }

  private static int shortest(List<String> texts) {
    return texts.stream().mapToInt(String::length).min().orElse(0);
  }
}
