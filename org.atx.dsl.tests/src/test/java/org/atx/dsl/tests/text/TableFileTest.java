package org.atx.dsl.tests.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.atx.dsl.Spec;
import org.atx.dsl.diagnostic.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TableFileTest {
  @TempDir private Path folder;

  private Spec spec(String file, String content, String charset) throws IOException {
    Files.writeString(folder.resolve(file), content, Charset.forName(charset));
    return Spec.load(
        Files.writeString(
            folder.resolve("spec.atx"),
            "transducer T : text -> text { accepting state q { take table(\"%s\", $v) emit $v else emit it } }"
                .formatted(file)));
  }

  static Stream<Arguments> saved() {
    return Stream.of(
        arguments("t.tsv", "# names\n\nkey\tvalue\na\té \nab\t\"\n", "UTF-8"),
        arguments("t.tsv", "\uFEFFa\té \r\nab\t\"", "UTF-8"),
        arguments("t.txt", "\uFEFFa\té \r\nab\t\"\r\na\té \r\n", "UTF-16LE"),
        arguments("t.csv", "a,é \nab,\"\"\"\"\n", "UTF-8"),
        arguments("t.csv", "\uFEFFKey;Value\r\na;\"é \"\r\nab;\"\"\"\"\r\n", "UTF-8"),
        arguments("t.csv", "sep=;\na;é \nab;\"\"\"\"\n", "UTF-8"),
        arguments("t.json", "{\"a\": \"\\u00e9 \", \"ab\": \"\\\"\"}", "UTF-8"));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void isReadAsPeopleSaveIt(String file, String content, String charset) throws IOException {
    assertThat(Engines.result(spec(file, content, charset).wordTransducer("T"), "aab#"))
        .contains("é \"#");
  }

  static Stream<Arguments> faulty() {
    return Stream.of(
        arguments(
            "t.tsv",
            "a\t1\nb\t2\na\t3\n",
            "t.tsv:3: the key \"a\" has the value \"3\" here, but \"1\" in line 1"),
        arguments("t.tsv", "a\t1\nb 2\n", "t.tsv:2: expected a key and a value"),
        arguments("t.tsv", "\t1\n", "t.tsv:1: a key has at least one letter"),
        arguments("t.tsv", "# nothing\n", "t.tsv:1: the table has no entry"),
        arguments("t.csv", "a,1\nb,\"2\n", "t.csv:2: a quote is not closed"),
        arguments(
            "t.json", "{\"a\": \"1\",\n\"b\": []}", "t.json:2: the value of \"b\" is no string"));
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void aFaultNamesTheTablesLine(String file, String content, String message) throws IOException {
    assertThat(spec(file, content, "UTF-8").diagnostics())
        .singleElement()
        .satisfies(error -> assertThat(error.code()).isEqualTo(Code.BAD_TABLE))
        .satisfies(error -> assertThat(error.message()).contains(message));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void aMangledFileIsReadOrRefusedAsATable(String file, String content, String charset)
      throws IOException {
    Random random = new Random(1);
    byte[] marks = "\t\r\n\0\"\\,;:{}[#\u00e9\u00ff\u00d8".getBytes(StandardCharsets.ISO_8859_1);
    List<Code> codes = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      byte[] bytes = content.getBytes(charset);
      bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
      int length = i % 3 == 0 ? random.nextInt(bytes.length) : bytes.length;
      spec(file, new String(bytes, 0, length, StandardCharsets.ISO_8859_1), "ISO-8859-1")
          .diagnostics()
          .forEach(each -> codes.add(each.code()));
    }
    assertThat(codes).containsOnly(Code.BAD_TABLE);
  }

  @Test
  void generatedJavaNeedsNoFile() throws IOException {
    Engines engines = new Engines(spec("t.tsv", "a\t*/ \\u000a\"\n", "UTF-8"), folder, false);
    Files.delete(folder.resolve("t.tsv"));
    assertThat(engines.run("T", "ab")).isEqualTo("*/ \\u000a\"b");
  }
}
