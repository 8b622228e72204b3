package org.atx.io.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TimeReaderTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  private static List<String> read(ReadOptions options, String... texts) {
    TimeReader times = new TimeReader(options);
    times.writtenAt(() -> Instant.parse("2026-06-01T00:00:00Z"));
    return Stream.of(texts).map(text -> times.read(text).spelled()).toList();
  }

  static Stream<String> spellings() {
    return """
        2026-03-03T10:00:00Z
        2026-03-03t10:00z
        2026-03-03 10:00:00
        2026-03-03 10:00:00,000
        2026-03-03T11:00:00.0000000000+01:00
        2026-03-03T04:30:00-0530
        2026-03-03 11:00:00+01
        2026-03-03 10:00:00 UTC
        2026-03-03 11:00:00 +0100 CET
        2026-03-03T11:00+01:00[Europe/Paris]
        2026/03/03 10:00:00
        2026.3.3 10:00
        20260303T100000Z
        20260303100000
        20260303100000000
        Mar  3 10:00:00
        MAR 03 10:00:00.000
        Mar 3 2026 10:00:00
        March 3, 2026 10:00:00 AM
        Tue Mar  3 10:00:00 2026
        Tue Mar  3 10:00:00 UTC 2026
        03/Mar/2026:11:00:00 +0100
        [03/Mar/2026:03:00:00 -0700]
        03-Mar-2026 10:00:00.000
        Tue, 03 Mar 2026 10:00:00 GMT
        Tuesday, 3 March 2026 11:00 GMT+1
        1772532000
        1772532000.000
        1.772532E9
        1772532000000
        1772532000000000
        1772532000000000000
        /Date(1772532000000)/
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void eachSpellingGivesTheSameTime(String text) {
    assertThat(read(new ReadOptions(), text)).containsExactly("2026-03-03T10:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-03-03                     | 2026-03-03T00:00:00Z
          2026-03-03 12:05 am            | 2026-03-03T00:05:00Z
          2026-03-03 1:05:06,7 PM        | 2026-03-03T13:05:06.700Z
          2016-12-31T23:59:60Z           | 2016-12-31T23:59:59.999999999Z
          1772532000123456789            | 2026-03-03T10:00:00.123456789Z
          -1.5                           | 1969-12-31T23:59:58.500Z
          99999999999                    | 5138-11-16T09:46:39Z
          100000000000                   | 1973-03-03T09:46:40Z
          +12026-03-03T10:00:00Z         | +12026-03-03T10:00:00Z
          """)
  void edgesAreExact(String text, String time) {
    assertThat(read(new ReadOptions(), text)).containsExactly(time);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          03/04/2026              | may have the day or the month first; say which with --time-format 'd/M/yyyy' or 'M/d/yyyy'
          13.04.26 9:00:01        | 'd.M.yy H:mm:ss', 'M.d.yy H:mm:ss' or 'yy.M.d H:mm:ss'
          2026-03-03 10:00:00 CST | --timezone
          2026-02-30 10:00:00     | is not a time
          2026-03-03 25:00        | is not a time
          10:00:00                | is not a time
          Mar 3                   | is not a time
          Feb 29 10:00:00         | no February 29; --year
          177253200000000000000   | is not a time
          """)
  void doubtsAreNamed(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(new ReadOptions(), text))
        .withMessageContaining(cause);
  }

  @Test
  void syslogGoesOnIntoTheNewYearEvenOutOfOrder() {
    assertThat(
            read(
                new ReadOptions(),
                "Dec 31 23:59:58",
                "Jan  1 00:00:01",
                "Dec 31 23:59:59",
                "Sep  1 00:00:00"))
        .containsExactly(
            "2025-12-31T23:59:58Z",
            "2026-01-01T00:00:01Z",
            "2025-12-31T23:59:59Z",
            "2026-09-01T00:00:00Z");
    assertThat(read(new ReadOptions().year(2024), "Feb 29 00:00:00"))
        .containsExactly("2024-02-29T00:00:00Z");
  }

  @Test
  void aZoneCountsWhereNoneIsNamedAndItsRepeatedHourIsToldApart() {
    assertThat(
            read(
                new ReadOptions().timezone(PARIS),
                "2026-10-25 02:59:00",
                "2026-10-25 02:01:00",
                "2026-10-25 02:30:00 CEST",
                "2026-10-25 02:30:00Z",
                "5"))
        .containsExactly(
            "2026-10-25T00:59:00Z",
            "2026-10-25T01:01:00Z",
            "2026-10-25T00:30:00Z",
            "2026-10-25T02:30:00Z",
            "1970-01-01T00:00:05Z");
  }

  @Test
  void aFormatSettlesTheRest() {
    assertThat(read(new ReadOptions().timeFormat("d/M/yyyy"), "03/04/2026", "2026-01-02"))
        .containsExactly("2026-04-03T00:00:00Z", "2026-01-02T00:00:00Z");
    assertThat(
            read(new ReadOptions().timeFormat("M/d/yy h:mm a").timezone(PARIS), "3/4/26 1:00 pm"))
        .containsExactly("2026-03-04T12:00:00Z");
    assertThat(read(new ReadOptions().timeFormat("MMdd HH:mm:ss"), "0303 10:00:00"))
        .containsExactly("2026-03-03T10:00:00Z");
    assertThat(read(new ReadOptions().timeFormat("millis"), "1500"))
        .containsExactly("1970-01-01T00:00:01.500Z");
    for (String wrong : List.of("d/M/yyyy hh:mm", "d/M/YYYY HH:mm", "M/d/yyyy HH:mm")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> read(new ReadOptions().timeFormat(wrong), "13/04/2026 10:00"));
    }
  }

  @Test
  void mangledTimesAreReadOrRefused() {
    List<String> spellings = spellings().toList();
    Random random = new Random(1);
    for (int round = 0; round < 10_000; round++) {
      StringBuilder text = new StringBuilder(spellings.get(random.nextInt(spellings.size())));
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(3), "09:-+/.,[]TZe é".substring(round % 15, round % 15 + 1));
      try {
        assertThat(read(new ReadOptions(), text.toString())).hasSize(1);
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal)
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageContaining("--");
      }
    }
  }
}
