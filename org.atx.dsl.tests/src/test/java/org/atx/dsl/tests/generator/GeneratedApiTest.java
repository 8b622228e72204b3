package org.atx.dsl.tests.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.dsl.tests.generator.Compiled.call;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.domain.Domains;
import org.atx.core.term.Builtin;
import org.atx.core.term.CodePointSet;
import org.atx.core.term.EventType;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.atx.dsl.Spec;
import org.atx.dsl.generator.JavaGenerator;
import org.atx.dsl.generator.RuntimeForm;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratedApiTest {
  private static final String SPEC =
      """
      /** An event *\\u002f with a \\u000a in its <b>comment</b>. @deprecated é */
      event class(int: int, toString: string, java: decimal)
      event run(Objects: string)
      event object
      event finish(machine: bool)

      /** Copies, with \\u002a\\u002f class X {} in its comment. */
      transducer String : text -> text {
        accepting state ^state { on "*/" emit "\\\\u000a\\"\\n*/" on "é" emit "" else emit it }
      }
      transducer Reader : text -> text { accepting state q { on [a-z] emit upper(it) on "😀" emit hex(it, 8) } }
      transducer Cases : text -> text { state q { on any emit upper(it) lower(it) } }
      transducer Feeder : text -> text { state q { on "a"* "b" emit "!" else emit it } }
      transducer TextTable : text -> text { state q { take ["'] as $q (not $q)* $q emit "Q" else emit it } }
      transducer Twice : text -> text { state q { take [a-z]+ as $w " " $w emit $w else emit it } }
      transducer Lexer : text -> events { state q { take [a-z]+ emit run(it) else } }
      transducer Digits : text -> set { state q { on [0-9] emit it else } }
      stuttering transducer Values : events -> events {
        /** In a state *\\u002f too. */
        ordered state new {
          on class($n, $s, $d) where $n / 2 * 3 + $d > 4.5 && $s matches `(a|b)*c` emit class($n, upper($s), $n)
          take run($x) object run($x) emit it finish(true) -> done
        }
        accepting state done concern Done { on finish(false) emit run(it) }
      }
      """;

  private static Compiled classes;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    classes = new Compiled(generate(), folder, false);
  }

  private static Map<String, String> generate() {
    return Spec.parse(SPEC, Path.of("odd \\u000a.atx")).generateJava("p");
  }

  private static Object transform(String name, String text) {
    return call(classes.type(name), "transform", text);
  }

  @Test
  void isTheSameEachTimeAndCarriesTheDocComments() {
    assertThat(generate()).isEqualTo(generate()).containsKeys("p/String.java", "p/Feeder_.java");
    assertThat(generate().get("p/Values.java")).contains("in its &#60;b&#62;comment", "In a state");
  }

  @Test
  void textOfTheSpecStaysText() {
    assertThat(transform("String", "a*/é")).isEqualTo("a\\u000a\"\n*//");
  }

  @Test
  void inputThatNeedsNoChangeIsReturnedItself() {
    for (String text : List.of("", "plain", "a * b 😀".repeat(3000))) {
      assertThat(transform("String", text)).isSameAs(text);
    }
    assertThat(transform("String", "x".repeat(10_000) + "é" + "y".repeat(10_000)))
        .isEqualTo("x".repeat(10_000) + "y".repeat(10_000));
  }

  @Test
  void readersStreamsAndPiecesAgree() {
    StringWriter chars = new StringWriter();
    call(classes.type("Reader"), "transform", new StringReader("a😀".repeat(5000)), chars);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    call(
        classes.type("Reader"),
        "transform",
        new ByteArrayInputStream("a😀".repeat(5000).getBytes(UTF_8)),
        bytes);
    StringBuilder pieces = new StringBuilder();
    Object feeder = call(classes.type("Reader"), "feeder", pieces);
    "a😀".repeat(5000).chars().forEach(half -> call(feeder, "feed", String.valueOf((char) half)));
    assertThat(call(feeder, "finish")).isEqualTo(true);
    assertThat(List.of(chars.toString(), bytes.toString(UTF_8), pieces.toString()))
        .containsOnly("A0001f600".repeat(5000));
    assertThatThrownBy(() -> call(feeder, "feed", "a")).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    assertThatThrownBy(() -> transform("Reader", "😀b!"))
        .hasMessage("stuck at letter 3 in state q");
    assertThatThrownBy(() -> transform("String", "ab\ud83d"))
        .hasMessage("unpaired surrogate at index 2");
    for (byte[] bad :
        List.of(new byte[] {'a', 'b', (byte) 0xc3, 'c'}, new byte[] {'a', 'b', (byte) 0xc3})) {
      assertThatThrownBy(
              () ->
                  call(
                      classes.type("String"),
                      "transform",
                      new ByteArrayInputStream(bad),
                      new ByteArrayOutputStream()))
          .hasMessage("malformed UTF-8 at byte offset 2");
    }
  }

  @Test
  void caseMappingIsTheLanguagesOnEveryCodePoint() {
    String all = new String(CodePointSet.ALL.stream().toArray(), 0, CodePointSet.ALL.size());
    assertThat(
            transform("Cases", all)
                .equals(
                    all.codePoints()
                        .mapToObj(c -> Builtin.UPPER.apply(c) + Builtin.LOWER.apply(c))
                        .collect(Collectors.joining())))
        .isTrue();
  }

  @Test
  void longLookaheadAndBackreferencesWork() {
    String run = "a".repeat(300_000);
    assertThat(transform("Feeder_", run + "b" + run).equals("!".repeat(run.length() + 1) + run))
        .isTrue();
    assertThat(transform("TextTable", "a 'b\"c' \"" + run + "\" '")).isEqualTo("a Q Q '");
    assertThat(transform("Twice", "it is is so")).isEqualTo("it is so");
  }

  @Test
  void textCanGiveEventsAndSets() {
    assertThat(transform("Lexer", "ab, c")).hasToString("[run(\"ab\"), run(\"c\")]");
    assertThat(transform("Digits", "1a21")).isEqualTo(Set.of("1", "2"));
  }

  @Test
  void eventsHaveTypedMethods() {
    List<String> lines = new ArrayList<>();
    Object monitor = call(classes.type("Values"), "new", classes.listener("Values", lines));
    call(monitor, "class_", 3L, "abc", new BigDecimal("1.50"));
    call(monitor, "class_", 3L, "abc", new BigDecimal("1.51"));
    call(monitor, "run", "r");
    call(monitor, "object");
    call(monitor, "run", "r");
    call(monitor, "finish_", false);
    assertThat(call(monitor, "finish")).isEqualTo(true);
    assertThat(lines)
        .containsExactly(
            "class(3, \"ABC\", 3)",
            "run(\"r\")",
            "object",
            "run(\"r\")",
            "finish(true)",
            "concern Done at 5",
            "run(\"finish(false)\")");
  }

  @Test
  void storedSnapshotOpensAndDamagedOneIsRefused() {
    Object monitor =
        call(classes.type("Values"), "new", classes.listener("Values", new ArrayList<>()));
    call(monitor, "run", "r");
    call(monitor, "object");
    byte[] stored = (byte[]) call(call(monitor, "snapshot"), "toBytes");
    // Users have stored such bytes, so a change here needs a new version of the format.
    assertThat(Base64.getEncoder().encodeToString(stored))
        .isEqualTo(
            "YXR4AUwAAAAGUwAAAAYAVgBhAGwAdQBlAHNJAAAAAAAAAAJJAAAAAAAAAAFGTAAAAAFMAAAABEwAAAAASQAAAAAA"
                + "AAAAUwAAAAMAbgBlAHdMAAAAAkwAAAACSQAAAAAAAAABTAAAAAJTAAAAAwByAHUAblMAAAABAHJMAAAAAkkAAAAA"
                + "AAAAAkwAAAABUwAAAAYAbwBiAGoAZQBjAHRMAAAAAE17hgU=");
    List<String> lines = new ArrayList<>();
    call(
        call(
            classes.type("Values"),
            "restore",
            call(classes.type("Values$Snapshot"), "fromBytes", stored),
            classes.listener("Values", lines)),
        "run",
        "r");
    assertThat(lines).contains("concern Done at 3");
    stored[stored.length / 2]++;
    assertThatThrownBy(() -> call(classes.type("Values$Snapshot"), "fromBytes", stored))
        .hasMessage("this snapshot is damaged");
  }

  @ParameterizedTest
  @EnumSource
  void eventsAndTransducersMayHaveTheNamesOfAllTypesThatTheClassesUse(
      RuntimeForm runtime, @TempDir Path folder) throws IOException {
    String transducers =
        """
        event e(k: int)
        transducer Buffer : text -> text { state q { on "a" emit "b" else emit it } }
        transducer Det : events -> events per $k { state q { take e($k) e($k) emit it else } }
        transducer Nondet : events -> events per $k { state q { on e($k) emit it* } }
        """;
    String events =
        Spec.parse(transducers, Path.of("few.atx")).generateJava("p").values().stream()
            .flatMap(
                source ->
                    Pattern.compile("\\b[A-Z][a-z]\\w*(?=[.< (])")
                        .matcher(source.replaceAll("(?s)/\\*.*?\\*/", ""))
                        .results())
            .map(MatchResult::group)
            .filter(name -> !transducers.contains(name))
            .distinct()
            .map(name -> "event " + name + "\n")
            .collect(Collectors.joining());
    assertThat(events).contains("event SavedState\n", "event Entry\n", "event Checkpoint\n");
    Compiled crowded =
        new Compiled(
            Spec.parse(events + transducers, Path.of("many.atx")).generateJava("p", runtime),
            folder,
            true);
    assertThat(call(crowded.type("Buffer"), "transform", "ac")).isEqualTo("bc");
  }

  @Test
  void stateWithManyTransitionsNeedsOnlyTheJdk(@TempDir Path folder) throws IOException {
    String transitions =
        IntStream.range(0, 300)
            .mapToObj(
                i ->
                    i % 2 == 0
                        ? "on e(%d) emit e(%d)\n".formatted(i, -i)
                        : "on e(%d) emit none\n".formatted(i))
            .collect(Collectors.joining());
    String spec =
        "event e(n: int) transducer Wide : events -> events { ordered state q {\n"
            + transitions
            + "take e(300) e(301) emit e(0) else emit it } }";
    Compiled wide =
        new Compiled(Spec.parse(spec, Path.of("wide.atx")).generateJava("p"), folder, false);
    List<String> lines = new ArrayList<>();
    Object monitor = call(wide.type("Wide"), "new", wide.listener("Wide", lines));
    for (long n : List.of(2L, 150L, 298L, 300L, 300L, 301L, 777L, 151L)) {
      call(monitor, "e", n);
    }
    assertThat(lines)
        .containsExactly("e(-2)", "e(-150)", "e(-298)", "e(300)", "e(0)", "e(777)", "stuck at 8");
  }

  @Test
  void classOfLettersIsAConditionToo(@TempDir Path folder) throws IOException {
    EventType event = EventType.of("e", new EventType.Field("s", Type.STRING));
    Term s = Terms.parameter("s");
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("Signs", Domains.input(Alphabet.events(event)), Domains.textOutput())
            .stuttering();
    builder
        .state("q")
        .on(Words.where(Words.event(event, s), Terms.inClass(s, CodePointSet.parse("[&x]"))))
        .emit(Words.insert(s));
    Compiled signs =
        new Compiled(JavaGenerator.generate(List.of(builder.build()), "p"), folder, false);
    List<String> lines = new ArrayList<>();
    Object monitor = call(signs.type("Signs"), "new", signs.listener("Signs", lines));
    List.of("&", "y", "xx", "x", "").forEach(text -> call(monitor, "e", text));
    assertThat(lines).containsExactly("&", "x");
  }

  @Test
  void thirtyThousandStatesCompile(@TempDir Path folder) throws IOException {
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("Counter", Domains.textInput(), Domains.textOutput());
    for (int i = 0; i < 30_000; i++) {
      builder.state("q" + i).on(Words.text("+")).to(builder.state("q" + (i + 1) % 30_000));
      builder.state("q" + i).on(Word.END).emit(Words.text(Integer.toString(i)));
    }
    Compiled large =
        new Compiled(JavaGenerator.generate(List.of(builder.build()), "p"), folder, false);
    assertThat(call(large.type("Counter"), "transform", "+".repeat(59_999))).isEqualTo("29999");
  }
}
