package org.atx.core.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.core.word.Words.text;

import java.util.List;
import java.util.function.UnaryOperator;
import org.atx.core.Budget;
import org.atx.core.decide.Decider;
import org.atx.core.decide.Relation;
import org.atx.core.decide.Verdict;
import org.atx.core.run.ActiveState;
import org.atx.core.run.Runner;
import org.atx.core.term.Letter;
import org.atx.core.testing.Fixtures;
import org.atx.core.transducer.State;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;

/** Shorthands for the tests that write transducers out. */
abstract class Written {
  final TransducerBuilder<Word, Word> builder = Fixtures.textBuilder();
  final Budget budget = Budget.standard();
  final StateBuilder<Word, Word> start = builder.state("start");

  StateBuilder<Word, Word> state(String name) {
    return builder.state(name);
  }

  void on(String source, String pattern, String output, String target) {
    state(source).on(text(pattern)).emit(text(output)).to(state(target));
  }

  void eps(String source, String output, String target) {
    state(source).eps().emit(text(output)).to(state(target));
  }

  static List<String> names(Transducer<?> transducer) {
    return transducer.states().stream().map(State::name).toList();
  }

  /** The final states, each as its name and its output. */
  static List<String> outcome(Transducer<Word> transducer, String input) {
    List<List<ActiveState<Word>>> trace = Runner.of(transducer).trace(Letter.text(input));
    return trace.get(trace.size() - 1).stream()
        .map(active -> active.state() + " " + transducer.outputs().print(active.output()))
        .toList();
  }

  /** Applies an operation to what has been built, and asserts that the decider proves its law. */
  Transducer<Word> proved(Relation law, UnaryOperator<Transducer<Word>> operation) {
    Transducer<Word> before = builder.build();
    Transducer<Word> after = operation.apply(before);
    assertThat(Decider.standard().compare(before, law, after))
        .as(Fixtures.describe(after))
        .isInstanceOf(Verdict.Yes.class);
    return after;
  }
}
