package org.atx.core.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.atx.core.testing.Fixtures.IT;
import static org.atx.core.testing.Fixtures.letters;
import static org.atx.core.testing.Fixtures.textBuilder;
import static org.atx.core.word.Words.concat;
import static org.atx.core.word.Words.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atx.core.domain.Domains;
import org.atx.core.term.Builtin;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.testing.Fixtures;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.word.Word;
import org.atx.core.word.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast loops of the table tier against the general engine, on texts of several chunks. */
class TextFunctionTest {
  private static final String PLAIN = "abcdefgh ijklmnop";
  private static final String[] ODD = {"<\"&", "<\"&\n\t", "é<ÿ", "<Ж€", "😀<é€'"};

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  private static String pick(Random random, String letters) {
    int[] codePoints = letters.codePoints().toArray();
    return Character.toString(codePoints[random.nextInt(codePoints.length)]);
  }

  private static String mixture(Random random, String usual, String odd, int length) {
    int rarity = List.of(2, 5, 100, 5000).get(random.nextInt(4));
    return IntStream.range(0, length)
        .mapToObj(i -> pick(random, random.nextInt(rarity) == 0 ? odd : usual))
        .collect(Collectors.joining());
  }

  private static String streamed(TextFunction function, byte[] input) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    function.transform(new ByteArrayInputStream(input), output);
    return output.toString(UTF_8);
  }

  private static void assertAgrees(
      Transducer<Word> transducer, Random random, String usual, String odd) throws IOException {
    TextFunction function = TextFunction.of(transducer).orElseThrow();
    for (int length : List.of(0, 1, 3, 7, 13, 24, 40, 41, 300, 4096, 4097, 13_000)) {
      String input = mixture(random, usual, odd, length);
      Word output = Runner.of(transducer).run(input).output();
      String expected = Fixtures.spelled(Domains.textOutput().singleWord(output).orElseThrow());
      assertThat(function.transform(input)).isEqualTo(expected);
      assertThat(streamed(function, input.getBytes(UTF_8))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void escapers(int seed) throws IOException {
    Random random = new Random(new Random(seed).nextLong());
    List<Word> outputs =
        List.of(
            Word.EMPTY,
            text("x"),
            text("&seven;"),
            text("é"),
            concat(text("\\"), IT),
            concat(IT, IT),
            concat(text("%"), Words.insert(Terms.call(new Builtin.Hex(4), Term.IT))),
            text("€"),
            text("&eighth;"));
    TransducerBuilder<Word, Word> builder = textBuilder();
    StateBuilder<Word, Word> state = builder.state("q").ordered();
    builder.start(state, text(seed % 4 == 1 ? "[" : ""));
    state.on(Word.END).emit(text(seed % 3 == 1 ? "]" : ""));
    for (String set : List.of("[<]", "[\"&]", "[\\t]", "[ÿЖ]")) {
      // Some of the outputs do not fit the byte loop, and no printable ASCII letter may have those.
      state
          .on(letters(set))
          .emit(outputs.get(random.nextInt(set.contains("<") || set.contains("&") ? 7 : 9)));
    }
    state.take(text("\n\n")).emit(text("¶")).to(builder.state("other"));
    state.otherwise().emit(IT);
    builder.state("other").on(Word.ANY).emit(text("?")).to(state);
    assertAgrees(builder.build(), random, PLAIN, ODD[seed % ODD.length]);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void patternsWithManyNearMisses(int seed) throws IOException {
    Random random = new Random(new Random(seed).nextLong());
    Word number = Words.repeat(letters("[0-9]"), 1, 1 + random.nextInt(3));
    Word last =
        List.of(number, Word.END, Words.capture(number, "n"), text("abcdefgh")).get(seed % 4);
    Word output = seed % 4 == 2 ? concat(text("#"), Words.parameter("n")) : text("#");
    assertAgrees(
        Fixtures.replacing(concat(number, text("."), number, text("."), last), output),
        random,
        "0123.. x",
        seed % 8 < 4 ? "abc" : "😀é");
  }

  private static TextFunction strictEscaper() {
    return TextFunction.of(
            Fixtures.oneState(
                state -> {
                  state.on(text("<")).emit(text("&lt;"));
                  state.on(letters("[^<\\t]")).emit(IT);
                }))
        .orElseThrow();
  }

  @Test
  void textThatNeedsNoChangeIsReturnedItself() {
    Transducer<Word> redaction = Fixtures.replacing(text("1.2.3"), text("#"));
    for (TextFunction function :
        List.of(strictEscaper(), TextFunction.of(redaction).orElseThrow())) {
      for (String text : List.of("1.2.", "é€ 1.2", "😀" + "1.2.a".repeat(5000) + "😀")) {
        assertThat(function.transform(text)).isSameAs(text);
      }
    }
  }

  @Test
  void positionsCountLettersAlsoWhereBytesAreNotDecoded() {
    String text = "a<é€😀".repeat(3000) + "a<é€".repeat(3000) + "\t";
    assertThatThrownBy(() -> streamed(strictEscaper(), text.getBytes(UTF_8)))
        .hasMessage("stuck at letter 27001 in state q");
    assertThatThrownBy(
            () -> strictEscaper().transform("a<é".repeat(5000) + "\t" + "a".repeat(9000)))
        .hasMessage("stuck at letter 15001 in state q");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "80",
        "c080",
        "c1bf",
        "c341",
        "e08080",
        "e09fbf",
        "eda080",
        "e28241",
        "f5808080",
        "ff"
      })
  void malformedBytesAreRefusedWithTheirOffset(String hex) throws IOException {
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    input.write("a<é€".repeat(2000).getBytes(UTF_8));
    input.write(HexFormat.of().parseHex(hex));
    input.write("more".getBytes(UTF_8));
    assertThatThrownBy(() -> streamed(strictEscaper(), input.toByteArray()))
        .hasMessage("malformed UTF-8 at byte offset 14000");
  }
}
