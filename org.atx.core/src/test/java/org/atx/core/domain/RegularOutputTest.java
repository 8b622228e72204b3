package org.atx.core.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.forever;
import static org.atx.core.word.Words.optional;
import static org.atx.core.word.Words.star;
import static org.atx.core.word.Words.text;
import static org.atx.core.word.Words.union;

import java.util.concurrent.CancellationException;
import org.atx.core.Budget;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Bindings;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

class RegularOutputTest {
  private static final RegularOutput TEXT = Domains.textOutput();
  private static final RegularOutput EVENTS = Domains.eventOutput(Sample.EVENTS.alphabet());
  private static final Word A = text("a");
  private static final Word B = text("b");
  private static final Word X = Words.parameter("x");
  private static final Word ANY_PUT = Words.event(Sample.PUT, Term.WILDCARD);

  private static void prints(Word word, String expected) {
    assertThat(TEXT.print(word).replace('"', '\'')).isEqualTo(expected);
  }

  @Test
  void printsAsAPersonWould() {
    prints(
        union(text("pswx"), concat(text("pstuv"), star(text("tuv")), text("wx"))),
        "'ps' 'tuv'* 'wx'");
    prints(
        union(text("pswx"), concat(text("pst"), star(text("uvt")), text("uvwx"))),
        "'ps' 'tuv'* 'wx'");
    prints(
        union(concat(text("oac"), forever(text("fdcfdc"))), text("ob")),
        "'ob' | 'oa' forever('cfd')");
    prints(concat(A, star(A)), "'a'+");
    prints(union(Word.EMPTY, text("ab")), "'ab'?");
    prints(star(concat(star(A), optional(star(B)))), "('a' | 'b')*");
    prints(
        union(text("<title>one</title>"), text("<title>two</title>")),
        "'<title>' ('one' | 'two') '</title>'");
    prints(union(A, B, text("c"), text("d")), "[a-d]");
    prints(union(B, Words.charClass(CodePointSet.range('a', 'b'))), "[ab]");
    prints(union(A, Word.ANY, X), "any | $x");
    prints(concat(forever(A), B), "forever('a')");
    prints(TEXT.widen(concat(text("aba"), star(B)), Precision.UNORDERED), "('a' | 'b')*");
    prints(TEXT.meet(star(union(A, B)), concat(star(Word.ANY), B)), "[ab]* 'b'");
  }

  @Test
  void printsConditionsOnEvents() {
    assertThat(EVENTS.print(EVENTS.meet(star(Sample.POSITIVE), concat(Word.ANY, Word.ANY))))
        .isEqualTo("(put($n) where $n > 0) (put($n) where $n > 0)");
    assertThat(EVENTS.print(EVENTS.head(union(Words.not(Sample.put(3)), ANY_PUT))))
        .isEqualTo("any");
    assertThat(EVENTS.print(EVENTS.widen(concat(Sample.put(1), Sample.POSITIVE), Sample.FIELDS)))
        .isEqualTo("put put");
  }

  @Test
  void infiniteWordsAbsorbAllButNone() {
    assertThat(TEXT.equivalent(concat(forever(A), B), forever(A))).isTrue();
    assertThat(TEXT.isBottom(concat(forever(A), Words.and(A, B)))).isTrue();
    assertThat(
            TEXT.equivalent(concat(forever(optional(A)), B), union(concat(star(A), B), forever(A))))
        .isTrue();
    assertThat(TEXT.lessOrEqual(forever(text("ab")), star(concat(forever(optional(A)), B))))
        .isFalse();
    Word infinitelyManyA = forever(concat(star(B), A));
    Word finitelyManyA = concat(star(union(A, B)), forever(B));
    assertThat(TEXT.equivalent(union(infinitelyManyA, finitelyManyA), forever(union(A, B))))
        .isTrue();
    assertThat(TEXT.isBottom(TEXT.meet(infinitelyManyA, finitelyManyA))).isTrue();
  }

  @Test
  void piecesOfTemplatesAreOpaque() {
    Word putX = Words.event(Sample.PUT, Terms.parameter("x"));
    Word letter = Words.insert(new Term.Variable(0, Type.CODE_POINT));
    assertThat(TEXT.lessOrEqual(concat(X, X), star(X))).isTrue();
    assertThat(TEXT.lessOrEqual(concat(X, A, Words.parameter("y")), concat(X, star(Word.ANY))))
        .isTrue();
    assertThat(TEXT.lessOrEqual(X, Word.ANY)).isFalse();
    assertThat(TEXT.lessOrEqual(concat(X, letter), concat(X, Word.ANY))).isTrue();
    assertThat(TEXT.lessOrEqual(concat(forever(X), B), forever(X))).isFalse();
    assertThat(EVENTS.lessOrEqual(putX, ANY_PUT)).isTrue();
    assertThat(EVENTS.lessOrEqual(putX, Sample.POSITIVE)).isFalse();
    assertThatThrownBy(() -> TEXT.meet(X, A))
        .hasMessage("$x still has parameters; bind them first");
  }

  @Test
  void bindsTemplatesButNotTheParametersOfAFilter() {
    Word it = Words.insert(Term.IT);
    Bindings events =
        Bindings.of(Term.IT.name(), Terms.captured(Sample.EVENTS.letters())).with("n", Value.of(7));
    Word template = concat(it, Words.event(Sample.PUT, Sample.N), Sample.POSITIVE);
    assertThat(EVENTS.print(EVENTS.bind(template, events)))
        .isEqualTo("put(-1) put(0) put(1) stop put(7) (put($n) where $n > 0)");
    assertThat(EVENTS.parameters(concat(it, Sample.POSITIVE))).containsExactly(Term.IT.name());
    assertThat(EVENTS.bind(it, Bindings.of(Term.IT.name(), Value.of("")))).isEqualTo(Word.EMPTY);
    assertThat(TEXT.bind(it, events)).isEqualTo(text("put(-1) put(0) put(1) stop"));
    assertThat(TEXT.isPlain(union(concat(X, X), Words.repeat(X, 2, 2)))).isTrue();
    assertThat(EVENTS.isPlain(ANY_PUT)).isFalse();
  }

  @Test
  void listsEventsOnlyWhereTheyAreFew() {
    Word few =
        Words.where(Sample.POSITIVE, Terms.compare(Sample.N, Term.Relation.LESS, Value.of(3)));
    assertThat(EVENTS.words(union(few, concat(ANY_PUT, ANY_PUT)), 1))
        .hasToString("[[put(1)], [put(2)]]");
    assertThatThrownBy(() -> EVENTS.words(ANY_PUT, 1)).isInstanceOf(LimitExceededException.class);
  }

  @Test
  void longLiteralsNeedNoBudget() {
    RegularOutput frugal = TEXT.within(Budget.of(10_000, 100));
    String body = "ab".repeat(250_000);
    Word huge = text(body);
    assertThat(frugal.lessOrEqual(huge, text(body + "a"))).isFalse();
    assertThat(frugal.lessOrEqual(huge, union(text(body + "a"), star(text("ab"))))).isTrue();
    assertThat(frugal.lessOrEqual(concat(huge, star(A)), concat(huge, star(Word.ANY)))).isTrue();
    assertThat(frugal.tail(huge).size()).isEqualTo(body.length() - 1);
    assertThat(frugal.print(union(huge, text(body + "c")))).endsWith("ab\" \"c\"?");
  }

  @Test
  void deepWordsNeedNoDeepStack() {
    Word deep = X;
    for (int i = 0; i < 20_000; i++) {
      deep = union(concat(deep, A), text(Integer.toString(i)));
    }
    Word bound = TEXT.bind(deep, Bindings.of("x", Value.of("b")));
    assertThat(TEXT.print(bound)).endsWith("| \"19999\"");
    assertThat(TEXT.isPlain(bound)).isFalse();
    assertThat(TEXT.words(bound, 5)).containsExactly(Letter.text("19999"));
  }

  @Test
  void aBlowUpEndsAtTheBudget() {
    Word far = concat(star(Word.ANY), A, Words.repeat(Word.ANY, 30, 30));
    assertThatThrownBy(
            () ->
                TEXT.within(Budget.of(1_000_000, 5_000))
                    .lessOrEqual(far, union(B, concat(optional(A), far))))
        .isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(() -> TEXT.within(Budget.standard().cancelledBy(() -> true)).meet(far, far))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void domainsAreValues() {
    assertThat(Domains.output(Alphabet.events(Sample.PUT, Sample.STOP)))
        .isEqualTo(EVENTS.within(Budget.standard()))
        .isNotEqualTo(TEXT);
    assertThat(Domains.input(Alphabet.events(Sample.PUT)))
        .isEqualTo(Domains.eventInput(Alphabet.events(Sample.PUT)));
  }
}
