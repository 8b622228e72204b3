package org.atx.core.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.testing.RandomWords.Events.GET;
import static org.atx.core.testing.RandomWords.Events.PUT;
import static org.atx.core.testing.RandomWords.Events.TICK;

import java.util.List;
import java.util.Set;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Verdict;
import org.atx.core.domain.Domains;
import org.atx.core.domain.Precision;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Value;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.RandomOperation;
import org.atx.core.testing.RandomWords;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transducer.Transition;
import org.atx.core.word.Word;
import org.atx.core.word.WordPrinter;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A key has one value in all patterns of a run, and the slices stay as they are. */
class KeysTest {
  private static final Term KEY = Terms.parameter("k");

  private static Transducer<Word> keyed(String key) {
    Term own = Terms.parameter(key);
    TransducerBuilder<Word, Word> builder =
        Transducer.builder(
                "T",
                Domains.input(RandomWords.EVENTS.alphabet()),
                Domains.output(RandomWords.EVENTS.alphabet()))
            .per(List.of(key));
    StateBuilder<Word, Word> first = builder.state("p").ordered();
    StateBuilder<Word, Word> second = builder.state("q").accepting();
    first
        .on(Words.where(Words.event(TICK), Terms.compare(own, Term.Relation.GREATER, Value.of(1))))
        .to(second);
    first
        .on(Words.concat(Words.not(Words.event(GET, own)), Words.event(PUT, own, Value.of("s"))))
        .emit(Words.event(GET, own))
        .to(second);
    first.otherwise();
    second.on(Words.event(GET, own)).to(first);
    second.on(Word.END).emit(Words.event(GET, own)).to(builder.trap());
    return builder.build();
  }

  @ParameterizedTest
  @EnumSource(RandomOperation.class)
  void eachOperationKeepsTheSlicesAndItsLaw(RandomOperation operation) {
    Transducer<Word> before = keyed("k");
    for (int seed = 0; seed < (operation == RandomOperation.WIDEN_INPUTS ? 12 : 2); seed++) {
      Transducer<Word> after = operation.apply(before, RandomWords.EVENTS, seed);
      assertThat(after.keying()).isEqualTo(before.keying());
      assertThat(Decider.standard().compare(before, operation.law(), after))
          .as(Fixtures.describe(after))
          .isInstanceOf(Verdict.Yes.class);
    }
  }

  @Test
  void wideningLeavesTheKeyInItsFieldAndInOutputs() {
    Transducer<Word> wider =
        Operations.widenInputs(
            keyed("k"), new Precision.Fields(PUT, Set.of("key", "value")), Budget.standard());
    Transition<Word> transition = wider.transitions().get(1);
    assertThat(WordPrinter.print(transition.trigger().pattern()))
        .isEqualTo("(not get($k)) put($k, _)");
    assertThat(transition.output()).isEqualTo(Words.event(GET, KEY));
  }

  @Test
  void unionNeedsTheSameKeys() {
    assertThat(
            Operations.union(List.of(keyed("k"), keyed("k")), Budget.standard()).keying().names())
        .containsExactly("k");
    assertThatThrownBy(() -> Operations.union(List.of(keyed("k"), keyed("j")), Budget.standard()))
        .hasMessageContaining("same keys");
  }
}
