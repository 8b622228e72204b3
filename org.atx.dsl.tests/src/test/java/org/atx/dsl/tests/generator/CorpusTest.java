package org.atx.dsl.tests.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.atx.dsl.tests.generator.Compiled.call;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.atx.core.decide.Decider;
import org.atx.core.domain.RegularOutput;
import org.atx.core.run.RunResult;
import org.atx.core.run.Runner;
import org.atx.core.run.StuckRunException;
import org.atx.core.run.TextFunction;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Value;
import org.atx.core.testing.Fixtures;
import org.atx.core.testing.RandomTransducers;
import org.atx.core.testing.RandomWords;
import org.atx.core.tooling.Wording;
import org.atx.core.transducer.Transducer;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.Spec;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.generator.RuntimeForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The general engine, the table tier and compiled generated code give the same results on one
 * corpus.
 */
class CorpusTest {
  private static final int SEEDS = Integer.getInteger("seeds", 15);

  @TempDir private Path folder;

  /** What a run shows: its reports, and unless it is stuck, its acceptance and its output. */
  private static String expected(Transducer<Word> transducer, List<Letter> input) {
    List<String> reports = new ArrayList<>();
    RunResult<Word> result =
        Runner.of(transducer)
            .onConcern(
                found -> reports.add("concern " + found.concern() + " at " + found.position()))
            .onStuck(stuck -> reports.add("stuck at " + stuck.position()))
            .run(input);
    sortWithKeys(reports, transducer);
    if (result.stuck().isPresent() && !transducer.keying().isKeyed()) {
      return reports.toString();
    }
    Optional<List<Letter>> word =
        ((RegularOutput) transducer.outputs())
            .singleWord(result.isAccepted() ? result.acceptedOutput() : result.output());
    return word.map(letters -> reports + " " + result.isAccepted() + " " + Wording.input(letters))
        .orElse("ambiguous");
  }

  /**
   * A report comes as soon as an engine knows it, so those of different keys have no fixed order.
   */
  private static void sortWithKeys(List<String> reports, Transducer<?> transducer) {
    if (transducer.keying().isKeyed()) {
      Collections.sort(reports);
    }
  }

  private static String onText(Class<?> generated, String input, Random random) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    List<String> reports = new ArrayList<>();
    Object feeder = call(generated, "utf8Feeder", output);
    call(
        feeder,
        "onConcern",
        (ObjLongConsumer<String>)
            (concern, position) -> reports.add("concern " + concern + " at " + position));
    byte[] bytes = input.getBytes(UTF_8);
    try {
      for (int at = 0, length; at < bytes.length; at += length) {
        length = 1 + random.nextInt(bytes.length - at);
        call(feeder, "feed", bytes, at, length);
      }
      Object accepted = call(feeder, "finish");
      assertThat(call(generated, "transform", input)).isEqualTo(output.toString(UTF_8));
      return reports + " " + accepted + " " + output.toString(UTF_8);
    } catch (IllegalStateException e) {
      return "ambiguous";
    } catch (RuntimeException stuck) {
      assertThat(stuck.getClass().getSimpleName())
          .as("%s", (Object) stuck.getStackTrace())
          .isEqualTo("StuckException");
      reports.add("stuck at " + call(stuck, "position"));
      return reports.toString();
    }
  }

  /** It goes through a stored snapshot after each event. */
  private static String onEvents(
      Compiled classes, Transducer<Word> transducer, List<Letter> input) {
    List<String> lines = new ArrayList<>();
    String name = transducer.name();
    Object listener = classes.listener(name, lines);
    Object monitor = call(classes.type(name), "new", listener);
    BooleanSupplier over =
        () ->
            !transducer.keying().isKeyed()
                && lines.stream().anyMatch(line -> line.startsWith("stuck at"));
    for (int i = 0; i < input.size() && !over.getAsBoolean(); i++) {
      Compiled.feed(monitor, input.get(i));
      monitor = classes.restore(name, Compiled.store(monitor), listener);
    }
    Object accepted;
    try {
      accepted = over.getAsBoolean() ? false : call(monitor, "finish");
    } catch (IllegalStateException e) {
      return "ambiguous";
    }
    Map<Boolean, List<String>> reports =
        lines.stream()
            .collect(
                Collectors.partitioningBy(line -> line.matches("(concern \\w+|stuck) at \\d+")));
    sortWithKeys(reports.get(true), transducer);
    String between = ((RegularOutput) transducer.outputs()).alphabet().isText() ? "" : " ";
    return reports.get(true)
        + (over.getAsBoolean()
            ? ""
            : " " + accepted + " " + String.join(between, reports.get(false)));
  }

  private void assertAgree(Map<Transducer<Word>, List<List<Letter>>> corpus, boolean onCore)
      throws IOException {
    assertAgree(corpus, onCore, RuntimeForm.NESTED);
  }

  private void assertAgree(
      Map<Transducer<Word>, List<List<Letter>>> corpus, boolean onCore, RuntimeForm runtime)
      throws IOException {
    Compiled classes =
        new Compiled(
            JavaGenerator.generate(List.copyOf(corpus.keySet()), "p", runtime),
            Files.createDirectory(folder.resolve(runtime.name())),
            onCore);
    Random random = new Random(1);
    corpus.forEach(
        (transducer, inputs) -> {
          Optional<TextFunction> table = TextFunction.of(transducer);
          for (List<Letter> input : inputs) {
            String expected = expected(transducer, input);
            String actual =
                transducer.alphabet().isText()
                    ? onText(classes.type(transducer.name()), Wording.input(input), random)
                    : onEvents(classes, transducer, input);
            assertThat(actual)
                .as(() -> input + " on\n" + Fixtures.describe(transducer))
                .isEqualTo(expected);
            table.ifPresent(function -> assertOutput(function, Wording.input(input), expected));
          }
        });
  }

  private static void assertOutput(TextFunction function, String input, String expected) {
    try {
      assertThat(function.transform(input))
          .isEqualTo(expected.replaceFirst("^\\[[^]]*] \\w+ ", ""));
    } catch (StuckRunException stuck) {
      assertThat(expected).endsWith("stuck at " + stuck.position() + "]");
      assertThat(function.isTotal()).isFalse();
    }
  }

  static Stream<RandomTransducers> kinds() {
    return RandomTransducers.cases(1).map(arguments -> (RandomTransducers) arguments[0]);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void onRandomTransducers(RandomTransducers kind) throws IOException {
    Map<Transducer<Word>, List<List<Letter>>> corpus = new LinkedHashMap<>();
    for (int seed = 0; seed < (kind.plain() ? 2 * SEEDS : SEEDS / 2); seed++) {
      Random random = new Random(seed);
      Stream<List<Letter>> longer =
          IntStream.range(0, 20).mapToObj(i -> kind.words().input(random, 3 + i % 10));
      corpus.put(kind.make(seed), Stream.concat(kind.words().inputs(2).stream(), longer).toList());
    }
    assertAgree(corpus, !kind.plain());
  }

  @Test
  void onTheExamples() throws IOException {
    Map<Transducer<Word>, List<List<Letter>>> corpus = new LinkedHashMap<>();
    try (Stream<Path> files = Files.list(Path.of("..", "examples"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".atx")).sorted().toList()) {
        Spec spec = Spec.load(file);
        String prose = Files.readString(file);
        for (String name : spec.transducerNames()) {
          Transducer<?> transducer = spec.transducer(name);
          if (transducer.outputs() instanceof RegularOutput
              && Decider.standard().isFunction(transducer)) {
            corpus.put(
                spec.wordTransducer(name).named(name + corpus.size()),
                inputs(transducer.alphabet(), prose));
          }
        }
      }
    }
    assertThat(corpus).hasSizeGreaterThan(5);
    assertAgree(corpus, false);
    assertAgree(corpus, false, RuntimeForm.SHARED);
  }

  /**
   * For text, the spec itself, which holds its tests' inputs. For events, values that occur in it.
   */
  private static List<List<Letter>> inputs(Alphabet alphabet, String prose) {
    if (alphabet.isText()) {
      return Stream.concat(
              prose.lines(), Stream.of(prose.repeat(12), "😀\u0000é\u2028".repeat(2000)))
          .map(Letter::text)
          .toList();
    }
    Random random = new Random(2);
    List<String> strings =
        java.util.regex.Pattern.compile("\"([^\"]*)\"")
            .matcher(prose + "\"\u00a0$\\\t\"")
            .results()
            .map(found -> found.group(1))
            .toList();
    Function<EventType.Field, Value> value =
        field ->
            switch (field.type()) {
              case INT, DECIMAL -> Value.of(List.of(-1, 0, 3, 4, 2500).get(random.nextInt(5)));
              case BOOL -> Value.of(random.nextBoolean());
              default -> Value.of(strings.get(random.nextInt(strings.size())));
            };
    Supplier<Letter> event =
        () -> {
          EventType type = alphabet.types().get(random.nextInt(alphabet.types().size()));
          return Letter.of(type, type.fields().stream().map(value).toList());
        };
    return IntStream.range(0, 60)
        .mapToObj(length -> Stream.generate(event).limit(length).toList())
        .toList();
  }

  @Test
  void onRandomTransliterations() throws IOException {
    Map<Transducer<Word>, List<List<Letter>>> corpus = new LinkedHashMap<>();
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Random random = new Random(seed);
      BiFunction<String, Integer, String> text =
          (letters, length) ->
              random
                  .ints(length, 0, letters.codePointCount(0, letters.length()))
                  .mapToObj(i -> Character.toString(letters.codePoints().toArray()[i]))
                  .collect(Collectors.joining());
      Transducer<Word> transducer =
          Fixtures.oneState(
              state -> {
                state.ordered();
                for (int rule = 0; rule < 6; rule++) {
                  Word pattern =
                      Words.concat(
                          Words.text(text.apply("abxy", 1 + random.nextInt(3))),
                          rule == 0 ? Fixtures.letters("[^c]") : Words.text("a"));
                  (random.nextBoolean() ? state.take(pattern) : state.on(pattern))
                      .emit(
                          rule == 1
                              ? Fixtures.IT
                              : Words.text(text.apply("AЖ😀", random.nextInt(4))));
                }
                "abcdefghijklmnop"
                    .chars()
                    .forEach(
                        letter ->
                            state
                                .on(Words.letter(Letter.of(letter)))
                                .emit(Words.text(text.apply("aBЖ", random.nextInt(3)))));
                state.otherwise().emit(Fixtures.IT);
              });
      corpus.put(
          transducer.named("T" + seed),
          IntStream.of(1, 2, 5, 9, 30, 200, 9000)
              .mapToObj(length -> Letter.text(text.apply("aaaabbxxyycdp ?😀", length)))
              .toList());
    }
    assertAgree(corpus, false);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onRandomTransducersWithKeys(boolean plain) throws IOException {
    Map<Transducer<Word>, List<List<Letter>>> corpus = new LinkedHashMap<>();
    for (int seed = 0; corpus.size() < SEEDS; seed++) {
      Random random = new Random(seed);
      new RandomTransducers(RandomWords.EVENTS, plain)
          .keyed(seed)
          .ifPresent(
              keyed ->
                  corpus.put(
                      keyed,
                      IntStream.range(0, 30)
                          .mapToObj(length -> RandomWords.EVENTS.input(random, length / 2))
                          .toList()));
    }
    assertAgree(corpus, !plain);
    assertAgree(corpus, !plain, RuntimeForm.SHARED);
  }
}
