package org.atx.dsl.tests.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.atx.core.run.Runner;
import org.atx.dsl.Spec;
import org.atx.dsl.scoping.Library;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryTest {
  private static final int[] LIMITS = {0x30, 0x80, 0x80, 0x800, 0xD800, 0x110000};

  @TempDir private Path folder;

  static List<String> names() {
    return Library.NAMES;
  }

  /** Seeded texts with letters of each length in UTF-8. */
  private static List<String> texts() {
    Random random = new Random(1);
    return IntStream.range(0, 300)
        .mapToObj(
            i ->
                IntStream.range(0, i % 13)
                    .map(each -> random.nextInt(LIMITS[random.nextInt(LIMITS.length)]))
                    .filter(letter -> Character.getType(letter) != Character.SURROGATE)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()))
        .toList();
  }

  private Engines engines(String name) throws IOException {
    return new Engines(Spec.library(name), folder, false);
  }

  @ParameterizedTest
  @MethodSource("names")
  void isFormatted(String name) {
    Spec spec = Spec.library(name);
    assertThat(spec.formatted()).isEqualTo(spec.source().text());
  }

  /** The others try a million letters in each proof, so e2e/library.sh proves them. */
  @ParameterizedTest
  @ValueSource(strings = {"atx:base64", "atx:csv", "atx:html", "atx:terminal"})
  void eachAssertionIsProved(String name) {
    Spec spec = Spec.library(name);
    assertThat(spec.diagnostics()).isEmpty();
    assertThat(spec.test()).isNotEmpty().allMatch(claim -> claim.passed());
  }

  @Test
  void urlsAgreeWithTheJdk() throws IOException {
    Engines url = engines("atx:url");
    for (String text : texts()) {
      // The JDK encodes forms, which differ from RFC 3986 in three letters.
      String encoded =
          URLEncoder.encode(text, UTF_8)
              .replace("+", "%20")
              .replace("*", "%2A")
              .replace("%7E", "~");
      assertThat(url.run("EncodeUrl", text)).isEqualTo(encoded);
      assertThat(url.run("DecodeUrl", encoded)).isEqualTo(text);
    }
  }

  @Test
  void base64AgreesWithTheJdk() throws IOException {
    Engines base64 = engines("atx:base64");
    for (String text : texts()) {
      String encoded = Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
      assertThat(base64.run("EncodeBase64", text)).isEqualTo(encoded);
      assertThat(base64.run("DecodeBase64", encoded)).isEqualTo(text);
      assertThat(base64.run("DecodeBase64", encoded.replace("=", ""))).isEqualTo(text);
    }
  }

  @Test
  void jsonAgreesWithJackson() throws IOException {
    Engines json = engines("atx:json");
    for (String text : texts()) {
      assertThat(json.run("EscapeJson", text)).isEqualTo(jackson(text, false, false));
      assertThat(json.run("EscapeJsonAscii", text)).isEqualTo(jackson(text, true, false));
      assertThat(json.run("UnescapeJson", jackson(text, true, true))).isEqualTo(text);
    }
  }

  private static String jackson(String text, boolean ascii, boolean upperCase) throws IOException {
    StringWriter out = new StringWriter();
    try (JsonGenerator json =
        JsonFactory.builder()
            .configure(JsonWriteFeature.ESCAPE_NON_ASCII, ascii)
            .configure(JsonWriteFeature.WRITE_HEX_UPPER_CASE, upperCase)
            .build()
            .createGenerator(out)) {
      json.writeString(text);
    }
    return out.toString().substring(1, out.toString().length() - 1);
  }

  @Test
  void htmlAgreesWithTheJdksXmlParser() throws IOException, XMLStreamException {
    Engines html = engines("atx:html");
    for (String any : texts()) {
      String text = any.replaceAll("[\\x00-\\x1F\\uFFFE\\uFFFF]", "");
      XMLStreamReader xml =
          XMLInputFactory.newDefaultFactory()
              .createXMLStreamReader(
                  new StringReader("<a b='" + html.run("EscapeHtml", text) + "'/>"));
      xml.nextTag();
      assertThat(xml.getAttributeValue(0)).isEqualTo(text);
      String numbered =
          text.codePoints()
              .mapToObj(letter -> (letter % 2 == 0 ? "&#%d;" : "&#x%X;").formatted(letter))
              .collect(Collectors.joining());
      assertThat(html.run("UnescapeHtml", numbered)).isEqualTo(text);
    }
  }

  @Test
  void aCsvReaderGetsTheCellBack() throws IOException {
    Engines csv = engines("atx:csv");
    for (String text : texts()) {
      assertThat(
              CsvReader.builder().ofSingleCsvRecord("a," + csv.run("QuoteCsv", text)).getFields())
          .containsExactly("a", text);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "atx:url, DecodeUrl, ab%C3%28, 3",
    "atx:url, DecodeUrl, %41%ED%A0%80, 4",
    "atx:json, UnescapeJson, a\\x, 2",
    "atx:html, UnescapeHtml, a&lt;&nope;, 6",
    "atx:base64, DecodeBase64, QUJD*, 5",
    "atx:csv, UnquoteCsv, ab\"c, 3"
  })
  void aDecoderSaysWhereItsInputIsMalformed(String file, String name, String input, long position) {
    assertThat(Runner.of(Spec.library(file).transducer(name)).run(input).stuck())
        .hasValueSatisfying(stuck -> assertThat(stuck.position()).isEqualTo(position));
  }
}
