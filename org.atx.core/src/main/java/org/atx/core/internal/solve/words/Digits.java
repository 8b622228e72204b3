package org.atx.core.internal.solve.words;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/**
 * Ties variables that stand in spelled numbers to arithmetic. A variable with a fixed shape is a
 * row of blocks, each of which is an integer written with so many digits. If n is spelled {@code 4
 * x}, and x has two digits, then n = 400 + x. Each shape that is tried costs a query about numbers.
 *
 * @param bounds what the shapes say about the integers of their blocks
 * @param nextId the first number that no variable has
 */
record Digits(Map<WordPiece, List<Block>> fixed, List<Term> bounds, int nextId) {
  /** The most digits that always fit an integer. */
  private static final int WIDEST = Numerals.LONGEST_INT - 2;

  sealed interface Block {}

  private record Symbol(int codePoint) implements Block {}

  private record Unknown(Term.Variable value, int width) implements Block {}

  /** With the shape of one more variable fixed. */
  Digits with(WordPiece variable, List<CodePointSet> shape) {
    List<Block> blocks = new ArrayList<>();
    List<Term> moreBounds = new ArrayList<>(bounds);
    int id = nextId;
    int start = 0;
    while (start < shape.size()) {
      CodePointSet first = shape.get(start);
      int width = 1;
      if (first.size() == 1) {
        blocks.add(new Symbol(first.first()));
      } else {
        width +=
            (int)
                shape.stream()
                    .skip(start + 1L)
                    .limit(WIDEST - 1)
                    .takeWhile(Numerals.DIGITS::equals)
                    .count();
        Term.Variable value = new Term.Variable(id++, Type.INT);
        blocks.add(new Unknown(value, width));
        moreBounds.add(startsWith(value, width, first));
      }
      start += width;
    }
    Map<WordPiece, List<Block>> moreFixed = new LinkedHashMap<>(fixed);
    moreFixed.put(variable, blocks);
    return new Digits(moreFixed, moreBounds, id);
  }

  private static Term startsWith(Term value, int width, CodePointSet digits) {
    List<Term> ranges = new ArrayList<>();
    for (int i = 0; i < digits.rangeCount(); i++) {
      BigDecimal least = BigDecimal.valueOf(digits.start(i) - '0', 1 - width);
      BigDecimal above = BigDecimal.valueOf(digits.end(i) - '0' + 1L, 1 - width);
      ranges.add(Numerals.between(value, least, above.subtract(BigDecimal.ONE)));
    }
    return Terms.some(ranges);
  }

  private boolean isOpen(WordPiece piece) {
    return !piece.isConstant() && !fixed.containsKey(piece);
  }

  /** The bounds, and what the fixed part of each spelling says about its number. */
  List<Term> conditions(Map<Term.Variable, List<WordPiece>> spellings) {
    List<Term> conditions = new ArrayList<>(bounds);
    Map<List<WordPiece>, Term> heads = new HashMap<>();
    spellings.forEach((number, word) -> heads.put(word, number));
    spellings.forEach(
        (number, word) -> {
          int open = 1 + lastOpen(word);
          if (open == 0) {
            conditions.add(spells(word, Value.of(0), number));
          } else if (open < word.size() && number.type() == Type.INT) {
            Term head =
                heads.computeIfAbsent(
                    word.subList(0, open),
                    unused -> new Term.Variable(nextId + heads.size(), Type.INT));
            conditions.add(continues(head, word.subList(open, word.size()), number));
          }
        });
    return conditions;
  }

  /** The place of the last piece whose shape is not fixed, or -1. */
  int lastOpen(List<WordPiece> word) {
    int place = word.size() - 1;
    while (place >= 0 && !isOpen(word.get(place))) {
      place--;
    }
    return place;
  }

  /** The integer is written as the head, which is 0 if it has no digit, and then the tail. */
  private Term continues(Term head, List<WordPiece> tail, Term number) {
    if (blocks(tail).contains(new Symbol('-'))) {
      return spells(tail, Value.of(0), number);
    }
    return Terms.some(
        List.of(
            Terms.all(
                List.of(Numerals.sign(head, Term.Relation.AT_LEAST), spells(tail, head, number))),
            Terms.all(
                List.of(
                    Numerals.sign(head, Term.Relation.AT_MOST),
                    spells(tail, Numerals.negated(head), Numerals.negated(number))))));
  }

  private Term spells(List<WordPiece> word, Term head, Term number) {
    Term magnitude = head;
    Term scaled = number;
    boolean fraction = false;
    for (Block block : blocks(word)) {
      if (block.equals(new Symbol('-'))) {
        scaled = Numerals.negated(scaled);
      } else if (block.equals(new Symbol('.'))) {
        fraction = true;
      } else {
        int width = block instanceof Unknown unknown ? unknown.width : 1;
        Term value =
            block instanceof Unknown unknown
                ? unknown.value
                : Value.of(((Symbol) block).codePoint - '0');
        magnitude = Numerals.appended(magnitude, value, width);
        scaled =
            fraction
                ? Terms.arithmetic(scaled, Term.Operator.TIMES, Numerals.power(width))
                : scaled;
      }
    }
    return Terms.equal(scaled, magnitude);
  }

  private List<Block> blocks(List<WordPiece> word) {
    List<Block> blocks = new ArrayList<>();
    for (WordPiece piece : word) {
      blocks.addAll(
          piece.isConstant()
              ? List.of(new Symbol(piece.id()))
              : Objects.requireNonNull(fixed.get(piece)));
    }
    return blocks;
  }

  /** The text of each fixed variable. */
  Map<WordPiece, String> values(Solution.Satisfiable numbers) {
    Map<WordPiece, String> values = new HashMap<>();
    fixed.forEach(
        (variable, blocks) ->
            values.put(
                variable,
                blocks.stream().map(block -> text(block, numbers)).collect(Collectors.joining())));
    return values;
  }

  private static String text(Block block, Solution.Satisfiable numbers) {
    if (block instanceof Unknown unknown) {
      String digits = numbers.valueOf(unknown.value).spelled();
      return "0".repeat(unknown.width - digits.length()) + digits;
    }
    return Character.toString(((Symbol) block).codePoint);
  }
}
