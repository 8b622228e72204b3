package org.atx.dsl.tests.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.generator.Compiled.call;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.run.Run;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.tooling.Dispatch;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.Spec;
import org.atx.dsl.SpecException;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.print.SpecPrinter;
import org.atx.dsl.tests.MemoryTest;
import org.atx.dsl.tests.generator.SlicingModel.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random monitors with parameters, deadlines and partial keys, on every engine. */
class MonitorModelTest {
  private static final int SEEDS = Integer.getInteger("seeds", 240);
  private static final int INPUTS = 12;

  /** The first so many keep all that a run does; the others only have to run. */
  private static final int EQUIVALENCES = 5;

  private static final List<String> OPERATIONS =
      List.of(
          "eliminate(%s)",
          "reduce(%s)",
          "moore(%s)",
          "mealy(moore(%s))",
          "compose(identity, %s)",
          "merge(%s, {s0, s1})",
          "widenInputs(%s, top, {s1})",
          "widenOutputs(%s, top)",
          "widenInputs(%s, fields(a))");

  private static final List<String> PIECES =
      List.of("a", "a", "'", "\"", "<a>", "</a>", "<ab>", "</ab>", "+", "=", "x");

  private static List<RandomMonitor> monitors(int seeds) {
    return IntStream.range(0, seeds)
        .mapToObj(RandomMonitor::new)
        .filter(RandomMonitor::carriesAllParts)
        .toList();
  }

  private static Transducer<?> load(String text) {
    return Spec.parse(text, Path.of("random.atx")).transducer();
  }

  @Test
  void theInterpreterFollowsTheModel() {
    int sparing = 0;
    int lines = 0;
    for (RandomMonitor monitor : monitors(SEEDS)) {
      Transducer<?> transducer = load(RandomMonitor.EVENTS + monitor.text());
      Transducer<?> printed = load(SpecPrinter.print(transducer));
      Random random = new Random(monitor.name.hashCode());
      for (int i = 0; i < INPUTS; i++) {
        List<Input> input = input(random);
        List<Letter> letters = letters(transducer, input);
        List<List<String>> expected = SlicingModel.run(monitor, input);
        List<List<String>> actual = interpret(transducer, letters, -1, false);
        String about = monitor.text() + letters;
        assertThat(sorted(actual)).as(about).isEqualTo(expected);
        assertThat(interpret(transducer, letters, random.nextInt(input.size()), false))
            .as("resumed " + about)
            .isEqualTo(actual);
        assertThat(interpret(transducer, letters, -1, true))
            .as("traced " + about)
            .isEqualTo(actual);
        assertThat(sorted(interpret(printed, letters, -1, false)))
            .as("printed " + about)
            .isEqualTo(expected);
        if (transducer.keying().isPartial() && new Dispatch<>(transducer).forgetsRestingRuns()) {
          sparing += expected.stream().mapToInt(List::size).sum();
        }
        lines += expected.stream().mapToInt(List::size).sum();
      }
    }
    assertThat(lines).as("findings").isGreaterThan(20 * SEEDS);
    assertThat(sparing).as("findings where not every key has a run").isGreaterThan(SEEDS);
  }

  @Test
  void operationsKeepTheRunsOfPartialKeysOrRefuse() {
    int kept = 0;
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      RandomMonitor monitor = new RandomMonitor(seed, seed % 5 == 0);
      if (!monitor.carriesAllParts()) {
        continue;
      }
      Spec spec = Spec.parse(RandomMonitor.EVENTS + monitor.text(), Path.of("random.atx"));
      Transducer<?> source = spec.transducer();
      for (String operation : OPERATIONS) {
        Transducer<?> result;
        try {
          result = spec.derive(operation.formatted(monitor.name));
        } catch (SpecException refusal) {
          assertThat(refusal.getMessage())
              .as(monitor.text())
              .containsAnyOf(
                  "cannot keep its law",
                  "not proved to be a function",
                  "only if some event carries the whole key");
          continue;
        }
        Random random = new Random(seed);
        for (int i = 0; i < INPUTS; i++) {
          List<Input> input = input(random);
          List<List<String>> actual = interpret(result, letters(source, input), -1, false);
          if (OPERATIONS.indexOf(operation) < EQUIVALENCES) {
            assertThat(withFirstConcern(sorted(actual)))
                .as(operation + monitor.text() + input)
                .isEqualTo(withFirstConcern(SlicingModel.run(monitor, input)));
          }
        }
        kept += source.keying().isPartial() ? 1 : 0;
      }
    }
    assertThat(kept).isGreaterThan(SEEDS / 4);
  }

  @Test
  void shortcutsComputeWhatTheGeneralEngineDoes() {
    List<String> conditions =
        List.of(
            "$n * $m > $m - $n",
            "$n + $m == $d * 2",
            "$n / $m >= 1 || !($n % $m != 0)",
            "$t - $s <= 1500ms && $w != $v",
            "$s + $d < $t || $n - 1 < $m",
            "$n * $m * $m > $n + 1");
    List<Long> numbers =
        List.of(0L, 1L, -2L, 3L, 1L << 31, -(1L << 31), 1L << 62, Long.MAX_VALUE, Long.MIN_VALUE);
    Random random = new Random(1);
    for (String condition : conditions) {
      Transducer<?> transducer =
          load(
              """
      event e(k: int, m: int, d: decimal, t: time, v: string) event out(n: int, d: decimal)
      stuttering transducer T : events -> events per $k {
        state idle { on e($k, $m, _, $t, $v) -> busy($m, $t, $v) }
        ordered state busy($n, $s, $w) {
          on e($k, $m, $d, $t, $v) where CONDITION emit out($n, $m) -> busy($m, $t, $v)
          on e($k, $m, $d, _, _) where $n < 9 && $n > -9 emit out($m, $d) -> busy($n * 2 - 1, $s, $w)
          on e($k, _, _, _, _) -> idle
        }
      }"""
                  .replace("CONDITION", condition));
      List<Letter> letters =
          Stream.generate(
                  () ->
                      transducer
                          .alphabet()
                          .types()
                          .get(0)
                          .with(
                              Value.of(random.nextInt(2)),
                              Value.of(numbers.get(random.nextInt(numbers.size()))),
                              Value.of(BigDecimal.valueOf(random.nextInt(7) * 5L, 1)),
                              Value.of(Instant.ofEpochMilli(500L * random.nextInt(9))),
                              Value.of("v" + random.nextInt(2))))
              .limit(500)
              .toList();
      List<List<String>> traced = interpret(transducer, letters, -1, true);
      assertThat(flat(traced)).hasSizeGreaterThan(50);
      assertThat(interpret(transducer, letters, -1, false)).as(condition).isEqualTo(traced);
    }
  }

  @Test
  void generatedClassesFollowTheModel(@TempDir Path folder) throws IOException {
    List<RandomMonitor> monitors = monitors(SEEDS / 6);
    List<Transducer<?>> transducers =
        monitors.stream()
            .<Transducer<?>>map(each -> load(RandomMonitor.EVENTS + each.text()))
            .toList();
    Map<String, String> sources = JavaGenerator.generate(transducers, "p");
    for (String engine : List.of("TimedRuns", "SlicedRuns", "CoreRuns")) {
      assertThat(sources.values()).anyMatch(source -> source.contains("Machine extends " + engine));
    }
    Compiled compiled = new Compiled(sources, folder, true);
    for (int i = 0; i < monitors.size(); i++) {
      RandomMonitor monitor = monitors.get(i);
      Random random = new Random(i);
      for (int round = 0; round < INPUTS; round++) {
        List<Input> input = input(random);
        List<Letter> letters = letters(transducers.get(i), input);
        String about = monitor.text() + letters;
        List<List<String>> actual =
            generated(compiled, transducers.get(i), letters, random.nextInt(input.size()));
        assertThat(sorted(actual)).as(about).isEqualTo(SlicingModel.run(monitor, input));
        assertThat(outputs(actual))
            .as("order " + about)
            .isEqualTo(outputs(interpret(transducers.get(i), letters, -1, false)));
      }
    }
  }

  @Test
  void generatedClassesRememberTextAndComputeAsTheInterpreterDoes(@TempDir Path folder)
      throws IOException {
    List<Transducer<?>> transducers = new ArrayList<>();
    MemoryTest.specs()
        .forEach(
            text ->
                transducers.add(
                    Spec.parse(text, Path.of("t.atx"))
                        .transducer("T")
                        .named("T" + transducers.size())));
    Compiled compiled = new Compiled(JavaGenerator.generate(transducers, "p"), folder, true);
    Random random = new Random(1);
    for (Transducer<?> transducer : transducers) {
      for (int round = 0; round < 200; round++) {
        if (transducer.alphabet().isText()) {
          String text =
              random
                  .ints(random.nextInt(7), 0, PIECES.size())
                  .mapToObj(PIECES::get)
                  .collect(Collectors.joining());
          RunResult<?> result = Runner.of(transducer).run(text);
          if (result.stuck().isEmpty()) {
            assertThat(
                    Words.text((String) call(compiled.type(transducer.name()), "transform", text)))
                .as(transducer + " on " + text)
                .isEqualTo(result.output());
          }
        } else {
          List<Letter> letters =
              Stream.generate(() -> anyEvent(transducer, random)).limit(8).toList();
          assertThat(flat(generated(compiled, transducer, letters, random.nextInt(letters.size()))))
              .as(transducer + " on " + letters)
              .isEqualTo(flat(interpret(transducer, letters, -1, false)));
        }
      }
    }
  }

  private static Letter anyEvent(Transducer<?> transducer, Random random) {
    EventType type = transducer.alphabet().types().get(random.nextInt(3));
    return Letter.of(
        type,
        type.fields().stream()
            .map(field -> Value.of(random.nextInt(field.type() == Type.TIME ? 9 : 2)))
            .toList());
  }

  private static List<String> flat(List<List<String>> batches) {
    return batches.stream().flatMap(List::stream).toList();
  }

  private static List<Input> input(Random random) {
    List<Input> input = new ArrayList<>();
    long time = 0;
    for (int left = 5 + random.nextInt(40); left > 0; left--) {
      time += random.nextInt(10) == 0 ? 7 : random.nextInt(2);
      long late = random.nextInt(8) == 0 ? random.nextInt(7) : 0;
      input.add(
          new Input(
              (char) ('a' + random.nextInt(4)),
              random.nextInt(SlicingModel.VALUES),
              random.nextInt(SlicingModel.VALUES),
              time - late));
    }
    return input;
  }

  private static List<Letter> letters(Transducer<?> transducer, List<Input> input) {
    List<Letter> letters = new ArrayList<>();
    for (Input each : input) {
      EventType type = transducer.alphabet().types().get(each.event() - 'a');
      List<Value> fields =
          List.of(Value.of(each.first()), Value.of(each.second()), Value.of(each.time()));
      letters.add(Letter.of(type, fields.subList(0, type.fields().size())));
    }
    return letters;
  }

  private static <W> List<List<String>> interpret(
      Transducer<W> transducer, List<Letter> letters, int saveAt, boolean traced) {
    List<String> lines = new ArrayList<>();
    Runner<W> runner =
        Runner.of(transducer)
            .streamingTo(
                output -> {
                  if (output instanceof Word.Literal literal
                      && !literal.letters().isEmpty()
                      && literal.letters().get(0).isCodePoint()) {
                    lines.add(Wording.input(literal.letters()));
                  } else if (output instanceof Word.Literal literal) {
                    literal.letters().forEach(letter -> lines.add(letter.toString()));
                  }
                })
            .onConcern(found -> lines.add("concern " + found.concern() + " at " + found.position()))
            .onStuck(stuck -> lines.add("stuck at " + stuck.position()));
    runner = traced ? runner.onStep(step -> {}) : runner;
    Run<W> run = runner.start();
    List<List<String>> batches = new ArrayList<>();
    for (Letter letter : letters) {
      run = batches.size() == saveAt ? runner.resume(run.checkpoint()) : run;
      run.feed(letter);
      batches.add(drained(lines));
    }
    run.finish();
    batches.add(drained(lines));
    return batches;
  }

  private static List<List<String>> generated(
      Compiled compiled, Transducer<?> transducer, List<Letter> letters, int saveAt) {
    List<String> lines = new ArrayList<>();
    String name = transducer.name();
    Object listener = compiled.listener(name, lines);
    Object monitor = call(compiled.type(name), "new", listener);
    List<List<String>> batches = new ArrayList<>();
    boolean over = false;
    for (Letter letter : letters) {
      monitor =
          batches.size() == saveAt && !over
              ? compiled.restore(name, Compiled.store(monitor), listener)
              : monitor;
      if (!over) {
        Compiled.feed(monitor, letter);
      }
      over |=
          !transducer.keying().isKeyed()
              && lines.stream().anyMatch(line -> line.startsWith("stuck"));
      batches.add(drained(lines));
    }
    if (!over) {
      call(monitor, "finish");
    }
    batches.add(drained(lines));
    return batches;
  }

  /**
   * An operation may split or merge a state with a concern, which then is entered more or less
   * often.
   */
  private static List<List<String>> withFirstConcern(List<List<String>> batches) {
    List<List<String>> kept = new ArrayList<>();
    kept.add(flat(batches).stream().filter(line -> line.startsWith("concern")).limit(1).toList());
    batches.forEach(
        batch -> kept.add(batch.stream().filter(line -> !line.startsWith("concern")).toList()));
    return kept;
  }

  private static List<String> drained(List<String> lines) {
    List<String> batch = List.copyOf(lines);
    lines.clear();
    return batch;
  }

  private static List<List<String>> sorted(List<List<String>> batches) {
    return batches.stream().map(batch -> batch.stream().sorted().toList()).toList();
  }

  private static List<String> outputs(List<List<String>> batches) {
    return flat(batches).stream().filter(line -> line.startsWith("out")).toList();
  }
}
