package org.atx.core.extension;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Relation;
import org.atx.core.domain.Domains;
import org.atx.core.domain.OutputDomain;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;

/** A domain that core knows nothing of, added through the public API alone. */
class OwnDomainTest {
  private static final int MANY = Integer.MAX_VALUE;

  /** All words of ticks whose length is in a range, which is empty if {@code least > most}. */
  record Cost(int least, int most) {
    static final Cost NONE = new Cost(MANY, -1);

    static Cost between(long least, long most) {
      return least > most
          ? NONE
          : new Cost((int) Math.min(least, MANY), (int) Math.min(most, MANY));
    }
  }

  static final class Costs implements OutputDomain<Cost> {
    @Override
    public String name() {
      return "cost";
    }

    @Override
    public Cost bottom() {
      return Cost.NONE;
    }

    @Override
    public Cost top() {
      return new Cost(0, MANY);
    }

    @Override
    public Cost empty() {
      return new Cost(0, 0);
    }

    @Override
    public Cost join(Cost left, Cost right) {
      return Cost.between(Math.min(left.least, right.least), Math.max(left.most, right.most));
    }

    @Override
    public Cost meet(Cost left, Cost right) {
      return Cost.between(Math.max(left.least, right.least), Math.min(left.most, right.most));
    }

    @Override
    public boolean lessOrEqual(Cost left, Cost right) {
      return join(left, right).equals(right);
    }

    @Override
    public Cost concat(Cost left, Cost right) {
      return isBottom(left) || isBottom(right)
          ? Cost.NONE
          : Cost.between((long) left.least + right.least, (long) left.most + right.most);
    }

    @Override
    public Cost leftQuotient(Cost word, Cost prefix) {
      long most = word.most == MANY ? MANY : (long) word.most - prefix.least;
      return isBottom(prefix)
          ? Cost.NONE
          : Cost.between(Math.max(0, (long) word.least - prefix.most), most);
    }

    @Override
    public Cost head(Cost word) {
      return word.most > 0 ? new Cost(1, 1) : Cost.NONE;
    }

    @Override
    public Cost star(Cost word) {
      return word.most > 0 ? top() : empty();
    }

    @Override
    public Cost forever(Cost word) {
      return word.most > 0 ? new Cost(word.least > 0 ? MANY : 0, MANY) : word;
    }

    @Override
    public boolean isPlain(Cost word) {
      return word.least == word.most && word.most < MANY;
    }

    @Override
    public String print(Cost word) {
      return word.least + ".." + (word.most == MANY ? "" : word.most);
    }
  }

  private static final EventType READ = EventType.of("read");
  private static final EventType SYNC = EventType.of("sync");
  private static final Costs COSTS = new Costs();

  private static Transducer<Cost> disk(Cost miss) {
    TransducerBuilder<Word, Cost> builder =
        Transducer.builder("Disk", Domains.eventInput(Alphabet.events(READ, SYNC)), COSTS);
    StateBuilder<Word, Cost> idle = builder.state("idle").accepting();
    StateBuilder<Word, Cost> retrying = builder.state("retrying");
    idle.on(Words.event(READ)).emit(new Cost(1, 1));
    idle.on(Words.event(READ)).emit(miss);
    idle.on(Words.event(SYNC)).emit(new Cost(5, 5)).to(retrying);
    retrying.eps().emit(new Cost(2, 2));
    retrying.eps().to(idle);
    return builder.build();
  }

  @Test
  void runsAndClosuresUseTheDomain() {
    Runner<Cost> runner = Runner.of(disk(new Cost(10, 10)));
    assertThat(runner.run(List.of(READ.with(), READ.with())).output()).isEqualTo(new Cost(2, 20));
    assertThat(COSTS.print(runner.run(List.of(READ.with(), SYNC.with())).output()))
        .isEqualTo("6..");
  }

  @Test
  void decisionsUseTheDomain() {
    Transducer<Cost> fast = disk(new Cost(3, 3));
    Transducer<Cost> slow = disk(new Cost(10, 10));
    assertThat(Decider.standard().determinism(fast).isYes()).isTrue();
    assertThat(Decider.standard().compare(fast, Relation.REFINES, slow).isYes()).isTrue();
    assertThat(
            Decider.standard()
                .compare(slow, Relation.REFINES, fast)
                .counterexample()
                .orElseThrow()
                .input())
        .containsExactly(READ.with());
  }
}
