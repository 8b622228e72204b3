package org.atx.core.word;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.word.WordPrinter.print;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.not;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;
import static org.atx.core.word.Words.union;

import java.math.BigDecimal;
import java.util.List;
import org.atx.core.LimitExceededException;
import org.atx.core.term.EventType;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.junit.jupiter.api.Test;

class WordPrinterTest {
  private static final Word X = Words.parameter("x");
  private static final Word Y = Words.parameter("y");

  @Test
  void usesOnlyTheParenthesesThatAreNeeded() {
    assertThat(print(union(Words.and(not(concat(X, Y)), X), concat(not(X), star(union(X, Y))))))
        .isEqualTo("not $x $y and $x | (not $x) ($x | $y)*");
    assertThat(
            print(
                concat(
                    Words.capture(star(X), "z"),
                    star(Words.capture(X, "z")),
                    Words.repeat(star(Y), 2, 5))))
        .isEqualTo("$x* as $z ($x as $z)* ($y*){2,5}");
  }

  @Test
  void aNameBeforeAParenthesisIsApplied() {
    Word start = Words.event(EventType.of("start"));
    assertThat(print(concat(start, start, union(X, Y), star(concat(start, start)))))
        .isEqualTo("^start ^start() ($x | $y) (^start ^start)*");
  }

  @Test
  void escapesWhatWouldBeMisreadOrCannotBeSeen() {
    assertThat(print(text("${x}\"\\\n\0é😀" + Character.toString(0x202E))))
        .isEqualTo("\"\\${x}\\\"\\\\\\n\\u{0}é😀\\u{202E}\"");
  }

  @Test
  void conditionsKeepTheirMeaning() {
    Term x = Terms.parameter("x");
    Term half =
        Terms.arithmetic(
            Terms.arithmetic(x, Term.Operator.MINUS, Value.of(1)),
            Term.Operator.DIVIDE,
            Value.of(BigDecimal.valueOf(2)));
    Term either = Terms.some(List.of(Terms.equal(half, x), Terms.matches(x, Regex.parse("`"))));
    assertThat(print(Words.where(X, Terms.not(either))))
        .isEqualTo("$x where !(($x - 1) / 2.0 == $x || $x matches `\\x60`)");
  }

  @Test
  void printsDeepWordsAndRefusesAbsurdOnes() {
    Word deep = X;
    Word shared = X;
    for (int i = 0; i < 50_000; i++) {
      deep = union(concat(deep, X), Y);
      shared = union(concat(shared, X), concat(Y, shared));
    }
    assertThat(print(deep)).endsWith("| $y) $x | $y");
    Word absurd = shared;
    assertThatThrownBy(() -> print(absurd)).isInstanceOf(LimitExceededException.class);
  }
}
