package org.atx.flink;

import java.util.List;
import java.util.Optional;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.ConcernReport;
import org.atx.core.run.Runner;
import org.atx.core.run.Stuck;
import org.atx.core.term.Letter;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;

/** Passes what runs emit and report on to Flink. */
@SuppressWarnings("NullAway.Init") // Each turn begins with writeTo.
final class Emitter {
  /** The side outputs of an operator. */
  interface Sides {
    <X> void output(OutputTag<X> side, X value);
  }

  private final Transducer<Word> transducer;
  private Collector<StreamEvent> main;
  private Sides sides;

  Emitter(Transducer<Word> transducer) {
    this.transducer = transducer;
  }

  Runner<Word> runner() {
    return Runner.of(transducer)
        .streamingTo(this::emit)
        .onConcern(this::report)
        .onStuck(this::report);
  }

  void writeTo(Collector<StreamEvent> outputs, Sides others) {
    main = outputs;
    sides = others;
  }

  void refuse(String record) {
    sides.output(FlinkMonitor.BAD_RECORDS, record);
  }

  private void emit(Word output) {
    RegularOutput domain = (RegularOutput) transducer.outputs();
    Optional<List<Letter>> word = domain.singleWord(output);
    if (word.isEmpty()) {
      sides.output(
          FlinkMonitor.CONCERNS,
          new MonitorReport("", "", "an output is not one word: " + domain.print(output)));
    } else if (!domain.alphabet().isText()) {
      word.get().forEach(letter -> main.collect(ShippedSpec.event(letter)));
    } else if (!word.get().isEmpty()) {
      main.collect(StreamEvent.text(Wording.input(word.get())));
    }
  }

  private void report(ConcernReport report) {
    String key = Wording.key(report.key());
    String message =
        "concern %s for %s in state %s".formatted(report.concern(), key, report.state());
    sides.output(FlinkMonitor.CONCERNS, new MonitorReport(report.concern(), key, message));
  }

  private void report(Stuck stuck) {
    String key = Wording.key(stuck.key());
    sides.output(
        FlinkMonitor.CONCERNS,
        new MonitorReport("", key, "the run for " + key + " is " + Wording.stuck(stuck)));
  }
}
